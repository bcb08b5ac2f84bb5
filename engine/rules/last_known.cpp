#include "engine/rules/last_known.hpp"

#include "engine/rules/counters.hpp"
#include "engine/rules/keywords.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/selecting.hpp"

namespace manamill::rules {
namespace {

template <class AnyState, class Visit>
void for_each_entry(AnyState& state, Visit visit) {
  for (auto& entry : state.stack) visit(entry);
  if (state.frame.active) visit(state.frame.entry);
  if (state.draw_frame.active) visit(state.draw_frame.entry);
}

/// Visits every stored id but StackEntry::that_card and the sources of static abilities.
template <class AnyState, class Visit>
void for_each_reference(AnyState& state, Visit visit) {
  for_each_entry(state, [&visit](auto& entry) {
    visit(entry.source);
    visit(entry.host);
    visit(entry.that);
    for (std::size_t slot = 0; slot < entry.target_count; ++slot) visit(entry.targets[slot]);
  });
  for (auto& effect : state.effects) {
    if (effect.duration == Duration::WhileOnBattlefield) continue;
    visit(effect.source);
    visit(effect.object);
    visit(effect.from);
  }
  for (auto& damage : state.damage) {
    visit(damage.source);
    visit(damage.recipient);
  }
}

ObjectId copy_to_gone(State& state, ObjectId id) {
  const ObjectId copy = take_spare_id(state);
  if (copy == kNoObject) return copy;
  Object& object = state.objects[copy] = state.objects[id];
  object.traits = traits_of(state, object);
  object.zone = Zone::Gone;
  object.host = id;
  state.tapped.set(copy, state.tapped.has(id));
  state.gone.add(copy);
  if (!state.counters.empty()) copy_counters(state, id, copy);
  if (!state.on_battlefield(id)) give_printed_keywords(state, object);
  return copy;
}

/// Returns the copy, if the frame had picked the permanent.
ObjectId sever_picks(State& state, Frame& frame, ObjectId id) {
  if (!frame.chosen.has(id) && !frame.marked.has(id)) return kNoObject;
  const ObjectId copy = copy_to_gone(state, id);
  for (ObjectSet* picks : {&frame.chosen, &frame.marked, &frame.seen}) {
    if (picks->has(id)) *picks = (*picks - ObjectSet::of(id)) | ObjectSet::of(copy);
  }
  return copy;
}

bool ends_with_object(const State& state, const Effect& effect, ObjectId id) {
  if (effect.object == id && effect.op != Op::Delay) return true;
  if (effect.source != id) return false;
  return effect.duration == Duration::WhileOnBattlefield ||
         effect.duration == Duration::WhileTapped ||
         (effect.op == Op::Redirect && state.instruction(effect).who.ref == Ref::This);
}

}  // namespace

bool is_referred_to(const State& state, ObjectId id) {
  bool found = false;
  for_each_reference(state, [&found, id](ObjectId reference) { found |= reference == id; });
  for (const StackEntry& entry : state.stack) found |= entry.that_card == id;
  return found;
}

void sever_references(State& state, ObjectId id, Zone destination) {
  if (!state.effects.empty()) {
    end_effects(state, [&](const Effect& effect) { return ends_with_object(state, effect, id); });
  }
  // A token's id isn't needed for a card in another zone, so the token is its own copy.
  if (has_any(state.objects[id].traits, trait::kToken)) return;

  const bool can_be_found = destination == Zone::Graveyard || destination == Zone::Exile;
  for_each_entry(state, [&](StackEntry& entry) {
    constexpr EventMask kMoves = event_bit(Event::Dies) | event_bit(Event::Leaves);
    if (entry.that_card == id) entry.that_card = kNoObject;
    if (entry.that == id && can_be_found &&
        (state.pool->ability(entry.ability).trigger.events & kMoves) != 0) {
      entry.that_card = id;
    }
  });

  // A shield against a permanent spell holds against the permanent too (rule 609.7a).
  const bool resolves = state.objects[id].zone == Zone::Stack && destination == Zone::Battlefield;
  ObjectId copy = kNoObject;
  if (Frame& frame = state.current_frame(); frame.active && frame.next != kNoInstruction) {
    frame.moved.set(id, can_be_found || destination == Zone::Battlefield);
    if (state.on_battlefield(id)) copy = sever_picks(state, frame, id);
  }
  for_each_reference(state, [&](ObjectId& reference) {
    if (reference != id) return;
    if (copy == kNoObject) copy = copy_to_gone(state, id);
    reference = copy;
  });
  if (!resolves || copy == kNoObject) return;
  for (Effect& effect : state.effects) {
    if (effect.from == copy) effect.from = id;
  }
}

ObjectSet follow_moves(const State& state, const Frame& frame, const ObjectSet& objects) {
  ObjectSet found = objects - state.gone;
  for (const ObjectId copy : (objects & state.gone)) {
    const ObjectId card = state.objects[copy].host;
    if (card != copy && (frame.moved.has(card) || card == frame.entry.that_card)) found.add(card);
  }
  return found;
}

ObjectId take_spare_id(State& state) {
  const ObjectId id = state.spare.first();
  if (id == kNoObject) state.finish(Outcome::Capped);
  state.spare.remove(id);
  return id;
}

void release_gone(State& state) {
  ObjectSet unused = state.gone;
  for_each_reference(state, [&unused](ObjectId reference) { unused.remove(reference); });
  state.gone -= unused;
  state.tapped -= unused;
  forget_counters(state, unused);
  state.spare |= unused;
}

}  // namespace manamill::rules
