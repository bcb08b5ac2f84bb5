
#include "engine/effects/actions.hpp"
#include "engine/effects/performing.hpp"
#include "engine/rules/asking.hpp"
#include "engine/rules/counters.hpp"
#include "engine/rules/mana_solver.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

/// What a player learns, and what the other can no longer be sure of, when choosing hidden cards.
void show_choices(State& state, const Instruction& instruction, Player player,
                  const ObjectSet& among) {
  PlayerState& chooser = state.players[player];
  PlayerState& watcher = state.players[other(player)];
  chooser.knows |= among & watcher.hand;
  for (Player owner = 0; owner < kPlayers; ++owner) {
    const ObjectSet library = library_of(state, owner);
    if ((among & library).empty()) continue;
    watcher.knows -= among & library;
    // Deck lists are open, so whoever sees a whole library knows the hand that goes with it.
    chooser.knows |= is_search(state, instruction) ? state.players[owner].hand : among & library;
  }
}

void begin_choice(State& state, Frame& frame, const Instruction& instruction, Player player) {
  frame.work = objects_for(state, frame, instruction, player);
  frame.counter = static_cast<std::int16_t>(amount_for(state, frame, instruction, player));
  const bool among_seen =
      (state.pool->filter(instruction.what.filter).all.status & status::kSeen) != 0;
  if (is_first_performer(state, frame) && !instruction.has(flag::kAlso)) {
    frame.chosen.clear();
    if (!among_seen) frame.seen.clear();
  }
  frame.work -= frame.chosen;
  frame.seen |= frame.work;
  if (!instruction.has(flag::kAtRandom)) show_choices(state, instruction, player, frame.work);
  frame.stage = 1;
}

bool choose_objects(State& state, Frame& frame, const Instruction& instruction, Player player) {
  if (frame.stage == 0) begin_choice(state, frame, instruction, player);
  const bool may_stop = instruction.has(flag::kUpTo);
  for (; frame.counter > 0 && frame.work.any(); --frame.counter) {
    std::optional<ObjectId> pick;
    if (instruction.has(flag::kAtRandom)) {
      pick = frame.work.nth(static_cast<int>(state.random.below(frame.work.size())));
    } else if (!may_stop && frame.work.size() <= frame.counter) {
      pick = frame.work.first();
    } else {
      pick =
          ask_object(state, player, DecisionKind::Choose, frame.entry.source, frame.work, may_stop);
    }
    if (!pick) return false;
    if (*pick == kNoObject) break;
    frame.work.remove(*pick);
    frame.chosen.add(*pick);
    if (is_search(state, instruction) && state.objects[*pick].zone == Zone::Library) {
      lift_to_top(state, *pick);
      state.players[player].knows.add(*pick);
    }
  }
  set_that_many(frame, frame.chosen.size());
  return true;
}

void reveal_until(State& state, Frame& frame, FilterId filter, Player player) {
  const auto& library = state.players[player].library;
  for (std::size_t place = library.size(); place-- > 0;) {
    frame.seen.add(library[place]);
    if (!passes(state, filter, Scope(frame), library[place])) continue;
    frame.chosen.add(library[place]);
    break;
  }
  reveal(state, frame.seen);
}

/// Rule 609.7a: a permanent, a spell, or an object that something waiting to happen refers to.
ObjectSet possible_sources(const State& state) {
  ObjectSet sources = state.battlefield() | state.spells;
  for (const StackEntry& entry : state.stack) sources |= ObjectSet::of(entry.source);
  for (const Effect& effect : state.effects) {
    if (effect.op == Op::Delay) sources |= ObjectSet::of(effect.source);
  }
  return sources;
}

}  // namespace

bool is_search(const State& state, const Instruction& instruction) {
  const Filter& filter = state.pool->filter(instruction.what.filter);
  return instruction.op == Op::Choose && (filter.zones & zone_bit(Zone::Library)) != 0 &&
         (filter.all.status & status::kSeen) == 0;
}

bool choose_or_look(State& state, Frame& frame, const Instruction& instruction, Player player) {
  if (instruction.op == Op::Choose) return choose_objects(state, frame, instruction, player);
  const ObjectSet cards = objects_for(state, frame, instruction, player);
  if (is_first_performer(state, frame)) {
    frame.seen.clear();
    if (instruction.op == Op::RevealUntil) frame.chosen.clear();
  }
  if (instruction.op == Op::RevealUntil) {
    reveal_until(state, frame, instruction.filter, player);
  } else {
    frame.seen |= cards;
    state.players[player].knows |= cards;
  }
  return true;
}

bool choose_source(State& state, Frame& frame, const Instruction& instruction) {
  const ObjectSet sources =
      passing(state, state.pool->filter(instruction.filter), Scope(frame), possible_sources(state));
  const std::optional<ObjectId> source =
      ask_object(state, frame.entry.controller, DecisionKind::Source, frame.entry.source, sources,
                 sources.empty());
  if (source) frame.chosen = ObjectSet::of(*source);
  return source.has_value();
}

bool choose_land_type(State& state, Frame& frame) {
  const std::optional<int> type = ask_number(state, frame.entry.controller, DecisionKind::LandType,
                                             frame.entry.source, 0, kColorCount - 1);
  if (type) frame.land_type = static_cast<std::uint8_t>(*type);
  return type.has_value();
}

bool can_do_in_full(const State& state, const Frame& frame, const Instruction& instruction) {
  const ObjectId player = select(state, instruction.who, Scope(frame)).first();
  const bool is_payment = kOps[instruction.op].kind == OpKind::Payment;
  if (!is_player(player)) return !is_payment;
  const int amount = amount_for(state, frame, instruction, player);
  const auto objects = [&] { return objects_for(state, frame, instruction, player); };
  if (instruction.op == Op::Choose)
    return instruction.has(flag::kUpTo) || objects().size() >= amount;
  if (instruction.op == Op::Sacrifice) return (objects() & state.players[player].permanents).any();
  if (instruction.op == Op::RemoveCounters) {
    const auto has_enough = [&](ObjectId id) {
      return counters_on(state, id, instruction.index) >= amount;
    };
    return objects().any() && std::ranges::all_of(objects(), has_enough);
  }
  if (!is_payment) return true;
  // Rule 119.4.
  if (instruction.op == Op::PayLife) return amount == 0 || state.players[player].life >= amount;
  const std::optional<ManaCost> cost = mana_to_pay(state, frame, instruction, player);
  return cost && ManaSolver(state, player).covers(*cost);
}

}  // namespace manamill::rules
