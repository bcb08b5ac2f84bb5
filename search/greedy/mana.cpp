// Mulligans, the choice of a land, and mana that costs more than a tap.

#include <algorithm>

#include "search/appraisal/effect_simulator.hpp"
#include "search/greedy/scores.hpp"

namespace manamill {
namespace {

/// What is left of a cost after `amount` mana of one of those types goes towards it.
ManaCost reduced_cost(ManaCost cost, ManaMask types, int amount) {
  for (int color = 0; color < kColorCount; ++color) {
    if ((types & (1U << color)) == 0 || cost.pips[color] == 0) continue;
    const int used = std::min<int>(amount, cost.pips[color]);
    cost.pips[color] -= used;
    amount -= used;
    break;
  }
  cost.generic -= std::min<int>(amount, cost.generic);
  return cost;
}

}  // namespace

bool keeps_hand(Board& board) {
  const View& view = board.view();
  const Player me = view.me();
  const int taken = view.mulligans(me);
  const int lands = board.sources_in_reach(me);
  if (taken >= 3) return true;
  if (taken == 2) return lands >= 1 && lands <= 6;
  if (lands < 2 || lands > 5) return false;
  if (taken == 1) return true;

  // Seven cards must hold something to do with these lands and about two more.
  const ManaMask colors = board.colors_in_reach(me);
  return std::ranges::any_of(view.hand(me), [&](ObjectId id) {
    const Card& card = view.card(id);
    return !has_any(card.traits, trait::kLand) && (card.cost_colors & ~colors) == 0 &&
           card.mana_value <= lands + (lands > 2 ? 2 : 1);
  });
}

Points land_score(Appraiser& appraiser, ObjectId land) {
  Board& board = appraiser.board();
  const View& view = board.view();
  const Player me = view.me();
  const Card& card = view.card(land);
  const ManaMask colors = printed_colors(card);
  const bool slow = has_any(card.traits, trait::kEntersTapped);
  Points score =
      2 * board.color_gain(colors, board.colors_in_play(me)) + board.color_gain(colors, 0) / 4;

  // The best card that it lets be cast at once; a land that enters tapped goes on a quiet turn.
  Points enabled = 0;
  for (const ObjectId id : view.hand(me)) {
    const Card& spell = view.card(id);
    if (spell.modes.empty() || spell.mana_value > board.mana(me) + 1) continue;
    if (!view.can_pay(me, slow ? spell.cost : reduced_cost(spell.cost, colors, 1))) continue;
    enabled = std::max(enabled, 20 * spell.mana_value);
  }
  score += enabled + (slow ? 12 : 0) - (card.yield.painful != 0 ? 3 : 0);
  if (view.listeners().empty()) return score;

  Forecast& forecast = appraiser.fresh_forecast();
  EffectSimulator(forecast, {.source = land, .controller = me, .is_spell = true}).resolve();
  return forecast.seat(me).life > 0 ? score : kNever;
}

int pain_of(Board& board, const ManaCost& cost) {
  const View& view = board.view();
  const Player me = view.me();
  const int mana = cost.total();
  // Painful lands are the solver's last resort, so they matter only at the last few lives.
  const bool is_frail = view.life(me) <= 2 * mana;
  if (view.listeners().empty() && !is_frail) return 0;

  const ObjectSet sources = (view.permanents(me) & view.mana_sources()) - view.tapped();
  int land_damage = 0;
  int stings = 0;
  for (const ObjectId id : view.listeners()) {
    land_damage += board.hint(id).land_damage * mana;
    const ObjectId host = view.object(id).host;
    if (is_frail && sources.has(host == kNoObject ? id : host)) stings += board.hint(id).tap_damage;
  }
  int painful = 0;
  for (const ObjectId id : sources) painful += view.card(id).yield.painful != 0 ? 1 : 0;
  return land_damage + std::min(stings, 2 * mana) +
         (is_frail ? std::min(painful, mana - cost.generic) : 0);
}

Points mana_ability_gain(Appraiser& appraiser, const StackEntry& entry) {
  Board& board = appraiser.board();
  const View& view = board.view();
  const Player me = view.me();
  const Ability& ability = view.pool().ability(entry.ability);
  if (ability.is_plain_mana() || view.mana_pool(me) != ManaPool{}) return 0;
  const Instruction& add = view.pool().instruction(ability.begin);

  Points best = 0;
  for (const ObjectId id : view.hand(me)) {
    const CardHint& hint = board.hint(id);
    if (!hint.body.has(trait::kCreature) || view.can_pay(me, view.casting_cost(id))) continue;
    ManaCost cost = reduced_cost(view.casting_cost(id), add.index, add.amount.value);
    cost += ability.cost.mana;
    if (ability.cost.tap && view.mana_sources().has(entry.source)) ++cost.generic;
    // The creature would come anyway, a turn or more later.
    if (view.can_pay(me, cost)) best = std::max(best, hint.body.worth / 2);
  }
  return best == 0 ? 0 : best + appraiser.gain_of(entry, 1);
}

}  // namespace manamill
