#include "search/greedy/shortlist.hpp"

#include <algorithm>

#include "search/appraisal/combat_sides.hpp"
#include "search/greedy/quick_answers.hpp"
#include "search/greedy/scores.hpp"

namespace manamill {
namespace {

/// The `most` options of the highest rank, in order. Those of rank kNever are left out.
Shortlist best_ranked(const Decision& decision, std::size_t most, auto rank_of) {
  Shortlist options;
  FixedList<Points, 8> ranks;
  for (const Option& option : decision.options) {
    const Points rank = rank_of(option);
    std::size_t place = ranks.size();
    while (place > 0 && ranks[place - 1] < rank) --place;
    if (rank == kNever || place == most) continue;
    if (options.size() == most) {
      options.pop_back();
      ranks.pop_back();
    }
    options.insert(place, option);
    ranks.insert(place, rank);
  }
  return options;
}

/// The largest X, and those that are just enough for something.
Points x_rank(Board& board, const Decision& decision, int x) {
  const View& view = board.view();
  const AbilityHint& hint = board.hints().ability(view.in_progress()->ability);
  const Player them = other(decision.player);
  if (hint.burn > 0 && x == view.life(them)) return kWin;
  if (x == decision.options.back().value) return kWin - 1;
  if ((hint.summary.uses & use::kCounter) != 0) return x == board.mana(them) + 1 ? kWin : kNever;
  Points rank = kNever;
  if ((hint.summary.uses & use::kHarm) == 0) return rank;
  for (const ObjectId id : board.creatures(them)) {
    if (board.body(id).need() == x) rank = std::max<Points>(rank, board.body(id).worth);
  }
  return rank;
}

/// The damage that the entry deals to a target, or kVaries.
int damage_of(const StackEntry& entry, int hinted) {
  return hinted == kVaries && entry.x > 0 ? entry.x : hinted;
}

bool is_worth_burning(Board& board, const StackEntry& entry, const Intent& intent) {
  const CardHints& hints = board.hints();
  const int life = board.view().life(other(entry.controller));
  const int damage = damage_of(entry, hints.ability(entry.ability).burn);
  return intent.is_urgent || std::max(damage, intent.reach.boosted) >= life ||
         hints.life_worth(life) - hints.life_worth(life - damage) > intent.reserve;
}

/// For a play that does nothing good but to harm its one target.
bool is_worth_harming(Board& board, const StackEntry& entry, const Intent& intent, ObjectId id,
                      Points rank) {
  const View& view = board.view();
  const AbilityHint& hint = board.hints().ability(entry.ability);
  if (is_player(id)) return is_worth_burning(board, entry, intent);
  if (!view.creatures().has(id)) return true;
  const bool fights = view.blocking().has(id) || view.blocked().has(id);
  if (hint.only_damage && !fights &&
      board.body(id).need() > std::max(damage_of(entry, hint.damage), intent.reach.damage)) {
    return false;
  }
  return fights || view.attacking().has(id) || intent.is_urgent || rank > intent.reserve;
}

/// For a play that only boosts or guards its target for the turn.
bool is_worth_helping(Board& board, const AbilityHint& hint, const Intent& intent, ObjectId id) {
  const View& view = board.view();
  if (!view.creatures().has(id)) return true;
  if (view.step() != Step::Blockers || (hint.summary.uses & use::kBoost) == 0) {
    const bool may_attack = (hint.summary.uses & use::kBoost) != 0 && view.combats_left() > 0 &&
                            !(view.tapped() | view.sick()).has(id);
    return may_attack || intent.doomed.has(id) || intent.is_urgent;
  }
  // One unblocked attacker is as good as another.
  if (const ObjectSet unblocked = view.attacking() - view.blocked(); unblocked.has(id)) {
    if (id != unblocked.first()) return intent.doomed.has(id);
    const int life = view.life(other(view.active())) - damage_through(view, unblocked, {});
    const Points worth =
        board.hints().life_worth(life) - board.hints().life_worth(life - hint.boost);
    return hint.boost == 0 || intent.reach.boosted >= life || worth > intent.reserve ||
           intent.doomed.has(id);
  }
  const ObjectId attacker = view.blocking().has(id) ? view.object(id).blocks : id;
  if (!view.attacking().has(attacker)) return intent.doomed.has(id);
  if (hint.boost == 0 || !view.stack().empty()) return true;
  // It may take all the boosts that there are to turn a fight.
  const auto times = static_cast<std::int16_t>(
      hint.repeats ? kVaries : std::max<std::size_t>(intent.reach.boosts.size(), 1));
  const Boost boost{static_cast<std::int16_t>(times * hint.boost),
                    static_cast<std::int16_t>(times * hint.guard)};
  return casualties(board, attacker, id, boost) != casualties(board, attacker);
}

Points worthy_rank(Board& board, const StackEntry& entry, const Intent& intent, ObjectId id) {
  constexpr Points kAtStake = 200;
  const View& view = board.view();
  const AbilityHint& hint = board.hints().ability(entry.ability);
  const Uses uses = hint.summary.uses;
  if (intent.focus != kNoObject && entry.target_count == 0) return id == intent.focus ? 0 : kNever;
  const Points rank = target_rank(board, hint, entry.controller, id);
  if (rank <= 0) return kNever;
  // What can do either harm or good is used on one's own creature only to save it.
  const bool is_own = (view.permanents(entry.controller) & view.creatures()).has(id);
  if (is_own && uses == use::kHarm && hint.summary.harms && hint.summary.helps &&
      entry.target_count == 0 && board.pool().ability(entry.ability).targets.size() == 1 &&
      !intent.doomed.has(id)) {
    return kNever;
  }
  const bool divides = board.pool().ability(entry.ability).targets.back().divided > 0;
  if (divides && hint.summary.harms && view.creatures().has(id) &&
      board.body(id).need() > hint.damage) {
    return kNever;
  }
  if (hint.only_target && !is_worth_harming(board, entry, intent, id, rank)) return kNever;
  const bool is_trick = uses != 0 && (uses & ~(use::kBoost | use::kGuard | use::kSource)) == 0;
  if (is_trick && !hint.summary.harms && !is_worth_helping(board, hint, intent, id)) return kNever;
  if (is_trick && (view.attacking() - view.blocked()).has(id)) return kWin;
  const bool is_at_stake = is_player(id) ? hint.burn > 0 && intent.reach.boosted >= view.life(id)
                                         : view.attacking().has(id) || view.blocking().has(id) ||
                                               (hint.summary.helps && intent.doomed.has(id));
  return is_at_stake ? rank + kAtStake : rank;
}

Shortlist target_shortlist(Board& board, const Decision& decision, const Intent& intent) {
  const StackEntry& entry = *board.view().in_progress();
  const std::size_t first_targets = board.view().attacking().any() ? 4 : 3;
  const std::size_t most = entry.target_count < 2 ? first_targets - entry.target_count : 1;
  Shortlist options =
      best_ranked(decision, intent.is_urgent ? most + 1 : most, [&](const Option& one) {
        return one.verb == Verb::No ? kNever : worthy_rank(board, entry, intent, one.object);
      });
  const Option* stop = std::ranges::find(decision.options, Verb::No, &Option::verb);
  if (stop != decision.options.end()) options.push_back(*stop);
  // A play with one worthy target may need others that are not.
  if (options.empty() && entry.target_count > 0) options.push_back(quick_answer(board, decision));
  return options;
}

}  // namespace

Shortlist shortlist(Board& board, const Decision& decision, const Intent& intent) {
  if (decision.kind == DecisionKind::Target) return target_shortlist(board, decision, intent);
  if (decision.kind == DecisionKind::X) {
    return best_ranked(decision, 4,
                       [&](const Option& one) { return x_rank(board, decision, one.value); });
  }
  if (decision.kind == DecisionKind::Cost) {
    return best_ranked(decision, 1, [&](const Option& one) {
      const Points price = price_of(board, one.object);
      return intent.doomed.has(one.object) && price < kWin ? price : -price;
    });
  }
  return quick_shortlist(board, decision, 8);
}

bool has_worthy_target(Board& board, const StackEntry& entry, const Intent& intent) {
  const Ability& ability = board.pool().ability(entry.ability);
  if (ability.targets.size() != 1 || ability.targets[0].least == 0) return true;
  const ManaCost& cost = entry.is_spell ? board.view().card(entry.source).cost : ability.cost.mana;
  if (cost.x_count > 0) return true;
  return std::ranges::any_of(
      board.view().legal_targets(ability.targets[0], entry),
      [&](ObjectId id) { return worthy_rank(board, entry, intent, id) != kNever; });
}

Shortlist quick_shortlist(Board& board, const Decision& decision, std::size_t most) {
  return best_ranked(decision, most,
                     [&](const Option& one) { return quick_score(board, decision, one); });
}

}  // namespace manamill
