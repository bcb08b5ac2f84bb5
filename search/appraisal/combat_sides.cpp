#include "search/appraisal/combat_sides.hpp"

namespace manamill {
namespace {

/// Spends the side's mana on what `holder`, the creature itself or its Aura, can do for it.
void spend_on(const Board& board, Body& body, ObjectId holder, CombatSide& side) {
  constexpr int kMostBoosts = 20;
  const CardHint& hint = board.hint(holder);
  const CardPool& pool = board.pool();
  if (hint.regenerator != kNoAbility && body.regenerations == 0) {
    const Cost& cost = pool.ability(hint.regenerator).cost;
    if (cost.mana.total() <= side.mana && 4 * cost.life < board.view().life(side.player)) {
      body.regenerations = 1;
      side.mana -= cost.mana.total();
    }
  }
  if (hint.booster != kNoAbility) {
    const Ability& boost = pool.ability(hint.booster);
    const Instruction& pump = pool.instruction(boost.begin);
    const int times =
        std::min(side.mana / boost.cost.mana.total(), boost.once_per_turn ? 1 : kMostBoosts);
    body.power += times * std::clamp<int>(pump.amount.value, 0, kMostBoosts);
    body.toughness += times * std::clamp<int>(pump.second.value, 0, kMostBoosts);
    // Toughness is only bought for one that needs it, and that is seldom more than one.
    if (pump.amount.value > 0) side.mana -= times * boost.cost.mana.total();
  }
}

Body with_abilities(const Board& board, Body body, CombatSide& side) {
  const View& view = board.view();
  if (view.actors().empty() || body.has(trait::kNoActivation)) return body;
  if (view.actors().has(body.id)) spend_on(board, body, body.id, side);
  for (const ObjectId aura : view.auras() & view.actors() & view.permanents(side.player)) {
    if (view.object(aura).host == body.id) spend_on(board, body, aura, side);
  }
  return body;
}

void enlist(const Board& board, BlockPlanner& planner, CombatSide attack, CombatSide defence,
            auto picture) {
  planner.clear();
  for (const ObjectId id : attack.creatures) {
    planner.add_attacker(with_abilities(board, picture(id), attack));
  }
  for (const ObjectId id : defence.creatures) {
    planner.add_blocker(with_abilities(board, picture(id), defence));
  }
}

}  // namespace

ObjectSet future_attackers(Board& board, Player player) {
  const View& view = board.view();
  ObjectSet able = board.creatures(player);
  for (const ObjectId id : able) {
    const Body& body = board.body(id);
    const bool stays_tapped =
        view.tapped().has(id) && (body.has(trait::kNoUntap) || view.skips_untap().has(id));
    if (!body.can_attack() || stays_tapped || (body.power <= 0 && !view.actors().has(id))) {
      able.remove(id);
    }
  }
  return able;
}

ObjectSet possible_blockers(Board& board, Player player) {
  ObjectSet able = board.creatures(player);
  for (const ObjectId id : able) {
    if (board.body(id).has(trait::kCantBlock)) able.remove(id);
  }
  return able;
}

ObjectSet casualties(Board& board, ObjectId attacker, ObjectId helped, const Boost& boost) {
  const View& view = board.view();
  const auto picture = [&](ObjectId id) {
    return id == helped ? with_boost(board.body(id), boost) : board.body(id);
  };
  FixedList<Body, 8> blockers;
  for (const ObjectId id : view.blocking()) {
    if (view.object(id).blocks == attacker && !blockers.full()) blockers.push_back(picture(id));
  }
  ObjectSet dead;
  dead.set(attacker, board.body(attacker).doomed);
  if (blockers.empty()) return dead;
  const FightResult result = fight_result(picture(attacker), {blockers.begin(), blockers.size()},
                                          squad_of(blockers.size()) - 1);
  dead.set(attacker, result.attacker_dies);
  for (std::size_t index = 0; index < blockers.size(); ++index) {
    dead.set(blockers[index].id, (result.dead_blockers & squad_of(index)) != 0);
  }
  return dead;
}

CombatSide side_now(Board& board, Player player, const ObjectSet& creatures) {
  const View& view = board.view();
  const bool has_abilities = (view.actors() & view.permanents(player)).any();
  return {player, creatures, has_abilities ? board.mana(player) : 0};
}

void set_up_combat(Board& board, BlockPlanner& planner, const CombatSide& attack,
                   const CombatSide& defence, BlockPlanner::Stakes stakes) {
  enlist(board, planner, attack, defence, [&](ObjectId id) { return board.body(id); });
  stakes.life = lethal_damage(board.view(), defence.player);
  planner.begin(board.view(), stakes);
}

void set_up_later_combat(Board& board, BlockPlanner& planner, const CombatSide& attack,
                         const CombatSide& defence, const BlockPlanner::Stakes& stakes) {
  enlist(board, planner, attack, defence, [&](ObjectId id) {
    if (board.view().creatures().has(id)) return board.later_body(id);
    Body printed = board.hint(id).body;
    printed.id = id;
    return printed;
  });
  planner.begin(board.view(), stakes);
}

}  // namespace manamill
