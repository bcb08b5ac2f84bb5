// What to do with priority: a land first, then the plays that make the most of the mana.

#include "search/greedy/scores.hpp"
#include "search/play/bot.hpp"

namespace manamill {
namespace {

struct Candidate {
  std::size_t option = 0;
  ManaCost cost;
  Points gain = 0;
  int copies = 1;
};

using Candidates = FixedList<Candidate, 8>;

/// Most chances to play a trick can be dismissed without a forecast.
bool is_pointless(Appraiser& appraiser, const StackEntry& entry, Moments now) {
  const View& view = appraiser.view();
  const EffectSummary& summary = appraiser.board().hints().ability(entry.ability).summary;
  const bool on_itself = !entry.is_spell && summary.other == 0 && !summary.helps;
  const ObjectId subject = entry.host != kNoObject ? entry.host : entry.source;
  if ((summary.uses & use::kCounter) != 0 || (now & (moment::kBlocks | moment::kThreat)) == 0)
    return false;
  if ((summary.uses & ~(use::kGuard | use::kSource)) == 0) {
    return on_itself ? !appraiser.doomed().has(subject) : !appraiser.is_threatened();
  }
  if ((summary.uses & ~(use::kGuard | use::kBoost)) != 0) return false;
  if ((now & moment::kBlocks) == 0) return !appraiser.is_threatened();
  return on_itself && !(view.attacking() | view.blocking()).has(subject);
}

/// Whether the card can be fetched back from the graveyard with the lands in play.
bool comes_back(const Board& board, ObjectId id) {
  return std::ranges::any_of(board.view().card(id).activated, [&](AbilityId number) {
    const Ability& ability = board.pool().ability(number);
    return ability.from_graveyard &&
           ability.cost.mana.total() <= board.lands(board.view().me()).size();
  });
}

Points least_gain_now(Appraiser& appraiser, const StackEntry& entry, Moments now) {
  const View& view = appraiser.view();
  const Points least_gain = appraiser.board().hints().ability(entry.ability).least_gain;
  if (entry.is_spell) {
    const bool must_discard = view.hand_size(view.me()) > kHandSize && now == moment::kSecondMain;
    return must_discard || comes_back(appraiser.board(), entry.source) ? least_gain / 4
                                                                       : least_gain;
  }
  if (now == moment::kTheirEnd) return 0;
  if (now == moment::kUpkeep) {
    // This mana is then missing for the turn's spells.
    const int mana = appraiser.mana_cost(entry).total();
    const int left = appraiser.board().mana(view.me()) - mana;
    for (const ObjectId id : view.hand(view.me())) {
      const Card& card = view.card(id);
      if (has_any(card.traits, trait::kCreature) && card.mana_value > left) return 16 * mana;
    }
  }
  return least_gain > 0 && appraiser.doomed().has(entry.source) ? 0 : least_gain;
}

Play best_mode(Appraiser& appraiser, ObjectId id, Moments now) {
  const View& view = appraiser.view();
  const Card& card = view.card(id);
  Play best;
  for (const AbilityId mode : card.modes) {
    const StackEntry entry{
        .ability = mode, .source = id, .controller = view.me(), .is_spell = true};
    if ((appraiser.board().hints().ability(mode).moments & now) == 0) continue;
    const CardHint& hint = appraiser.board().hint(id);
    if (hint.plain && view.listeners().empty() && !hint.body.has(trait::kHaste)) {
      return {entry, hint.body.worth};
    }
    if (is_pointless(appraiser, entry, now)) continue;
    const Play play = appraiser.best_play(entry);
    const bool is_first = best.entry.ability == kNoAbility;
    if (is_first || (play.gain > best.gain) != card.opponent_picks_mode) best = play;
  }
  return best;
}

/// The play that an option stands for; one without an ability if this is not its moment.
Play appraise(Appraiser& appraiser, const Option& option, Moments now) {
  const View& view = appraiser.view();
  if (option.verb == Verb::Cast) {
    if ((appraiser.board().hint(option.object).moments & now) == 0) return {};
    return best_mode(appraiser, option.object, now);
  }
  if (option.verb != Verb::Activate) return {};
  const AbilityId ability = view.activated_ability(option.object, option.value);
  if ((appraiser.board().hints().ability(ability).moments & now) == 0) return {};
  const StackEntry entry = view.sketch(ability, option.object, view.me());
  if (view.pool().ability(ability).kind == AbilityKind::Mana) {
    const Points gain = mana_ability_gain(appraiser, entry);
    return gain > 0 ? Play{entry, gain} : Play{};
  }
  return is_pointless(appraiser, entry, now) ? Play{} : appraiser.best_play(entry);
}

int copies_in_hand(const View& view, const Option& option) {
  if (option.verb != Verb::Cast) return 1;
  int copies = 0;
  for (const ObjectId id : view.hand(view.me())) {
    if (view.card_id(id) == view.card_id(option.object)) ++copies;
  }
  return std::clamp(copies, 1, 3);
}

/// The most that the candidates from `first` on can gain on top of a cost already `spent`.
Points best_use_of_mana(Board& board, Candidates& candidates, std::size_t first,
                        const ManaCost& spent) {
  const Player me = board.view().me();
  Points best = 0;
  for (std::size_t index = first; index < candidates.size(); ++index) {
    Candidate& next = candidates[index];
    ManaCost total = spent;
    total += next.cost;
    if (next.copies == 0 || total.total() > board.mana(me) || !board.view().can_pay(me, total))
      continue;
    --next.copies;
    best = std::max(best, next.gain + best_use_of_mana(board, candidates, index, total));
    ++next.copies;
  }
  return best;
}

/// Scores each candidate by the best set of plays that it is part of.
void rank_by_mana_use(Board& board, Candidates& candidates, std::span<Points> scores) {
  Points best = 0;
  for (Candidate& candidate : candidates) {
    Points& score = scores[candidate.option];
    score = candidate.gain + candidate.gain / 16;
    if (candidates.size() > 1) {
      --candidate.copies;
      score += best_use_of_mana(board, candidates, 0, candidate.cost);
      ++candidate.copies;
    }
    best = std::max(best, score);
  }
  // Passing stays in view: it loses little where the play can still be made later.
  for (const Candidate& candidate : candidates) {
    scores[candidate.option] = (scores[candidate.option] - best) / 2 - kSecondBest * 2;
  }
}

/// Nothing uses up an ability without a cost, so each play of the turn raises what it must gain.
Points price_of_repeating(const View& view, const StackEntry& entry) {
  const Ability& ability = view.pool().ability(entry.ability);
  const Cost& cost = ability.cost;
  const bool is_free =
      !entry.is_spell && !ability.once_per_turn && !cost.tap && !cost.sacrifice_self &&
      cost.mana.total() + cost.mana.x_count + cost.life == 0 && cost.payment == Cost::Payment::None;
  return is_free ? static_cast<Points>(view.actions()) : 0;
}

bool score_lands(Appraiser& appraiser, std::span<Points> scores) {
  const auto& options = appraiser.view().decision().options;
  const auto count = std::ranges::count(options, Verb::Play, &Option::verb);
  bool plays = false;
  for (std::size_t index = 0; index < options.size(); ++index) {
    if (options[index].verb != Verb::Play) continue;
    const bool is_simple = count == 1 && appraiser.view().listeners().empty();
    scores[index] = is_simple ? 0 : land_score(appraiser, options[index].object);
    plays = plays || scores[index] > -kWin / 4;
  }
  return plays;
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
      return mine ? moment::kUpkeep : 0;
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

void score_priority(Appraiser& appraiser, Moments now, std::span<Points> scores) {
  const View& view = appraiser.view();
  const auto& options = view.decision().options;
  std::ranges::fill(scores, kNever);
  if ((now & moment::kMain) != 0 && score_lands(appraiser, scores)) return;
  scores[0] = 0;

  Candidates candidates;
  for (std::size_t index = 1; index < options.size() && now != 0; ++index) {
    const Play play = appraise(appraiser, options[index], now);
    if (play.entry.ability == kNoAbility || play.gain <= price_of_repeating(view, play.entry))
      continue;
    const ManaCost cost = appraiser.mana_cost(play.entry);
    const int life = view.life(view.me());
    const int pain = pain_of(appraiser.board(), cost);
    if (pain >= life) continue;
    const Points gain = std::min(play.gain, kWin) + life_worth(life - pain) - life_worth(life);
    const Points surplus = gain - least_gain_now(appraiser, play.entry, now);
    if (surplus <= 0 || candidates.full()) {
      scores[index] = std::min(surplus / 2, 0) + kSecondBest / 2;
    } else {
      candidates.push_back({index, cost, gain, copies_in_hand(view, options[index])});
    }
  }
  rank_by_mana_use(appraiser.board(), candidates, scores);
}

}  // namespace manamill
