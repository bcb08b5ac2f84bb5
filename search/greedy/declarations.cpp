#include "search/greedy/declarations.hpp"

#include <algorithm>

#include "search/greedy/replies.hpp"
#include "search/greedy/scores.hpp"

namespace manamill {
namespace {

/// Whether a permanent could change the combat in a way that the combat model doesn't know.
bool needs_trial(Board& board, const ObjectSet& attackers) {
  const View& view = board.view();
  const Player them = view.opponent();
  const auto is_ready = [&](ObjectId id) {
    const int mana = board.hint(id).combat_mana;
    return mana != kVaries && (mana == 0 || mana <= board.mana(them));
  };
  const auto is_involved = [&](ObjectId id) {
    return board.hint(id).combat_mana == 0 && (attackers.has(id) || !view.creatures().has(id));
  };
  return std::ranges::any_of(view.permanents(them) - (view.lands() - view.actors()), is_ready) ||
         std::ranges::any_of(view.permanents(view.me()) & view.listeners(), is_involved);
}

/// The attack played out, with the defender's blocks and then their best activations.
Forecast try_attack(Lookahead& lookahead, const ObjectSet& attackers) {
  constexpr int kMostReplies = 3;
  constexpr Uses kUses = use::kHarm | use::kBoost | use::kGuard;
  Trial trial = lookahead.root();
  answer_attacks(trial, attackers);
  lookahead.resolve(trial);
  if (!trial.over() && trial.at_priority() && trial.view().attacking().any()) {
    trial.pass();
    lookahead.resolve(trial);
  }
  Forecast forecast = lookahead.forecast(trial, Horizon::Turn);
  for (int count = 0; count < kMostReplies && may_reply(lookahead.board(), kUses); ++count) {
    const std::optional<Reply> reply =
        best_reply(lookahead, trial, kUses, Horizon::Turn, forecast.value, trial.view().blocking());
    if (!reply) break;
    forecast = reply->forecast;
    trial = reply->after;
    lookahead.resolve(trial);
  }
  return forecast;
}

/// Leaves home the attackers that a trial loses against the plan's expectation, while that helps.
ObjectSet checked_attack(Lookahead& lookahead, const CombatPlanner::Attack& plan) {
  constexpr int kMostTrials = 4;
  Board& board = lookahead.board();
  const View& view = board.view();
  const auto worth_of = [&](const Forecast& forecast) {
    const int damage = view.life(view.opponent()) - forecast.their_life;
    return forecast.value + board.weights().attack_damage * damage / 10;
  };
  ObjectSet attack = plan.attackers;
  ObjectSet best = attack;
  Forecast forecast = try_attack(lookahead, attack);
  Points best_worth = worth_of(forecast);
  for (int count = 1; count <= kMostTrials && attack != view.declared(); ++count) {
    const ObjectSet surprises = (forecast.lost & attack) - plan.dead - view.declared();
    if (surprises.empty() && !forecast.is_defeat() && forecast.my_life >= view.life(view.me()))
      break;
    attack = surprises.empty() || count == kMostTrials ? view.declared() : attack - surprises;
    forecast = try_attack(lookahead, attack);
    if (worth_of(forecast) <= best_worth) continue;
    best = attack;
    best_worth = worth_of(forecast);
  }
  return best;
}

}  // namespace

bool Declarations::still_holds(const View& view) const {
  const bool continues = turn_ == view.turn() && kind_ == view.decision().kind &&
                         view.to_ask() != asked_about_ && (view.to_ask() - asked_about_).empty();
  if (!continues || view.declared() != fighters_ - view.to_ask()) return false;
  if (kind_ == DecisionKind::Attack) return true;
  return std::ranges::all_of(view.declared(),
                             [&](ObjectId id) { return view.object(id).blocks == blocks_[id]; });
}

void Declarations::plan(Lookahead& lookahead) {
  Board& board = lookahead.board();
  const View& view = board.view();
  if (view.decision().kind == DecisionKind::Attack) {
    const CombatPlanner::Attack attack =
        lookahead.planner().plan_attack(board, reach_of(board, view.me()));
    const bool is_checked =
        attack.attackers != view.declared() && needs_trial(board, attack.attackers);
    fighters_ = is_checked ? checked_attack(lookahead, attack) : attack.attackers;
    return;
  }
  const Reach reach = reach_of(board, view.opponent());
  lookahead.planner().plan_blocks(board, blocks_, &reach);
  fighters_.clear();
  for (const ObjectId id : view.declared() | view.to_ask())
    fighters_.set(id, blocks_[id] != kNoObject);
}

void Declarations::score(Lookahead& lookahead, std::span<Points> scores) {
  const View& view = lookahead.view();
  const Decision& decision = view.decision();
  if (!still_holds(view)) plan(lookahead);
  turn_ = view.turn();
  kind_ = decision.kind;
  asked_about_ = view.to_ask();
  std::ranges::transform(decision.options, scores.begin(), [&](const Option& option) {
    if (kind_ == DecisionKind::Block) return block_score(view, option, blocks_[decision.subject]);
    return (option.verb == Verb::Yes) == fighters_.has(decision.subject) ? 0 : kSecondBest;
  });
}

}  // namespace manamill
