#include <fmt/format.h>

#include <algorithm>

#include "engine/game/describe.hpp"
#include "engine/rules/selecting.hpp"
#include "engine/scenario/table.hpp"

namespace manamill::scenario {
namespace {

using Values = std::vector<std::string>;

/// A library is listed top first.
Values names_in(const State& state, Player player, Zone zone) {
  const PlayerState& own = state.players[player];
  Values cards;
  if (zone == Zone::Library) {
    for (const ObjectId id : own.library) cards.insert(cards.begin(), name_of(state, id));
    return cards;
  }
  for (const ObjectId id : own.hand | own.graveyard | own.permanents | state.exile) {
    const Object& object = state.objects[id];
    if (object.zone == zone && object.controller == player) cards.push_back(name_of(state, id));
  }
  return cards;
}

Values hidden_cards_known_to(const State& state, Player player) {
  const ObjectSet hidden =
      state.players[other(player)].hand | rules::library_of(state, 0) | rules::library_of(state, 1);
  Values cards;
  for (const ObjectId id : (hidden & state.players[player].knows))
    cards.push_back(name_of(state, id));
  return cards;
}

Values letters(const ManaPool& amounts) {
  Values found;
  for (int type = 0; type < kManaTypes; ++type) {
    found.insert(found.end(), amounts[type], std::string(1, kManaLetters[type]));
  }
  return found;
}

std::string_view winner_of(const State& state) {
  static constexpr std::array<std::string_view, 5> kWords{"null", "A", "B", "draw", "capped"};
  return kWords.at(static_cast<std::size_t>(state.outcome));
}

std::string_view zone_word(Zone zone) {
  static constexpr std::array<std::string_view, 7> kWords{
      "gone", "library", "hand", "battlefield", "graveyard", "stack", "exile"};
  return kWords.at(static_cast<std::size_t>(zone));
}

template <class Value>
Values one(const Value& value) {
  return {fmt::format("{}", value)};
}

Values observe_object(const State& state, const Check& check) {
  const Object& object = state.objects[check.subject];
  const Traits traits = rules::traits_of(state, object);
  switch (check.property) {
    case Property::Zone:
      return one(zone_word(object.zone));
    case Property::Controller:
      return one(name_of(state, object.controller));
    case Property::Tapped:
      return one(state.tapped.has(check.subject));
    case Property::Power:
      return one(object.power);
    case Property::Toughness:
      return one(object.toughness);
    case Property::Damage:
      return one(object.damage);
    case Property::Attacking:
      return one(state.attacking.has(check.subject));
    case Property::Host:
      if (object.host == kNoObject) return {"null"};
      return {names(state, check.host, object.host) ? check.host.text
                                                    : "a " + name_of(state, object.host)};
    case Property::Colors: {
      ManaPool colors{};
      for (unsigned color = 0; color < kColorCount; ++color) colors[color] = (traits >> color) & 1U;
      return letters(colors);
    }
    default:
      return one(check.trait != 0 ? has_any(traits, check.trait)
                                  : rules::has_subtype(state, object, check.subtype));
  }
}

Values observe(const State& state, const Check& check) {
  switch (check.property) {
    case Property::StackSize:
      return one(state.stack_size());
    case Property::Winner:
      return one(winner_of(state));
    case Property::Active:
      return one(name_of(state, state.active));
    case Property::Step:
      return one(name_of(state.step));
    case Property::Life:
      return one(state.players[check.subject].life);
    case Property::Names:
      return names_in(state, check.subject, check.zone);
    case Property::Count:
      return one(names_in(state, check.subject, check.zone).size());
    case Property::Top: {
      Values cards = names_in(state, check.subject, Zone::Library);
      cards.resize(std::min(cards.size(), check.values.size()));
      return cards;
    }
    case Property::Pool:
      return letters(state.players[check.subject].mana);
    case Property::Sees:
      return hidden_cards_known_to(state, check.subject);
    case Property::TappedCount:
      return one((state.players[check.subject].permanents & state.tapped).size());
    default:
      return observe_object(state, check);
  }
}

}  // namespace

std::string verify(const State& state, const Check& check) {
  Values expected = check.values;
  Values found = observe(state, check);
  if (check.zone != Zone::Library) {
    std::sort(expected.begin(), expected.end());
    std::sort(found.begin(), found.end());
  }
  if (expected == found) return "";
  const auto spell = [](const Values& values) {
    return values.empty() ? "nothing" : fmt::format("{}", fmt::join(values, ", "));
  };
  return fmt::format("expected {} to be {}, found {}", check.label, spell(expected), spell(found));
}

}  // namespace manamill::scenario
