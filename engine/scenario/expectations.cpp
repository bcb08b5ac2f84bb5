#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "engine/game/describe.hpp"
#include "engine/rules/keywords.hpp"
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

constexpr EnumNames<Outcome> kWinners{
    {Outcome::Ongoing, "null"}, {Outcome::FirstSeatWins, "A"}, {Outcome::SecondSeatWins, "B"},
    {Outcome::Draw, "draw"},    {Outcome::Capped, "capped"},
};

template <class Value>
Values one(const Value& value) {
  return {fmt::format("{}", value)};
}

Values observe(const State& state, const Check& check) {
  const Object& object = state.objects[check.subject];
  const Traits traits = rules::traits_of(state, object);
  switch (check.property) {
    case Property::StackSize:
      return one(state.stack_size());
    case Property::Winner:
      return one(kWinners[state.outcome].name);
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
    case Property::Zone:
      return one(kZones[object.zone].name);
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
    case Property::Has:
      break;
  }
  if (check.keyword != kNoKeyword) return one(rules::has_keyword(state, object, check.keyword));
  return one(check.trait != 0 ? has_any(traits, check.trait)
                              : rules::has_subtype(state, object, check.subtype));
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
