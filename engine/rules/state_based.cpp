#include "engine/rules/state_based.hpp"

#include "engine/rules/entering.hpp"
#include "engine/rules/status.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

bool check_permanents(State& state) {
  ObjectSet dead;
  ObjectSet destroyed;
  for (const ObjectId id : (state.unchecked & state.creatures)) {
    const Object& creature = state.objects[id];
    if (creature.toughness <= 0) {
      dead.add(id);  // Rule 704.5f.
    } else if (creature.damage >= creature.toughness) {
      destroyed.add(id);  // Rule 704.5g.
    }
  }
  for (const ObjectId id : state.auras) {
    const Object& aura = state.objects[id];
    if (!state.unchecked.has(id) && !state.unchecked.has(aura.host)) continue;
    if (state.creatures.has(id) || !can_enchant(state, id, aura.controller, aura.host)) {
      dead.add(id);  // Rules 704.5m and p.
    }
  }
  state.unchecked.clear();
  if ((dead | destroyed).empty()) return false;
  move(state, dead | spare_regenerators(state, destroyed), Place::Graveyard);
  return true;
}

}  // namespace

void lose_game(State& state, bool first_seat, bool second_seat) {
  if (first_seat) state.finish(second_seat ? Outcome::Draw : Outcome::SecondSeatWins);
  if (second_seat) state.finish(Outcome::FirstSeatWins);
}

bool apply_state_based_actions(State& state) {
  const bool acted = state.unchecked.any() && check_permanents(state);
  lose_game(state, has_lost(state.players[0]), has_lost(state.players[1]));
  return acted || state.over();
}

}  // namespace manamill::rules
