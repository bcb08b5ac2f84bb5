#include "search/greedy/combat_plan.hpp"

#include <algorithm>

#include "search/greedy/scores.hpp"

namespace manamill {
namespace {

/// Weighs attacks: what the defender's best blocks leave of one, less the attack that it invites.
class AttackScales {
 public:
  AttackScales(Appraiser& appraiser, BlockPlanner& counterattack, const ObjectSet& able);

  struct Verdict {
    Points worth = 0;
    ObjectSet doubtful;  ///< The attackers that might do more good at home.
  };

  [[nodiscard]] Verdict weigh(const ObjectSet& attack);
  [[nodiscard]] ObjectSet undeterred(const ObjectSet& able) const {
    return planner_->undeterred(able, their_blockers_);
  }

 private:
  Board* board_;
  BlockPlanner* planner_;
  BlockPlanner* counterattack_;
  ObjectSet their_blockers_;
  ObjectSet their_attackers_;
  ObjectSet my_blockers_;
  ObjectSet vigilant_;
  ObjectSet restful_;
  Points zeal_ = 0;  ///< What an attack is worth for each attacker, whatever comes of it.
};

AttackScales::AttackScales(Appraiser& appraiser, BlockPlanner& counterattack, const ObjectSet& able)
    : board_(&appraiser.board()), planner_(&appraiser.planner()), counterattack_(&counterattack) {
  const View& view = appraiser.view();
  const Player me = view.me();
  const Player them = view.opponent();
  const int reach = view.hand_size(me) > 0 ? appraiser.reach_in_hand(board_->mana(me), true) : 0;
  Forecast& forecast = appraiser.fresh_forecast();
  their_blockers_ = possible_blockers(forecast, them) - view.tapped();
  their_attackers_ = future_attackers(forecast, them);
  my_blockers_ = possible_blockers(forecast, me) - view.tapped();
  const auto mana_of = [&](Player player) {
    return (view.actors() & view.permanents(player)).any() ? board_->mana(player) : 0;
  };
  combat_side(forecast, *planner_, {me, able, mana_of(me)}, {them, their_blockers_, mana_of(them)},
              reach);
  combat_side(forecast, counterattack, {them, their_attackers_, board_->lands(them).size()},
              {me, my_blockers_, mana_of(me)});
  for (const ObjectId id : able) {
    vigilant_.set(id, board_->body(id).has(trait::kVigilance));
    restful_.set(id, board_->hint(id).tap_cost > 0);
  }
  restful_ -= vigilant_;
  // A player who would run out of cards first has less and less to lose.
  const int cards = view.library_size(me);
  zeal_ = 6;
  if (cards < view.library_size(them)) zeal_ += 3 * std::max(30 - cards, 0);
}

AttackScales::Verdict AttackScales::weigh(const ObjectSet& attack) {
  constexpr Points kDeathNextTurn = kWin / 10;
  const BlockPlanner::Result result = planner_->defend(attack, their_blockers_);
  if (result.gain >= kWin) return {result.gain};
  Verdict verdict{result.gain + 3 * result.damage + zeal_ * attack.size(),
                  attack & (result.dead | restful_)};
  for (const ObjectId id : (attack & restful_)) verdict.worth -= board_->hint(id).tap_cost;

  const ObjectSet away = (attack - vigilant_) & my_blockers_;
  const Points threat =
      counterattack_->threat(their_attackers_ - result.dead, my_blockers_ - away - result.dead);
  verdict.worth -= threat >= kWin ? kDeathNextTurn + (threat - 2 * kWin) / 2 : threat * 6 / 10;
  if (threat > 0) verdict.doubtful |= away;
  return verdict;
}

}  // namespace

bool CombatPlan::still_holds(const View& view) const {
  const bool continues = turn_ == view.turn() && kind_ == view.decision().kind &&
                         view.to_ask() != asked_about_ && (view.to_ask() - asked_about_).empty();
  if (!continues || view.declared() != fighters_ - view.to_ask()) return false;
  if (kind_ == DecisionKind::Attack) return true;
  return std::ranges::all_of(view.declared(),
                             [&](ObjectId id) { return view.object(id).blocks == blocks_[id]; });
}

/// Starts from the better of a safe attack and an all-out one, then tries leaving each creature
/// home.
void CombatPlan::plan_attack(Appraiser& appraiser) {
  const View& view = appraiser.view();
  ObjectSet open;
  for (const ObjectId id : view.to_ask()) {
    const Body& body = appraiser.board().body(id);
    open.set(id, body.power > 0 || body.has(trait::kLure) || view.actors().has(id));
  }
  fighters_ = view.declared();
  if (open.empty()) return;

  AttackScales scales(appraiser, counterattack_, open | view.declared());
  const ObjectSet safe = view.declared() | scales.undeterred(open);
  const ObjectSet all = view.declared() | open;
  fighters_ = safe;
  AttackScales::Verdict best = scales.weigh(safe);
  const auto consider = [&](const ObjectSet& attack) {
    const AttackScales::Verdict verdict = scales.weigh(attack);
    if (verdict.worth <= best.worth) return;
    best = verdict;
    fighters_ = attack;
  };
  if (all != safe) consider(all);
  for (const ObjectId id : open) {
    if (best.doubtful.has(id)) consider(fighters_ - ObjectSet::of(id));
  }
  if (best.worth < 0 && fighters_ != view.declared()) consider(view.declared());
}

void CombatPlan::plan_blocks(Appraiser& appraiser) {
  const View& view = appraiser.view();
  Board& board = appraiser.board();
  const ObjectSet blockers = view.declared() | view.to_ask();
  const auto side = [&](Player player, const ObjectSet& creatures) {
    const bool has_tricks = (view.actors() & view.permanents(player)).any();
    return CombatSide{player, creatures, has_tricks ? board.mana(player) : 0};
  };
  BlockPlanner& planner = appraiser.planner();
  combat_side(appraiser.fresh_forecast(), planner, side(view.opponent(), view.attacking()),
              side(view.me(), blockers));
  static_cast<void>(planner.defend(view.attacking(), blockers));
  fighters_.clear();
  for (const ObjectId id : blockers) {
    blocks_[id] = planner.blocked_by(id);
    fighters_.set(id, blocks_[id] != kNoObject);
  }
}

void CombatPlan::score_attack(Appraiser& appraiser, std::span<Points> scores) {
  const View& view = appraiser.view();
  const Decision& decision = view.decision();
  if (!still_holds(view)) plan_attack(appraiser);
  turn_ = view.turn();
  kind_ = decision.kind;
  asked_about_ = view.to_ask();
  for (std::size_t index = 0; index < scores.size(); ++index) {
    const bool attacks = decision.options[index].verb == Verb::Yes;
    scores[index] = attacks == fighters_.has(decision.subject) ? 0 : kSecondBest;
  }
}

void CombatPlan::score_block(Appraiser& appraiser, std::span<Points> scores) {
  const View& view = appraiser.view();
  const Decision& decision = view.decision();
  if (!still_holds(view)) plan_blocks(appraiser);
  turn_ = view.turn();
  kind_ = decision.kind;
  asked_about_ = view.to_ask();
  const ObjectId planned = blocks_[decision.subject];
  for (std::size_t index = 0; index < scores.size(); ++index) {
    const ObjectId attacker = decision.options[index].object;
    // Like attackers are offered as one, which need not be the one planned for.
    const bool is_twin = attacker != kNoObject && planned != kNoObject &&
                         view.object(attacker) == view.object(planned) &&
                         !view.blocked().has(attacker);
    scores[index] = is_twin ? kSecondBest / 2 : kSecondBest;
    if (attacker == planned) scores[index] = 0;
  }
}

}  // namespace manamill
