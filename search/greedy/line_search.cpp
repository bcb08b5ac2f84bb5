#include "search/greedy/line_search.hpp"

#include <algorithm>

#include "search/greedy/quick_answers.hpp"
#include "search/greedy/replies.hpp"
#include "search/greedy/timing.hpp"

namespace manamill {
namespace {

constexpr int kLongestChain = 4;
constexpr int kLongestRepeat = 12;
/// What a line loses for each further play and each point of X, so that the least that works wins.
constexpr Points kEffort = 2;
/// How many trials a play gets even after the decision's own are used up.
constexpr int kFewestTrials = 6;
constexpr int kTrialsForReplies = 3;

/// Calls `test` with each mode of a spell, or with the ability, until one passes.
bool any_ability_of(const View& view, const Option& play, auto test) {
  if (play.verb == Verb::Cast) return std::ranges::any_of(view.card(play.object).modes, test);
  return play.verb == Verb::Activate && test(view.activated_ability(play.object, play.value));
}

/// The entry that a play has just put on the stack. A mana ability leaves none.
StackEntry entry_of(const View& view, const Option& play, AbilityId ability) {
  for (std::size_t place = view.stack().size(); place-- > 0;) {
    const StackEntry& entry = view.stack()[place];
    const bool is_play = play.verb == Verb::Cast ? entry.is_spell : entry.ability == ability;
    if (entry.source == play.object && is_play) return entry;
  }
  return {.ability = ability, .source = play.object, .controller = view.me()};
}

AbilityId first_ability(const View& view, const Option& play) {
  if (play.verb == Verb::Activate) return view.activated_ability(play.object, play.value);
  return play.verb == Verb::Cast ? view.card(play.object).modes[0] : kNoAbility;
}

bool can_repeat(Trial& trial, const Option& play) {
  return !trial.over() && std::ranges::count(trial.plays(trial.view().me()).options, play) > 0;
}

Points card_credit(const Board& board, const Option& play) {
  const Player me = board.view().me();
  if (play.verb != Verb::Cast || !board.view().hand(me).has(play.object)) return 0;
  return board.spell_worth(play.object, board.mana_in_reach(me));
}

/// Whether the attack that is still to come this turn is close to lethal.
bool has_large_attack_ahead(const Board& board) {
  constexpr int kMargin = 2;
  const View& view = board.view();
  if (view.combats_left() == 0 && view.step() != Step::BeginCombat) return false;
  int power = 0;
  for (const ObjectId id : board.creatures(view.active()) - view.tapped() - view.sick()) {
    power += std::max<int>(view.object(id).power, 0);
  }
  return power > 0 && power + kMargin >= view.life(other(view.active()));
}

}  // namespace

LineSearch::LineSearch(Lookahead& lookahead, Moments now) : lookahead_(&lookahead), now_(now) {
  // The time that a combat takes grows with the square of the creatures.
  constexpr int kMostTrials = 60;
  const int creatures = lookahead.view().creatures().size();
  trials_left_ = kMostTrials * 100 / (100 + creatures * creatures);
}

const Reach& LineSearch::reach() {
  return reach_ ? *reach_ : reach_.emplace(reach_of(lookahead_->board(), lookahead_->view().me()));
}

Horizon LineSearch::horizon_of(const AbilityHint& hint) {
  const View& view = lookahead_->view();
  if (hint.horizon == Horizon::Rounds) return hint.horizon;
  const bool has_attack_ahead = view.combats_left() > 0 || view.step() == Step::BeginCombat;
  if (hint.horizon == Horizon::Attack) {
    const bool adds_one = (hint.summary.uses & use::kExtraAttack) != 0;
    return has_attack_ahead || adds_one ? Horizon::Attack : Horizon::Turn;
  }
  const bool changes_creatures = hint.summary.harms || hint.summary.helps;
  return changes_creatures && has_large_attack_ahead(lookahead_->board()) ? Horizon::Attack
                                                                          : Horizon::Turn;
}

Intent LineSearch::intent_of(const StackEntry& entry, const Path& path) {
  const AbilityHint& hint = lookahead_->board().hints().ability(entry.ability);
  Intent intent{.reserve = reserve_of(*lookahead_, entry.ability, entry.source, now_),
                .focus = path.focus,
                .is_urgent = (now_ & moment::kLastChance) != 0 ||
                             (hint.summary.harms && lookahead_->is_tense())};
  if (hint.burn + hint.damage + hint.boost > 0) intent.reach = reach();
  intent.doomed = lookahead_->doomed();
  return intent;
}

bool LineSearch::is_worth_trying(const Option& play) {
  const View& view = lookahead_->view();
  return any_ability_of(view, play, [&](AbilityId id) {
    if (is_pointless(*lookahead_, id, play.object, now_)) return false;
    if (view.pool().ability(id).targets.empty()) return true;
    const StackEntry entry = play.verb == Verb::Cast ? StackEntry{.ability = id,
                                                                  .source = play.object,
                                                                  .controller = view.me(),
                                                                  .is_spell = true}
                                                     : view.sketch(id, play.object, view.me());
    return has_worthy_target(lookahead_->board(), entry, intent_of(entry, {}));
  });
}

PlayLine LineSearch::best_line(const Option& play) {
  if (!is_worth_trying(play)) return {};
  trials_left_ = std::max(trials_left_, kFewestTrials);
  best_gain_ = 0;
  Trial trial = lookahead_->root();
  trial.play(lookahead_->view().me(), play);
  return explore(trial, {.play = play, .credit = card_credit(lookahead_->board(), play)},
                 {.ability = first_ability(lookahead_->view(), play)});
}

void LineSearch::score_branches(std::span<Points> scores) {
  const View& view = lookahead_->view();
  const Decision& decision = view.decision();
  const StackEntry& entry = *view.in_progress();
  const Path path{.play = {entry.is_spell ? Verb::Cast : Verb::Activate, entry.source}};
  Intent intent = intent_of(entry, path);
  intent.is_urgent = true;  // It is too late to keep the play for something better.
  Shortlist options = shortlist(lookahead_->board(), decision, intent);
  if (options.empty()) options = quick_shortlist(lookahead_->board(), decision, 4);
  std::ranges::fill(scores, kNever);
  for (const Option& option : options) {
    Points& score = scores[std::ranges::find(decision.options, option) - decision.options.begin()];
    score = 0;
    if (options.size() == 1) return;
    trials_left_ = std::max(trials_left_, kFewestTrials);
    best_gain_ = kNever;
    Trial trial = lookahead_->root();
    trial.answer(option);
    score = std::max(explore(trial, path, {.ability = entry.ability}).gain, kNever + 1);
  }
}

PlayLine LineSearch::explore(Trial& trial, const Path& path, PlayLine line) {
  const Player me = lookahead_->view().me();
  while (trial.is_announcing() && !is_branching(trial.decision().kind)) {
    trial.answer(quick_answer(lookahead_->board_of(trial), trial.decision()));
  }
  if (!trial.is_announcing() || line.answers.full()) return judge(trial, path, line);

  const Intent intent = intent_of(*trial.view().in_progress(), path);
  const bool is_mine = trial.decision().player == me;
  std::optional<PlayLine> best;
  const Shortlist options = shortlist(lookahead_->board_of(trial), trial.decision(), intent);
  for (const Option& option : options) {
    if (best && (trials_left_ <= 0 || (is_mine && best->gain > kWin / 2))) break;
    PlayLine longer = line;
    if (is_mine) longer.answers.push_back(option);
    if (&option == &options.back()) {
      trial.answer(option);
      longer = explore(trial, path, longer);
    } else {
      Trial branch = trial;
      branch.answer(option);
      longer = explore(branch, path, longer);
    }
    if (is_mine) best_gain_ = std::max(best_gain_, longer.gain);
    if (!best || (is_mine ? longer.gain > best->gain : longer.gain < best->gain)) best = longer;
  }
  return best.value_or(PlayLine{});
}

PlayLine LineSearch::judge(Trial& trial, Path path, PlayLine line) {
  lookahead_->answer_quickly(trial);
  if (path.play.verb == Verb::Play) {
    line.gain = gain_of(trial, {}, path, kWin);
    return line;
  }
  const StackEntry entry = entry_of(trial.view(), path.play, line.ability);
  const AbilityHint& hint = lookahead_->board().hints().ability(entry.ability);
  line.ability = entry.ability;
  line.x = entry.x;
  line.reserve = reserve_of(*lookahead_, entry.ability, entry.source, now_);
  path.credit -= kEffort * entry.x + (path.length > 1 ? line.reserve + kEffort : 0);
  path.horizon = std::max(path.horizon, horizon_of(hint));
  const Points needed = path.length > 1 ? 0 : line.reserve;
  if (path.chain == Chain::None) path.chain = chain_after(entry);
  // Mana gains nothing until it is spent, and if more boosts help at all, the most do.
  const bool makes_mana =
      lookahead_->view().pool().ability(entry.ability).kind == AbilityKind::Mana;
  const bool goes_on = path.chain == Chain::Repeat && path.length > 1 &&
                       path.length < kLongestRepeat && hint.only_boosts &&
                       can_repeat(trial, path.play);
  if (!makes_mana && !goes_on) line.gain = gain_of(trial, entry, path, needed);

  // A rescue that is made of several plays gains something with each.
  if (path.chain == Chain::Rescue && line.gain <= path.gain && hint.mana == 0 && !hint.repeats)
    return line;
  path.gain = std::max(path.gain, line.gain);
  path.has_mana = hint.mana > 0;
  const bool is_decisive = path.chain == Chain::Rescue || path.chain == Chain::Lethal;
  const bool suffices = line.gain > (is_decisive ? kWin / 2 : needed);
  const int longest = path.chain == Chain::Repeat ? kLongestRepeat : kLongestChain;
  if (path.chain == Chain::None || suffices || path.length >= longest) return line;
  if (path.chain == Chain::Repeat || path.chain == Chain::Finish) {
    path.focus = entry.target_count > 0 ? entry.targets[0] : kNoObject;
  }
  line.gain = std::max(line.gain, best_follow_up(trial, path));
  return line;
}

Points LineSearch::gain_of(Trial& trial, const StackEntry& entry, const Path& path, Points needed) {
  constexpr int kCoinFlips = 6;
  --trials_left_;
  const Points idle = lookahead_->baseline(path.horizon).value;
  const AbilityHint* hint =
      entry.ability == kNoAbility ? nullptr : &lookahead_->board().hints().ability(entry.ability);
  const Uses answers =
      hint != nullptr && hint->summary.harms ? use::kGuard | use::kCounter : use::kCounter;
  const bool may_be_answered = hint != nullptr && may_reply(lookahead_->board(), answers);
  const bool by_chance = hint != nullptr && hint->by_chance;
  const bool is_needed_again = may_be_answered || by_chance || path.chain != Chain::None;
  Forecast forecast = is_needed_again ? lookahead_->forecast(trial, path.horizon)
                                      : lookahead_->finish(trial, path.horizon);
  if (by_chance) {
    for (int flip = 1; flip < kCoinFlips; ++flip) {
      Trial again = trial;
      again.reseed(static_cast<std::uint64_t>(flip));
      forecast.value += lookahead_->finish(again, path.horizon).value;
    }
    forecast.value /= kCoinFlips;
  }
  // A card that is spent in a defeat is worth no more than one that is kept.
  const Points credit = forecast.is_defeat() ? -kEffort * path.length : path.credit;
  const Points gain = forecast.value - idle + credit;
  if (!may_be_answered || gain <= std::max(needed, best_gain_)) return gain;
  return value_after_replies(trial, entry, answers, path.horizon, forecast) - idle + credit;
}

Points LineSearch::value_after_replies(const Trial& trial, const StackEntry& entry, Uses uses,
                                       Horizon horizon, const Forecast& forecast) {
  const Points value = forecast.value;
  const ObjectId focus = entry.target_count > 0 ? entry.targets[0] : kNoObject;
  const ObjectSet at_stake = forecast.lost - lookahead_->baseline(horizon).lost;
  trials_left_ -= kTrialsForReplies;
  const std::optional<Reply> reply =
      best_reply(*lookahead_, trial, uses, horizon, value, at_stake, focus);
  if (!reply) return value;
  // What their abilities would gain in any case is no reason against the play.
  const Points idle = lookahead_->baseline(horizon).value;
  const std::optional<Reply> anyway =
      best_reply(*lookahead_, lookahead_->idle(), uses, horizon, idle, {});
  return std::min(value, reply->forecast.value + (anyway ? idle - anyway->forecast.value : 0));
}

LineSearch::Chain LineSearch::chain_after(const StackEntry& entry) {
  Board& board = lookahead_->board();
  const View& view = board.view();
  const AbilityHint& hint = board.hints().ability(entry.ability);
  if ((now_ & moment::kLastChance) != 0) return Chain::Rescue;
  if ((hint.summary.uses & use::kEarly) != 0) return Chain::Enable;
  const ObjectId target = entry.target_count > 0 ? entry.targets[0] : kNoObject;
  const bool hits_them = (target == view.opponent() && hint.burn > 0) ||
                         (hint.boost > 0 && (view.attacking() - view.blocked()).has(target));
  if (hits_them && reach().boosted >= lookahead_->baseline(Horizon::Turn).their_life) {
    return Chain::Lethal;
  }
  if (hint.damage > 0 && board.creatures(view.opponent()).has(target)) {
    const int need = board.body(target).need();
    if (need > hint.damage && need <= reach().damage) return Chain::Finish;
  }
  return hint.repeats ? Chain::Repeat : Chain::None;
}

bool LineSearch::follows(const Trial& trial, const Option& next, const Path& path) const {
  const View view = trial.view();
  const CardHints& hints = lookahead_->board().hints();
  if (next.verb != Verb::Activate && trial.guessed().has(next.object)) return false;
  switch (path.chain) {
    case Chain::None:
    case Chain::Repeat:
      return next == path.play;
    case Chain::Finish:
      return any_ability_of(view, next, [&](AbilityId id) { return hints.ability(id).damage > 0; });
    case Chain::Lethal:
      return any_ability_of(view, next, [&](AbilityId id) {
        return hints.ability(id).burn + hints.ability(id).boost > 0;
      });
    case Chain::Rescue:
      // An ability that has done nothing yet may still do something if it is repeated.
      return path.gain > 0 ? next.verb != Verb::Play : next == path.play || path.has_mana;
    case Chain::Enable:
      break;
  }
  const View& start = lookahead_->view();
  const bool is_new = start.decision().kind != DecisionKind::Priority ||
                      std::ranges::count(start.decision().options, next) == 0;
  if (next.verb == Verb::Play) return is_new;
  return any_ability_of(view, next, [&](AbilityId id) {
    const AbilityHint& hint = hints.ability(id);
    return (hint.moments & now_) != 0 && (is_new || hint.mana > 0 || hint.burn == kVaries);
  });
}

Points LineSearch::best_follow_up(Trial& trial, const Path& path) {
  const Player me = lookahead_->view().me();
  lookahead_->resolve(trial, lookahead_->view().stack().size());
  if (trial.over() || !trial.at_priority()) return kNever;
  Points best = kNever;
  for (const Option& next : trial.plays(me).options) {
    if (trials_left_ <= 0 || best > kWin / 2) break;
    if (!follows(trial, next, path)) continue;
    --trials_left_;
    Path longer = path;
    longer.play = next;
    ++longer.length;
    // Without the extra mana a permanent is only played later.
    const bool is_hastened = path.chain == Chain::Enable && next.verb == Verb::Cast &&
                             has_any(trial.view().card(next.object).traits, trait::kPermanentTypes);
    longer.credit += card_credit(lookahead_->board(), next) / (is_hastened ? 2 : 1);
    if (next.verb == Verb::Play) longer.credit += lookahead_->board().weights().mana_for_spell;
    Trial branch = trial;
    branch.play(me, next);
    best = std::max(best,
                    explore(branch, longer, {.ability = first_ability(trial.view(), next)}).gain);
  }
  return best;
}

}  // namespace manamill
