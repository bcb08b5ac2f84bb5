#include "search/greedy/mana.hpp"

#include <algorithm>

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
  const auto [lands, colors] = board.mana_in_reach(me);
  if (taken >= 3) return true;
  if (taken == 2) return lands >= 1 && lands <= 6;
  if (lands < 2 || lands > 5) return false;
  if (taken == 1) return true;

  // Seven cards must hold something to do with these lands and about two more.
  return std::ranges::any_of(view.hand(me), [&, lands = lands, colors = colors](ObjectId id) {
    const Card& card = view.card(id);
    return !has_any(card.traits, trait::kLand) && (card.cost_colors & ~colors) == 0 &&
           card.mana_value <= lands + (lands > 2 ? 2 : 1);
  });
}

Points land_score(Board& board, ObjectId land) {
  const View& view = board.view();
  const Player me = view.me();
  const Card& card = view.card(land);
  const ManaMask colors = printed_colors(card);
  const bool slow = has_any(card.traits, trait::kEntersTapped);
  Points score = 2 * board.color_gain(me, colors, board.colors_in_play(me)) +
                 board.color_gain(me, colors, 0) / 4;

  // The best card that it lets be cast at once; a land that enters tapped goes on a quiet turn.
  Points enabled = 0;
  for (const ObjectId id : view.hand(me)) {
    const Card& spell = view.card(id);
    if (spell.modes.empty() || spell.mana_value > board.mana(me) + 1) continue;
    if (!view.can_pay(me, slow ? spell.cost : reduced_cost(spell.cost, colors, 1))) continue;
    enabled = std::max(enabled, 20 * spell.mana_value);
  }
  return score + enabled + (slow ? 12 : 0) - (card.yield.painful != 0 ? 3 : 0);
}

ComingCreatures coming_creatures(Board& board, Player player) {
  const View& view = board.view();
  ComingCreatures coming{.spare_mana = board.mana(player)};
  ManaCost spent;
  while (true) {
    ObjectId best = kNoObject;
    for (const ObjectId id : view.hand(player) - coming.cards) {
      const Card& card = view.card(id);
      if (!has_any(card.traits, trait::kCreature) || card.mana_value > coming.spare_mana ||
          (best != kNoObject && board.hint(id).body.worth <= board.hint(best).body.worth)) {
        continue;
      }
      ManaCost both = spent;
      both += card.cost;
      if (view.can_pay(player, both)) best = id;
    }
    if (best == kNoObject) return coming;
    coming.cards.add(best);
    coming.spare_mana -= view.card(best).mana_value;
    spent += view.card(best).cost;
  }
}

}  // namespace manamill
