#include "engine/flow/plays.hpp"

#include <algorithm>

#include "engine/flow/casting.hpp"
#include "engine/rules/abilities.hpp"
#include "engine/rules/asking.hpp"
#include "engine/rules/costs.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/status.hpp"
#include "engine/rules/targets.hpp"

namespace manamill::rules {
namespace {

/// Rule 305.2.
bool has_land_play_left(const State& state, Player player) {
  int allowed = 1;
  for_each_effect_on(state, Op::ExtraLands, player, [&](const Effect& effect) {
    allowed += state.instruction(effect).amount.value;
  });
  return state.players[player].lands_played < std::min(allowed, int{UINT8_MAX});
}

ObjectSet playable_from_exile(const State& state, Player player) {
  ObjectSet cards;
  for (const ObjectId id : state.exile) {
    for_each_effect_on(state, Op::MayPlay, id, [&](const Effect& effect) {
      if (controller_of(state, effect) == player) cards.add(id);
    });
  }
  return cards;
}

bool has_castable_mode(const State& state, const ManaSolver& solver, ObjectId id, Player player) {
  const auto& modes = state.card(id).modes;
  return std::any_of(modes.begin(), modes.end(), [&](AbilityId mode) {
    return can_finish(state, solver,
                      {.ability = mode, .source = id, .controller = player, .is_spell = true});
  });
}

/// A card leaves the hand before its targets are chosen, which can change a power that counts the
/// hand. Only playing that step out on a copy gets it right.
[[gnu::noinline]] bool can_cast_on_trial(const State& state, ObjectId id, Player player) {
  State trial = state;
  move_to_stack(trial, id, player);
  return has_castable_mode(trial, ManaSolver(trial, player), id, player);
}

bool targets_by_power(const State& state, const Card& card) {
  for (const AbilityId mode : card.modes) {
    for (const TargetSpec& spec : state.pool->ability(mode).targets) {
      const Filter& filter = state.pool->filter(spec.filter);
      if (filter.min_power > -Filter::kUnbounded || filter.max_power < Filter::kUnbounded)
        return true;
    }
  }
  return false;
}

bool can_cast(const State& state, const ManaSolver& solver, ObjectId id, Player player) {
  const Card& card = state.card(id);

  // Effects only ever add to a cost, so the printed one must be payable in any case.
  if (card.mana_value > solver.total() || !solver.covers(card.cost)) return false;

  if (state.varying_effects && targets_by_power(state, card)) {
    return can_cast_on_trial(state, id, player);
  }
  if (is_present(state, Op::CostMore) || card.modes.size() > 1 || card.cost.x_count > 0) {
    return has_castable_mode(state, solver, id, player);
  }
  return state.pool->ability(card.modes[0]).targets.empty() ||
         can_target(
             state,
             {.ability = card.modes[0], .source = id, .controller = player, .is_spell = true});
}

void offer_cards(State& state, const ManaSolver& solver, const ObjectSet& cards, Player player) {
  int previous = -1;
  bool playable = false;
  for (const ObjectId id : cards) {
    const Object& object = state.objects[id];
    const bool is_land = has_any(object.traits, trait::kLand);
    // Copies of a card have neighbouring ids, and one answer does for all of them.
    if (object.card != previous) {
      playable = is_land ? has_land_play_left(state, player) : can_cast(state, solver, id, player);
    }
    if (playable) offer_distinct(state, {is_land ? Verb::Play : Verb::Cast, id});
    previous = object.card;
  }
}

bool is_time_for(const State& state, const Ability& ability, Player player) {
  switch (ability.timing) {
    case Timing::Instant:
      return true;
    case Timing::Sorcery:
      return has_sorcery_timing(state, player);
    case Timing::YourTurn:
      return player == state.active;
    case Timing::YourUpkeep:
      break;
  }
  return player == state.active && state.step == Step::Upkeep;
}

bool is_source_ready(const State& state, const Ability& ability, ObjectId id) {
  if (ability.from_graveyard == state.on_battlefield(id)) return false;
  if (ability.once_per_turn && state.used_once.has(id)) return false;
  if (!ability.cost.tap) return true;
  return !state.tapped.has(id) && (!state.sick.has(id) || !summoning_sick(state).has(id));
}

bool can_activate(const State& state, const ManaSolver& solver, AbilityId id, ObjectId source,
                  Player player) {
  const Ability& ability = state.pool->ability(id);
  const Cost& cost = ability.cost;
  const bool is_just_mana = cost.payment == Cost::Payment::None && cost.life == 0 &&
                            cost.mana.x_count == 0 && !(cost.tap && solver.ready().has(source));
  if (!is_just_mana) return can_finish(state, solver, entry_for(state, id, source, player));
  return solver.covers(cost.mana) &&
         (ability.targets.empty() || can_target(state, entry_for(state, id, source, player)));
}

template <class Abilities>
void offer_abilities(State& state, const ManaSolver& solver, ObjectId id,
                     const Abilities& abilities, Player player) {
  for (std::size_t number = 0; number < abilities.size(); ++number) {
    const Ability& ability = state.pool->ability(abilities[number]);
    if (ability.cost.mana.total() > solver.total() ||
        (ability.is_plain_mana() && !state.options.manual_mana) ||
        !is_time_for(state, ability, player) || !is_source_ready(state, ability, id) ||
        !can_activate(state, solver, abilities[number], id, player)) {
      continue;
    }
    offer_distinct(state, {Verb::Activate, id, static_cast<std::int16_t>(number)});
  }
}

// Out of line, so that a player with no instant and no ability costs next to nothing.
[[gnu::noinline]] void offer_candidates(State& state, const ObjectSet& cards,
                                        const ObjectSet& sources, Player player) {
  const ManaSolver solver(state, player);
  if (cards.any()) offer_cards(state, solver, cards, player);
  for (const ObjectId id : sources) {
    if (has_only_printed_abilities(state, id)) {
      offer_abilities(state, solver, id, state.card(id).activated, player);
    } else {
      offer_abilities(state, solver, id, activated_abilities(state, id), player);
    }
  }
}

}  // namespace

void offer_plays(State& state, Player player) {
  const PlayerState& own = state.players[player];
  ObjectSet cards = own.hand;
  if (is_present(state, Op::MayPlay)) cards |= playable_from_exile(state, player);
  if (!has_sorcery_timing(state, player)) cards &= state.instants;
  ObjectSet sources = (state.actors & own.permanents) | (state.graveyard_actors & own.graveyard);
  if (state.options.manual_mana) sources |= state.mana_sources & own.permanents;
  if ((cards | sources).any()) offer_candidates(state, cards, sources, player);
}

}  // namespace manamill::rules
