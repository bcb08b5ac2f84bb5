#include "search/greedy/combat_plan.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "search/greedy/mana.hpp"
#include "search/greedy/scores.hpp"

namespace manamill {
namespace {

/// The worth of an attack that gains nothing even before the counterattack that it invites.
constexpr Points kPointless = kNever / 2;

int leaning(int share, int per_lead, Points lead) {
  return std::clamp(share + per_lead * lead / 100, share / 3, 3 * share);
}

/// How a defender weighs life against creatures.
int block_life_percent(const Weights& weights, Points attackers_lead) {
  return leaning(weights.block_life_percent, weights.block_life_percent_per_lead, attackers_lead);
}

/// Weighs attacks: what the defender's best blocks leave of one, less the attack that it invites.
class AttackEvaluator {
 public:
  AttackEvaluator(Board& board, BlockPlanner& fight, BlockPlanner& counterattack, Race& race,
                  const ObjectSet& able, const Reach& reach);

  struct Verdict {
    Points worth = 0;
    ObjectSet dead;
    ObjectSet doubtful;  ///< The attackers that might do more good at home.
  };

  /// The worth may be too high where it is no more than `to_beat`.
  [[nodiscard]] Verdict weigh(const ObjectSet& attack, Points to_beat);
  /// The most that no attack can be worth.
  [[nodiscard]] Points most_at_home() const { return home_race_; }
  [[nodiscard]] ObjectSet undeterred(const ObjectSet& able) const {
    return fight_->undeterred(able, their_blockers_);
  }

 private:
  [[nodiscard]] Verdict judge(const ObjectSet& attack, const BlockPlanner::Result& result,
                              Points to_beat);
  [[nodiscard]] Points counterattack(const ObjectSet& dead, const ObjectSet& away);

