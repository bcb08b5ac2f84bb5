#include "search/greedy/priority.hpp"

#include <algorithm>

#include "search/greedy/mana.hpp"
#include "search/greedy/timing.hpp"

namespace manamill {
namespace {

/// A use for mana: a play, or with option 0 leaving the mana untapped for one.
struct Candidate {
  std::size_t option = 0;
  ManaCost cost;
  Points gain = 0;
  int copies = 1;
  PlayLine line;
};

using Candidates = FixedList<Candidate, 10>;

/// Whether a permanent's arrival, and the tapping of mana for it, can set nothing else off.
bool is_calm(const Board& board) {
  const View& view = board.view();
  return !view.has_open_effects() && !view.has_effect(Op::Delay) &&
         std::ranges::none_of(view.listeners(),
                              [&](ObjectId id) { return board.hint(id).watches_plays; });
}

/// The line of a common play that needs no trial, if it is one: a creature whose arrival changes
/// nothing else, or regenerating one that a plain combat would destroy.
std::optional<PlayLine> plain_line(Lookahead& lookahead, const Option& play, Moments now) {
  const View& view = lookahead.view();
  const CardHint& hint = lookahead.board().hint(play.object);
  const Card& card = view.card(play.object);
  if (!is_calm(lookahead.board()) || view.life(view.me()) <= card.mana_value) return {};
  if (play.verb == Verb::Cast) {
    const bool may_decide = hint.body.has(trait::kHaste) && lookahead.is_tense();
    if ((now & moment::kMain) == 0 || !hint.plain || may_decide) return {};
    return PlayLine{.gain = hint.body.worth, .ability = card.modes[0]};
  }
  if (now != moment::kBlocks || hint.regenerator == kNoAbility ||
      !view.creatures().has(play.object) ||
      view.activated_ability(play.object, play.value) != hint.regenerator ||
      view.pool().ability(hint.regenerator).cost.life > 0 || !lookahead.is_plain_combat()) {
    return {};
  }
  if (!lookahead.doomed().has(play.object) || view.object(play.object).regenerations > 0)
    return PlayLine{};
  return PlayLine{.gain = lookahead.board().body(play.object).worth,
                  .reserve = reserve_of(lookahead, hint.regenerator, play.object, now),
                  .ability = hint.regenerator};
}

/// Whether the player may attack this turn, and has some use for mana in combat. Creatures that
/// can't take part then wait until after it.
bool attacks_with_mana(Board& board) {
  const View& view = board.view();
  const Player me = view.me();
  if (((board.creatures(me) - view.tapped()) - view.sick()).empty()) return false;
  constexpr Uses kCombatUses = use::kHarm | use::kBoost | use::kGuard;
  const auto is_trick = [&](ObjectId id) {
    return (board.hint(id).moments & moment::kBlocks) != 0;
  };
  const auto has_trick = [&](ObjectId id) { return (board.hint(id).answers & kCombatUses) != 0; };
  return std::ranges::any_of(view.hand(me), is_trick) ||
         std::ranges::any_of(view.permanents(me) & view.actors(), has_trick);
}

bool can_wait(const Board& board, const Option& play) {
  return play.verb == Verb::Cast && board.hint(play.object).plain &&
         !board.hint(play.object).body.has(trait::kHaste);
}

ManaCost cost_of(const View& view, const Option& play, const PlayLine& line) {
  ManaCost cost = play.verb == Verb::Cast ? view.casting_cost(play.object)
                                          : view.pool().ability(line.ability).cost.mana;
  const int x_count = play.verb == Verb::Cast ? view.card(play.object).cost.x_count : cost.x_count;
  cost.generic = static_cast<decltype(cost.generic)>(cost.generic + x_count * line.x);
  cost.x_count = 0;
  return cost;
}

int copies_in_hand(const View& view, const Option& option) {
  if (option.verb != Verb::Cast) return 1;
  int copies = 0;
  for (const ObjectId id : view.hand(view.me())) {
    if (view.card_id(id) == view.card_id(option.object)) ++copies;
  }
  return std::clamp(copies, 1, 3);
}

/// What keeping the mana for that instant or ability is worth in one's own main phase.
Points hold_worth(const Board& board, AbilityId id) {
  const Weights& weights = board.weights();
  const Ability& ability = board.pool().ability(id);
  const AbilityHint& hint = board.hints().ability(id);
  if ((hint.summary.uses & use::kCounter) != 0) return weights.hold_for_counter;
  if (ability.kind == AbilityKind::Spell) return hint.removes ? weights.hold_for_removal : 0;
  if (has_op(board.pool(), ability, Op::Regenerate)) return weights.hold_for_regeneration;
  const bool waits = (hint.moments & moment::kTheirEnd) != 0 && !ability.cost.sacrifice_self &&
                     ability.cost.payment == Cost::Payment::None;
  return waits ? percent(hint.summary.own, weights.hold_for_ability_percent) : 0;
}

void add_holds(Board& board, Candidates& candidates) {
  const View& view = board.view();
  for (const Option& option : view.decision().options) {
    if (candidates.full() || option.verb != Verb::Activate) continue;
    const AbilityId id = view.activated_ability(option.object, option.value);
    const ManaCost& cost = board.pool().ability(id).cost.mana;
    const Points worth = cost.total() > 0 ? hold_worth(board, id) : 0;
    if (worth > 0) candidates.push_back({.cost = cost, .gain = worth});
  }
  for (const ObjectId id : view.hand(view.me())) {
    const Card& card = view.card(id);
    if (!has_any(card.traits, trait::kInstant) || candidates.full()) continue;
    const Points worth = hold_worth(board, card.modes[0]);
    const bool is_held = std::ranges::any_of(
        candidates, [&](const Candidate& one) { return one.line.ability == card.modes[0]; });
    if (worth <= 0 || is_held) continue;
    candidates.push_back({.cost = card.cost, .gain = worth, .line = {.ability = card.modes[0]}});
  }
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
    if (next.copies == 0 || total.total() > board.mana(me) || !board.view().can_pay(me, total)) {
      continue;
    }
    --next.copies;
    best = std::max(best, next.gain + best_use_of_mana(board, candidates, index, total));
    ++next.copies;
  }
  return best;
}

/// Scores each of the first `plays` candidates by the best set of uses that it is part of.
PlayLine rank_by_mana_use(Board& board, Candidates& candidates, std::size_t plays,
                          std::span<Points> scores) {
  const std::span<Candidate> ranked(candidates.begin(), plays);
  const Candidate* best = &ranked.front();
  for (Candidate& candidate : ranked) {
    Points& score = scores[candidate.option];
    score = candidate.gain + candidate.gain / 16;
    if (candidates.size() > 1) {
      --candidate.copies;
      score += best_use_of_mana(board, candidates, 0, candidate.cost);
      ++candidate.copies;
    }
    if (score > scores[best->option]) best = &candidate;
  }
  // Passing stays in view: it loses little where the play can still be made later.
  const Points most = scores[best->option];
  const bool only_holds = most <= best_use_of_mana(board, candidates, plays, {});
  for (const Candidate& candidate : ranked) {
    Points& score = scores[candidate.option];
    score = (score - most - 1) / 2 + (only_holds ? kSecondBest / 2 : -2 * kSecondBest);
  }
  return best->line;
}

/// A land in hand is valued as one that will be played, so never playing it has a price of its own.
Points price_of_keeping_a_land(const Board& board) {
  const View& view = board.view();
  const int lands = board.lands(view.me()).size();
  const bool is_needed = std::ranges::any_of(
      view.hand(view.me()), [&](ObjectId id) { return view.card(id).mana_value > lands; });
  return percent(board.hints().land_worth(lands + 1), is_needed ? 150 : 50);
}

/// A land is played unless a trial shows that it costs more than it is worth.
bool score_lands(Lookahead& lookahead, std::span<Points> scores) {
  Board& board = lookahead.board();
  const View& view = board.view();
  const auto& options = view.decision().options;
  const auto count = std::ranges::count(options, Verb::Play, &Option::verb);
  bool plays = false;
  for (std::size_t index = 0; index < options.size() && count > 0; ++index) {
    const Option& option = options[index];
    if (option.verb != Verb::Play) continue;
    Points gain = 0;
    if (!is_calm(board) || !view.card(option.object).triggered.empty()) {
      Trial trial = lookahead.root();
      trial.play(view.me(), option);
      gain = lookahead.finish(trial, Horizon::Turn).value - lookahead.baseline(Horizon::Turn).value;
      if (gain + price_of_keeping_a_land(board) <= 0) continue;
    }
    scores[index] = count == 1 ? 0 : land_score(board, option.object) + std::min(gain, 0);
    plays = true;
  }
  return plays;
}

}  // namespace

