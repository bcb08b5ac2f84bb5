#include "search/greedy/timing.hpp"

#include <algorithm>

#include "search/play/bot.hpp"

namespace manamill {
namespace {

/// Whether the card can be fetched back from the graveyard with the lands in play.
bool comes_back(const Board& board, ObjectId id) {
  return std::ranges::any_of(board.view().card(id).activated, [&](AbilityId number) {
    const Ability& ability = board.pool().ability(number);
    return ability.from_graveyard &&
           ability.cost.mana.total() <= board.lands(board.view().me()).size();
  });
}

Points card_reserve(Board& board, const AbilityHint& hint, ObjectId card, Moments now) {
  const View& view = board.view();
  const Weights& weights = board.weights();
  const int cards = view.hand_size(view.me());
  Points reserve = hint.reserve;
  if (hint.removes) {
    reserve += percent(board.deck(view.opponent()).creature_worth, weights.removal_reserve_percent);
  }
  reserve = percent(reserve, std::max(100 - weights.reserve_drop_per_card_percent * cards, 30));
  if ((now & moment::kMain) != 0 && has_any(view.card(card).traits, trait::kInstant)) {
    reserve = percent(reserve, weights.own_turn_reserve_percent);
  }
  const bool must_discard = cards > kHandSize && now == moment::kSecondMain;
  return must_discard || comes_back(board, card) ? reserve / 4 : reserve;
}

/// Mana that is spent before the player's last main phase may be missing for a spell.
Points mana_reserve(Board& board, int mana, Moments now) {
  const View& view = board.view();
  if (view.active() != view.me() || (now & (moment::kUpkeep | moment::kBlocks)) == 0) return 0;
  const int available = board.mana(view.me()) + (now == moment::kUpkeep ? 1 : 0);
  const bool crowds_out = std::ranges::any_of(view.hand(view.me()), [&](ObjectId id) {
    const Card& card = view.card(id);
    return (now == moment::kUpkeep || has_any(card.traits, trait::kCreature)) &&
           card.mana_value > available - mana && card.mana_value <= available;
  });
  return crowds_out ? board.weights().crowding_out + board.weights().mana_for_spell * mana / 2 : 0;
}

}  // namespace

Moments moment_of(const View& view, const CardHints& hints) {
  if (is_in_loop(view)) return 0;
  if (!view.stack().empty()) {
    const StackEntry& top = view.stack().back();
    if (top.controller == view.me()) return 0;
    const bool threatens = top.target_count > 0 || hints.ability(top.ability).summary.harms;
    return threatens ? moment::kTheirSpell | moment::kThreat : moment::kTheirSpell;
  }
  const bool mine = view.active() == view.me();
  switch (view.step()) {
    case Step::Upkeep:
      return mine ? moment::kUpkeep : moment::kTheirUpkeep;
    case Step::Main1:
      return mine ? moment::kFirstMain : 0;
    case Step::BeginCombat:
      return mine ? 0 : moment::kTheirCombat;
    case Step::Attackers:
      return mine || view.attacking().empty() ? 0 : moment::kAttacked;
    case Step::Blockers:
      return moment::kBlocks;
    case Step::Main2:
      return mine ? moment::kSecondMain : 0;
    case Step::End:
      return mine ? 0 : moment::kTheirEnd;
    case Step::Untap:
    case Step::Draw:
    case Step::FirstStrikeDamage:
    case Step::CombatDamage:
    case Step::EndCombat:
    case Step::Cleanup:
    case Step::Count:
      break;
  }
  return 0;
}

bool is_last_chance(Lookahead& lookahead) {
  const View& view = lookahead.view();
  if (is_in_loop(view)) return false;
  int threat = 0;
  for (const StackEntry& entry : view.stack()) {
    threat += lookahead.board().hints().ability(entry.ability).hurt;
  }
  if (view.active() != view.me() && view.attacking().any() &&
      comes_before(view.step(), Step::CombatDamage)) {
    // What is on the stack may take a blocker away.
    const bool may_block = view.step() == Step::Attackers && view.stack().empty();
    const ObjectSet blockers = lookahead.board().creatures(view.me()) - view.tapped();
    threat +=
        damage_through(view, view.attacking() - view.blocked(), may_block ? blockers : ObjectSet{});
    for (const StackEntry& entry : view.stack()) {
      const AbilityHint& hint = lookahead.board().hints().ability(entry.ability);
      if ((hint.summary.uses & use::kBoost) != 0) threat += hint.boost > 0 ? hint.boost : kVaries;
    }
  }
  return threat >= std::min(view.life(view.me()), kVaries) &&
         lookahead.baseline(Horizon::Turn).is_defeat();
}

Points reserve_of(Lookahead& lookahead, AbilityId id, ObjectId source, Moments now) {
  Board& board = lookahead.board();
  const Ability& ability = board.pool().ability(id);
  const AbilityHint& hint = board.hints().ability(id);
  // Nothing uses up an ability without a cost, so each play of the turn raises what it must gain.
  const bool is_spell = ability.kind == AbilityKind::Spell;
  if (hint.is_free) return static_cast<Points>(board.view().actions());
  if ((now & moment::kLastChance) != 0) return 0;
  const int mana = is_spell ? board.view().card(source).mana_value : ability.cost.mana.total();
  const Points for_mana = mana_reserve(board, mana, now);
  if (is_spell) return for_mana + card_reserve(board, hint, source, now);
  if (now == moment::kTheirEnd || hint.reserve == 0) return for_mana;
  return for_mana + (lookahead.doomed().has(source) ? 0 : hint.reserve);
}

bool is_pointless(Lookahead& lookahead, AbilityId id, ObjectId source, Moments now) {
  const View& view = lookahead.view();
  const AbilityHint& hint = lookahead.board().hints().ability(id);
  const Uses uses = hint.summary.uses;
  if ((hint.moments & now) == 0) return true;
  // An instant that was no good before combat is worth another look only at the wounded.
  const bool is_instant_harm = (hint.moments & moment::kThreat) != 0 && (uses & use::kHarm) != 0;
  if (now == moment::kSecondMain && is_instant_harm) {
    return view.damaged().empty() && view.hand_size(view.me()) <= kHandSize;
  }
  if ((now & moment::kLastChance) != 0 || (now & (moment::kBlocks | moment::kThreat)) == 0 ||
      (uses & (use::kCounter | use::kEarly)) != 0) {
    return false;
  }

  const ObjectId subject = subject_of(view, hint, source);
  if (hint.on_itself && now == moment::kBlocks && (uses & use::kBoost) != 0) {
    return !(view.attacking() | view.blocking()).has(subject);
  }
  const bool only_guards = (uses & ~(use::kGuard | use::kSource)) == 0;
  // What gains as much later is played now only to get something for a permanent that is lost.
  const bool can_wait = (uses & ~(use::kProfit | use::kGuard)) == 0;
  if (now == moment::kBlocks && !only_guards && !can_wait) return false;
  const bool is_harmless =
      (now & moment::kThreat) != 0 &&
      !lookahead.board().hints().ability(view.stack().back().ability).summary.harms;
  if (is_harmless && view.stack().size() == 1 && view.attacking().empty()) {
    // Killing its target in answer makes a helpful spell a waste.
    return (uses & use::kHarm) == 0;
  }

  if (hint.on_itself) return !lookahead.doomed().has(subject);
  if ((lookahead.doomed() & view.permanents(view.me())).any()) return false;
  return !only_guards || lookahead.baseline(Horizon::Turn).my_life >= view.life(view.me());
}

}  // namespace manamill
