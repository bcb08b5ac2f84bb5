// Which objects pass a filter.

#include <algorithm>
#include <bit>

#include "engine/rules/abilities.hpp"
#include "engine/rules/keywords.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/selecting.hpp"

namespace manamill::rules {
namespace {

/// Rule 509.1h: until then, an attacker is neither blocked nor unblocked.
bool are_blocks_declared(const State& state) {
  return comes_before(Step::Blockers, state.step) ||
         (state.step == Step::Blockers && state.to_ask.empty());
}

ObjectSet single_target_spells(const State& state) {
  ObjectSet spells;
  for (const StackEntry& entry : state.stack) {
    if (entry.is_spell && entry.target_count == 1) spells.add(entry.source);
  }
  return spells;
}

ObjectSet with_mana_ability(const State& state) {
  ObjectSet sources;
  for (const ObjectId id : state.battlefield()) {
    for (const AbilityId ability : activated_abilities(state, id)) {
      if (state.pool->ability(ability).kind == AbilityKind::Mana) sources.add(id);
    }
  }
  return sources;
}

/// The objects that have the lowest status in `statuses`.
ObjectSet with_status(const State& state, unsigned statuses, const Scope& scope) {
  switch (1U << static_cast<unsigned>(std::countr_zero(statuses))) {
    case status::kTapped:
      return state.tapped;
    case status::kAttacking:
      return state.attacking;
    case status::kBlocking:
      return state.blocking;
    case status::kBlocked:
      return are_blocks_declared(state) ? state.blocked : ObjectSet{};
    case status::kAttacked:
      return state.attacked;
    case status::kDamaged:
      return state.damaged;
    case status::kSelf:
      return ObjectSet::of(scope.entry.source);
    case status::kSeen:
      return scope.frame == nullptr ? ObjectSet{} : scope.frame->seen;
    case status::kSingleTarget:
      return single_target_spells(state);
    case status::kManaSource:
      return with_mana_ability(state);
  }
  return {};
}

ObjectSet with_any_status(const State& state, unsigned statuses, const Scope& scope) {
  ObjectSet objects;
  for (; statuses != 0; statuses &= statuses - 1) objects |= with_status(state, statuses, scope);
  return objects;
}

/// Rule 202.3e: X counts only on the stack.
int mana_value(const State& state, ObjectId id) {
  const Card& card = state.card(id);
  const StackEntry* spell = card.cost.x_count > 0 ? find_spell(state, id) : nullptr;
  return card.mana_value + (spell == nullptr ? 0 : card.cost.x_count * spell->x);
}

ObjectSet with_mana_value(const State& state, const ObjectSet& among, int value) {
  ObjectSet found;
  for (const ObjectId id : among) {
    if (mana_value(state, id) == value) found.add(id);
  }
  return found;
}

bool belongs(const Filter& filter, const Object& object, Player you) {
  switch (filter.whose) {
    case Whose::Anyone:
      return true;
    case Whose::Yours:
      return object.controller == you;
    case Whose::Opposing:
      return object.controller != you;
    case Whose::Owned:
      break;
  }
  return object.owner == you;
}

/// The tests of subtypes and of keywords without a bit. Few filters have any, so they stay out of
/// line.
[[gnu::noinline]] bool fits_names(const State& state, const Filter& filter, const Object& object,
                                  bool alternative_met) {
  const auto has_one = [&](const Filter::Terms& terms) {
    return (terms.subtype != kNoSubtype && has_subtype(state, object, terms.subtype)) ||
           (terms.keyword != kNoKeyword && has_keyword(state, object, terms.keyword));
  };
  const Filter::Terms& all = filter.all;
  return (all.subtype == kNoSubtype || has_subtype(state, object, all.subtype)) &&
         (all.keyword == kNoKeyword || has_keyword(state, object, all.keyword)) &&
         !has_one(filter.none) && (alternative_met || filter.any.empty() || has_one(filter.any));
}

/// Like `fits`, for given traits. `alternative_met` says that a status has satisfied `filter.any`.
bool fits_with(const State& state, const Filter& filter, const Object& object, Traits traits,
               Player you, bool alternative_met) {
  if ((traits & filter.all.traits) != filter.all.traits || has_any(traits, filter.none.traits) ||
      (zone_bit(object.zone) & filter.zones) == 0 || !belongs(filter, object, you) ||
      object.power < filter.min_power || object.power > filter.max_power) {
    return false;
  }
  alternative_met |= has_any(traits, filter.any.traits);
  if (filter.all.has_names() || filter.none.has_names() || filter.any.has_names()) {
    return fits_names(state, filter, object, alternative_met);
  }
  return alternative_met || filter.any.empty();
}

Traits recolored(const State& state, const Object& object) {
  Traits traits = object.traits;
  for (const Effect& effect : state.effects) {
    if (effect.op != Op::SetColor || effect.object != kNoObject) continue;
    const Instruction& change = state.instruction(effect);
    if (change.what.ref == Ref::Each && !is_suspended(state, effect) &&
        fits_with(state, state.pool->filter(change.what.filter), object, traits,
                  controller_of(state, effect), false)) {
      traits = (traits & ~trait::kColors) | change.traits;
    }
  }
  return traits;
}

/// The permanents that might pass, by the indices. Those are out of date while layers apply.
ObjectSet likely_permanents(const State& state, const Filter& filter, Player you) {
  if (state.stale.any()) return state.battlefield();
  ObjectSet objects = state.battlefield();
  if (filter.whose == Whose::Yours) objects = state.players[you].permanents;
  if (has_any(filter.all.traits, trait::kCreature)) objects &= state.creatures;
  if (has_any(filter.all.traits, trait::kLand)) objects &= state.lands;
  return objects;
}

}  // namespace

ObjectSet library_of(const State& state, Player player) {
  ObjectSet cards;
  for (const ObjectId id : state.players[player].library) cards.add(id);
  return cards;
}

Traits traits_of(const State& state, const Object& object) {
  const bool cached = object.zone == Zone::Battlefield || object.zone == Zone::Gone;
  return cached || !is_present(state, Op::SetColor) ? object.traits : recolored(state, object);
}

bool has_subtype(const State& state, const Object& object, SubtypeId subtype) {
  const Card& card = state.pool->card(object.card);
  if (std::find(card.subtypes.begin(), card.subtypes.end(), subtype) != card.subtypes.end()) {
    return true;
  }
  return !card.shapes.empty() && object.zone == Zone::Battlefield &&
         card.shapes[object.choice].subtype == subtype;
}

bool fits(const State& state, const Filter& filter, const Object& object, Player you) {
  return fits_with(state, filter, object, traits_of(state, object), you, false);
}

ObjectSet passing(const State& state, const Filter& filter, const Scope& scope, ObjectSet among) {
  for (unsigned left = filter.all.status; left != 0; left &= left - 1) {
    among &= with_status(state, left, scope);
  }
  const bool wants_unblocked =
      (filter.all.status & status::kAttacking) != 0 && (filter.none.status & status::kBlocked) != 0;
  if (among.empty() || (wants_unblocked && !are_blocks_declared(state))) return {};
  if (filter.none.status != 0) among -= with_any_status(state, filter.none.status, scope);
  const ObjectSet alternatives =
      filter.any.status == 0 ? ObjectSet{} : with_any_status(state, filter.any.status, scope);

  for (const ObjectId id : among) {
    const Object& object = state.objects[id];
    if (is_player(id) || !fits_with(state, filter, object, traits_of(state, object),
                                    scope.entry.controller, alternatives.has(id))) {
      among.remove(id);
    }
  }
  if (filter.value_is_x) among = with_mana_value(state, among, scope.entry.x);
  if (filter.greatest) {
    int greatest = 0;
    for (const ObjectId id : among) greatest = std::max(greatest, mana_value(state, id));
    among = with_mana_value(state, among, greatest);
  }
  return among;
}

ObjectSet candidates(const State& state, const Filter& filter, Player you) {
  const auto in = [&filter](Zone zone) { return (filter.zones & zone_bit(zone)) != 0; };
  ObjectSet objects;
  if (in(Zone::Battlefield)) objects = likely_permanents(state, filter, you);
  if (filter.zones == zone_bit(Zone::Battlefield)) return objects;
  if (in(Zone::Stack)) objects |= state.spells;
  if (in(Zone::Exile)) objects |= state.exile;
  for (Player player = 0; player < kPlayers; ++player) {
    if (filter.whose == Whose::Yours && player != you) continue;
    if (in(Zone::Hand)) objects |= state.players[player].hand;
    if (in(Zone::Graveyard)) objects |= state.players[player].graveyard;
    if (in(Zone::Library)) objects |= library_of(state, player);
  }
  return objects;
}

ObjectSet matching(const State& state, FilterId filter, const Scope& scope) {
  const Filter& test = state.pool->filter(filter);
  return passing(state, test, scope, candidates(state, test, scope.entry.controller));
}

}  // namespace manamill::rules