  Board* board_;
  BlockPlanner* fight_;
  BlockPlanner* counterattack_;
  Race* race_;
  ObjectSet their_blockers_;
  ObjectSet their_attackers_;
  ObjectSet my_blockers_;
  ObjectSet vigilant_;
  ObjectSet restful_;  ///< Those with an ability that needs them untapped.
  ObjectSet mana_makers_;
  int spare_mana_ = 0;  ///< After the creatures that are to be cast once the attack is over.
  Points zeal_ = 0;     ///< What an attack is worth for each attacker, whatever comes of it.
  Points home_race_ = 0;
  bool has_set_up_counterattack_ = false;
  int life_percent_ = 0;
  int counterattack_percent_ = 0;
  int damage_tenths_ = 0;
  bool is_outgunned_ = false;  ///< The defender's power comes near the attacker's life.
};

AttackEvaluator::AttackEvaluator(Board& board, BlockPlanner& fight, BlockPlanner& counterattack,
                                 Race& race, const ObjectSet& able, const Reach& reach)
    : board_(&board), fight_(&fight), counterattack_(&counterattack), race_(&race) {
  const View& view = board.view();
  const Weights& weights = board.weights();
  const Player me = view.active();
  const Player them = other(me);
  const Points lead = board.lead(me);
  their_blockers_ = possible_blockers(board, them) - view.tapped();
  their_attackers_ = future_attackers(board, them);
  is_outgunned_ = 3 * damage_through(view, their_attackers_, {}) >= 2 * view.life(me);
  const ComingCreatures coming = coming_creatures(board, me);
  spare_mana_ = coming.spare_mana;
  mana_makers_ = able & view.mana_sources();
  my_blockers_ = (possible_blockers(board, me) - view.tapped()) | coming.cards;

  CombatSide attack = side_now(board, me, able);
  attack.mana = std::min(attack.mana, spare_mana_);
  race.set_up(board, coming.cards);
  int surprise = reach.boosted;
  for (const Boost& boost : reach.boosts) surprise -= boost.tapping == kNoObject ? 0 : boost.power;
  set_up_combat(board, fight, attack, side_now(board, them, their_blockers_),
                {.reach = std::max(surprise, reach.burn),
                 .life_percent = block_life_percent(weights, lead),
                 .boosts = reach.boosts});
  home_race_ = race.worth({}, view.tapped(), 0);
  for (const ObjectId id : able) {
    vigilant_.set(id, board.body(id).has(trait::kVigilance));
    restful_.set(id, board.hint(id).tap_cost > 0);
  }
  mana_makers_ -= vigilant_;
  restful_ -= vigilant_;
  life_percent_ = leaning(weights.attack_life_percent, weights.attack_life_percent_per_lead, lead);
  counterattack_percent_ =
      leaning(weights.counterattack_percent, weights.counterattack_percent_per_lead, -lead);
  damage_tenths_ =
      weights.attack_damage + weights.attack_damage_per_burn * board.deck(me).burn / 10;
  // A player who would run out of cards first has less and less to lose.
  const int cards = view.library_size(me);
  zeal_ = weights.attack_zeal;
  if (cards < view.library_size(them)) {
    zeal_ += weights.zeal_per_card * std::max(weights.short_library - cards, 0);
  }
}

Points AttackEvaluator::counterattack(const ObjectSet& dead, const ObjectSet& away) {
  if (!std::exchange(has_set_up_counterattack_, true)) {
    const View& view = board_->view();
    const Player me = view.active();
    const Player them = other(me);
    set_up_later_combat(*board_, *counterattack_,
                        {them, their_attackers_, board_->lands(them).size()},
                        {me, my_blockers_, spare_mana_}, {.life = view.life(me)});
  }
  return counterattack_->threat(their_attackers_ - dead, my_blockers_ - away - dead);
}

AttackEvaluator::Verdict AttackEvaluator::weigh(const ObjectSet& attack, Points to_beat) {
  const BlockPlanner::Result result = fight_->defend(attack, their_blockers_);
  Verdict verdict = judge(attack, result, to_beat);
  // A defender with a large army may rather keep it, and strike back.
  if (result.kills > 0 && !result.lethal && verdict.worth > to_beat && is_outgunned_) {
    const Verdict unblocked = judge(attack, fight_->defend(attack, {}), kNever);
    verdict.worth = std::min(verdict.worth, unblocked.worth);
    verdict.doubtful |= unblocked.doubtful;
  }
  return verdict;
}

AttackEvaluator::Verdict AttackEvaluator::judge(const ObjectSet& attack,
                                                const BlockPlanner::Result& result,
                                                Points to_beat) {
  const Weights& weights = board_->weights();
  if (result.lethal) return {result.gain() + result.damage, result.dead};
  Verdict verdict{.dead = result.dead,
                  .doubtful = attack & (result.dead | restful_ | mana_makers_)};
  verdict.worth = percent(result.kills, weights.attack_kill_percent) -
                  percent(result.losses, weights.attack_loss_percent) +
                  percent(result.life, life_percent_) + damage_tenths_ * result.damage / 10;
  // An even trade is the defender's to choose, so it is no reason to attack.
  const bool is_idle = result.damage == 0 && result.kills <= result.losses;
  verdict.worth +=
      is_idle ? (attack.any() ? -weights.idle_attack_price : 0) : zeal_ * attack.size();
  if ((attack & mana_makers_).size() > spare_mana_) verdict.worth -= weights.attack_mana_price;
  for (const ObjectId id : (attack & restful_)) verdict.worth -= board_->hint(id).tap_cost;

  const ObjectSet away = (attack - vigilant_) & my_blockers_;
  const Points race = race_->worth(result.dead, away | board_->view().tapped(), result.damage);
  verdict.worth += race;
  if (race < 0) verdict.doubtful |= away;
  if (verdict.worth <= to_beat) return verdict;
  if (verdict.worth <= home_race_ && attack != board_->view().declared()) {
    verdict.worth = kPointless;
    return verdict;
  }
  Points threat = counterattack(result.dead, away);
  if (threat > 0) verdict.doubtful |= away;
  if (threat >= kWin) {
    verdict.worth -= weights.counterattack_death;
    threat -= 2 * kWin;
  }
  verdict.worth -= percent(threat, counterattack_percent_);
  return verdict;
}

}  // namespace

/// Starts from the best of a safe attack, an all-out one, and the all-out one without those that
/// would die in it. Then it tries leaving each creature home, or sending it.
CombatPlanner::Attack CombatPlanner::plan_attack(Board& board, const Reach& reach) {
  constexpr int kRetreats = 3;
  constexpr int kEffort = 48;
  const View& view = board.view();
  ObjectSet open;
  for (const ObjectId id : view.to_ask()) {
    const Body& body = board.body(id);
    const bool deals_damage = body.power > 0 ? !body.harmless : view.actors().has(id);
    open.set(id, deals_damage || body.has(trait::kLure));
  }
  if (open.empty()) return {view.declared()};

  const ObjectSet all = view.declared() | open;
  AttackEvaluator evaluator(board, fight_, counterattack_, race_, all, reach);
  ObjectSet attackers = view.declared() | evaluator.undeterred(open);
  // Staying home is weighed last, and only if some attack has a point.
  AttackEvaluator::Verdict best{kPointless};
  if (attackers != view.declared()) best = evaluator.weigh(attackers, kNever);
  if (best.worth == kPointless) attackers = view.declared();
  const auto consider = [&](const ObjectSet& attack) {
    const AttackEvaluator::Verdict verdict = evaluator.weigh(attack, best.worth);
    if (verdict.worth > best.worth) std::tie(best, attackers) = std::pair(verdict, attack);
    return verdict.dead;
  };
  ObjectSet bold = all;
  int changes_left = kEffort / view.creatures().size();
  for (int round = 0; round < std::clamp(changes_left, 1, kRetreats) && bold != attackers;
       ++round) {
    const ObjectSet dead = consider(bold) & open & bold;
    if (dead.empty()) break;
    bold -= dead;
  }
  // Of like creatures side by side, one stands for all until it changes the plan.
  ObjectId refused = kNoObject;
  for (const ObjectId id : open) {
    const bool attacks = attackers.has(id);
    const bool repeats = refused != kNoObject && attackers.has(refused) == attacks &&
                         view.object(refused) == view.object(id);
    if (repeats || (attacks && !best.doubtful.has(id)) || --changes_left < 0) continue;
    consider(attacks ? attackers - ObjectSet::of(id) : attackers | ObjectSet::of(id));
    refused = attackers.has(id) == attacks ? id : kNoObject;
  }
  if (best.worth <= evaluator.most_at_home() && attackers != view.declared())
    consider(view.declared());
  return {attackers, best.dead};
}

void CombatPlanner::plan_blocks(Board& board, Blocks& blocks, const Reach* reach) {
  const View& view = board.view();
  const Player attacker = view.active();
  const ObjectSet blockers = view.declared() | view.to_ask();
  set_up_combat(board, fight_, side_now(board, attacker, view.attacking()),
                side_now(board, other(attacker), blockers),
                {.life_percent = block_life_percent(board.weights(), board.lead(attacker)),
                 .boosts = reach ? reach->boosts : Boosts{}});
  static_cast<void>(fight_.defend(view.attacking(), blockers));
  if (reach) {
    race_.set_up(board);
    fight_.improve_blocks([&](const BlockPlanner::Result& result) {
      return percent(race_.worth(result.dead, view.tapped(), result.damage),
                     board.weights().race_block_percent);
    });
  }
  for (const ObjectId id : blockers) blocks[id] = fight_.blocked_by(id);
}

Points block_score(const View& view, const Option& option, ObjectId planned) {
  if (option.object == planned) return 0;
  // Like attackers are offered as one, which need not be the one planned for.
  const bool is_twin = option.object != kNoObject && planned != kNoObject &&
                       view.object(option.object) == view.object(planned) &&
                       !view.blocked().has(option.object);
  return is_twin ? kSecondBest / 2 : kSecondBest;
}

}  // namespace manamill
