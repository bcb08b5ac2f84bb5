#include "search/mcts/evaluate.hpp"

#include <algorithm>
#include <cmath>

#include "search/appraisal/combat_sides.hpp"

namespace manamill {
namespace {

constexpr Points kUnknownCard = 45;

/// What a standing is made of. Worths are in hundreds of points.
struct Assets {
  float life = 0;
  float army = 0;     ///< As printed.
  float synergy = 0;  ///< The rest of its worth.
  float spells = 0;   ///< In hand or on the stack.
  float cards = 0;    ///< In hand.
  float mana = 0;     ///< In play or in hand.
  float fixtures = 0;
  float influence = 0;
  float library = 0;
  float pressure = 0;  ///< The share of the opponent's life that one unblocked attack takes.
  float evasion = 0;   ///< The same for the attackers that nothing can block.
  float strike = 0;  ///< For the player who attacks next, the same for what gets past the blockers.
};

float hundreds(Points points) {
  return static_cast<float>(points) / 100;
}

/// The chance that the player's next card is a spell that they can cast to end the game.
float chance_of_an_out(const Board& board, Player player) {
  constexpr int kLargestBurn = 10;
  // The weight was fitted on real decks, which seldom hold more.
  constexpr float kMostOuts = 0.3F;
  const View& view = board.view();
  const int life = view.life(other(player));
  if (life > kLargestBurn) return 0;
  const int sources = board.mana_in_reach(player).sources;
  const ObjectSet unseen = view.unseen(player);
  int outs = 0;
  for (const ObjectId id : unseen) {
    const Card& card = view.card(id);
    if (card.modes.empty() || card.mana_value > sources) continue;
    const int burn = board.hints().ability(card.modes[0]).burn;
    const int most = burn != kVaries ? burn : card.cost.x_count > 0 ? sources - card.mana_value : 0;
    outs += most >= life ? 1 : 0;
  }
  return std::min(static_cast<float>(outs) / static_cast<float>(std::max(unseen.size(), 1)),
                  kMostOuts);
}

void count_cards(Board& board, Player player, Assets& assets) {
  const View& view = board.view();
  const ObjectSet known = view.hand(player);
  const int in_play = (view.permanents(player) & view.mana_sources()).size();
  const int sources = board.mana_in_reach(player).sources;
  Points spells = kUnknownCard * (view.hand_size(player) - known.size());
  for (const ObjectId id : known) {
    const Card& card = view.card(id);
    if (has_any(card.traits, trait::kLand)) continue;
    spells += std::max(board.hint(id).worth - 20 * std::max(card.mana_value - sources, 0), 15);
  }
  const auto count_spell = [&](const StackEntry& entry) {
    if (entry.is_spell && entry.controller == player) spells += board.hint(entry.source).worth + 20;
  };
  for (const StackEntry& entry : view.stack()) count_spell(entry);
  if (const StackEntry* entry = view.in_progress()) count_spell(*entry);
  assets.spells = hundreds(spells);
  assets.cards = static_cast<float>(view.hand_size(player));

  const Points in_reach = board.hints().lands_worth(sources);
  assets.mana = hundreds(in_reach - (in_reach - board.hints().lands_worth(in_play)) / 3);
  assets.fixtures = static_cast<float>(
      (view.permanents(player) - view.creatures() - view.auras() - view.mana_sources()).size());
  for (const ObjectId id : view.permanents(player) - (view.lands() - view.actors())) {
    assets.influence += hundreds(board.influence_worth(id));
  }
}

void count_creatures(Board& board, Player player, Assets& assets) {
  const Player rival = other(player);
  const ObjectSet guards = possible_blockers(board, rival);
  Points army = 0;
  Points printed = 0;
  int power = 0;
  int evasive = 0;
  for (const ObjectId id : board.creatures(player)) {
    const Body& body = board.body(id);
    army += body.worth;
    printed += board.hint(id).body.worth;
    if (!body.can_attack()) continue;
    const int hit = board.later_body(id).unblocked_hit();
    power += hit;
    const auto stops = [&](ObjectId guard) { return board.view().could_block(guard, id); };
    if (std::ranges::none_of(guards, stops)) evasive += hit;
  }
  const int life = std::max(board.view().life(rival), 1);
  assets.army = hundreds(printed);
  assets.synergy = hundreds(army - printed);
  assets.pressure = static_cast<float>(std::min(power, 2 * life)) / static_cast<float>(life);
  assets.evasion = static_cast<float>(std::min(evasive, life)) / static_cast<float>(life);

  const View& view = board.view();
  if (power == 0 || (view.active() == player) != comes_before(view.step(), Step::Blockers)) return;
  const int through = damage_through(view, future_attackers(board, player), guards - view.tapped());
  assets.strike = static_cast<float>(std::min(through, life)) / static_cast<float>(life);
}

Assets assets_of(Board& board, Player player) {
  const View& view = board.view();
  Assets assets;
  assets.life = hundreds(board.hints().life_worth(view.life(player)));
  assets.library = hundreds(library_worth(view.library_size(player)));
  count_cards(board, player, assets);
  count_creatures(board, player, assets);
  return assets;
}

}  // namespace

Evaluation evaluate_player(Board& board, Player player) {
  // The weights are a logistic regression on the results of games between greedy bots.
  const Assets has = assets_of(board, player);
  float outs = chance_of_an_out(board, player);
  // A player who is about to take lethal damage draws nothing.
  if (outs > 0 && assets_of(board, other(player)).strike >= 1) outs = 0;
  return {.life = 0.57F * has.life,
          .impact = 0.4F * has.army + 0.14F * has.fixtures + 0.4F * has.influence,
          .threat = 0.07F * has.pressure + 1.35F * has.evasion + 1.05F * has.strike +
                    (has.strike >= 1 ? 2.2F : 0),
          .synergy = 0.4F * has.synergy,
          .resources = 0.7F * std::sqrt(has.spells) + 0.15F * has.cards + 0.38F * has.mana,
          .potential = 0.97F * has.library + 4 * outs};
}

float expected_result(float lead) {
  // A judged position stays short of a finished game, so that a win at hand is always taken.
  constexpr float kSurest = 0.98F;
  return kSurest * std::tanh(lead / 2);
}

}  // namespace manamill