PlayLine score_priority(Lookahead& lookahead, Moments now, std::span<Points> scores) {
  Board& board = lookahead.board();
  const View& view = board.view();
  const auto& options = view.decision().options;
  std::ranges::fill(scores, kNever);
  if ((now & moment::kMain) != 0 && score_lands(lookahead, scores)) return {};
  scores[0] = 0;
  const auto is_timely = [&](const Option& play) {
    return play.verb != Verb::Play && (moments_of(view, board.hints(), play) & now) != 0;
  };
  if (std::ranges::none_of(options, is_timely)) return {};

  LineSearch search(lookahead, now);
  Candidates candidates;
  for (std::size_t index = 1; index < options.size(); ++index) {
    const Option& play = options[index];
    if (!is_timely(play)) continue;
    const std::optional<PlayLine> plain = plain_line(lookahead, play, now);
    const PlayLine line = plain ? *plain : search.best_line(play);
    if (line.gain <= 0 || (line.surplus() <= 0 && board.hints().ability(line.ability).is_free))
      continue;
    if (line.surplus() <= 0 || candidates.full()) {
      scores[index] = std::min(line.surplus() / 2, 0) + kSecondBest / 2;
      continue;
    }
    const ManaCost cost = cost_of(view, play, line);
    const Points gain = line.gain + board.weights().spending_per_mana * cost.total();
    candidates.push_back({index, cost, gain, copies_in_hand(view, play), line});
  }
  std::size_t plays = candidates.size();
  if (plays > 0 && now == moment::kFirstMain && !view.has_open_effects() &&
      attacks_with_mana(board)) {
    const auto waiting = std::ranges::partition(
        candidates, [&](const Candidate& one) { return !can_wait(board, options[one.option]); });
    plays -= waiting.size();
    for (const Candidate& one : waiting) scores[one.option] = kSecondBest / 2;
  }
  if (plays == 0) return candidates.empty() ? PlayLine{} : candidates[0].line;
  if ((now & moment::kMain) != 0) add_holds(board, candidates);
  return rank_by_mana_use(board, candidates, plays, scores);
}

}  // namespace manamill
