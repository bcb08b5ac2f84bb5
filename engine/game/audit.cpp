#include "engine/game/audit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/flow/plays.hpp"
#include "engine/game/describe.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/layers.hpp"

namespace manamill {
namespace {

std::string audit_zones(const State& state) {
  std::array<int, kNoObject + 1> places{};
  std::string fault;
  const auto count = [&](const auto& objects, Zone zone) {
    for (const ObjectId id : objects) {
      ++places[id];
      if (state.objects[id].zone != zone)
        fault = name_of(state, id) + " is listed in the wrong zone";
    }
  };
  for (const PlayerState& player : state.players) {
    count(player.library, Zone::Library);
    count(player.hand, Zone::Hand);
    count(player.graveyard, Zone::Graveyard);
    count(player.permanents, Zone::Battlefield);
    if ((player.hand - player.knows).any()) fault = "a player doesn't know their own hand";
  }
  count(state.exile, Zone::Exile);
  count(state.spells, Zone::Stack);
  count(state.gone, Zone::Gone);
  count(state.spare, Zone::Gone);
  for (ObjectId id = kFirstCard; id != kNoObject; ++id) {
    if (places[id] != 1) return fmt::format("id {} is in {} places", id, places[id]);
    const Zone zone = state.objects[id].zone;
    if (id < state.card_end ? zone == Zone::Gone
                            : zone != Zone::Gone && zone != Zone::Battlefield) {
      return name_of(state, id) + " is in a zone that it can't be in";
    }
  }
  for (const Counters& some : state.counters) {
    if (!(state.battlefield() | state.gone).has(some.object)) return "a card has kept its counters";
  }
  const ObjectSet marked = state.sick | state.attacking | state.blocking | state.blocked |
                           state.damaged | state.shielded | (state.tapped - state.gone);
  return (marked - state.battlefield()).any() ? "a card off the battlefield has a status" : fault;
}

std::string audit_caches(const State& state) {
  State fresh = state;
  const auto indices = [](auto& of) {
    return std::array{&of.creatures, &of.lands,        &of.auras,       &of.listeners, &of.actors,
                      &of.unusual,   &of.makes[0],     &of.makes[1],    &of.makes[2],  &of.makes[3],
                      &of.makes[4],  &of.mana_sources, &of.rich_sources};
  };
  for (ObjectSet* index : indices(fresh)) index->clear();
  fresh.watched = 0;
  fresh.stale = fresh.battlefield();
  rules::summarize_effects(fresh);
  rules::recompute(fresh);
  for (const ObjectId id : state.battlefield()) {
    if (fresh.objects[id] != state.objects[id]) return name_of(state, id) + " has a stale cache";
  }
  const auto same = [](const ObjectSet* left, const ObjectSet* right) { return *left == *right; };
  if (!std::ranges::equal(indices(fresh), indices(state), same)) return "an index is stale";
  if (fresh.present != state.present || fresh.watched != state.watched) return "a summary is stale";
  return "";
}

std::string audit_decision(const State& state) {
  const auto& options = state.decision.options;
  const bool shows_forced = state.options.every_priority || state.options.show_forced;
  if (options.size() < (shows_forced ? 1U : 2U)) return "too few options";
  for (const Option* option = options.begin(); option != options.end(); ++option) {
    if (std::find(options.begin(), option, *option) != option) return "an option is listed twice";
  }
  if (state.decision.kind != DecisionKind::Priority) return "";
  for (const ObjectId id : state.creatures) {
    const Object& creature = state.objects[id];
    if (creature.damage >= creature.toughness) return name_of(state, id) + " should have died";
  }

  for (Player player = 0; player < kPlayers; ++player) {
    const auto& known = state.players[player].known_options;
    if (known.empty() || rules::has_sorcery_timing(state, player)) continue;
    State trial = state;
    trial.decision.options.clear();
    trial.decision.options.push_back({Verb::Pass});
    rules::offer_plays(trial, player);
    if (!std::ranges::equal(known, trial.decision.options)) return "the known options are stale";
  }
  return "";
}

}  // namespace

std::string audit(const State& state) {
  for (const auto check : {audit_zones, audit_caches, audit_decision}) {
    if (std::string fault = check(state); !fault.empty()) return fault;
  }
  return "";
}

}  // namespace manamill
