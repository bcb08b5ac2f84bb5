#include "search/mcts/evaluate.hpp"

#include <cmath>

namespace manamill {
namespace {

constexpr Points kUnknownCard = 45;

/// What a standing is made of. Worths are in hundreds of points.
struct Assets {
  float life = 0;
  float army = 0;     ///< As printed.
  float synergy = 0;  ///< The rest of its worth.
  float creatures = 0;
  float spells = 0;  ///< In hand or on the stack.
  float mana = 0;    ///< In play or in hand.
  float fixtures = 0;
  float library = 0;
  float pressure = 0;  ///< The share of the opponent's life that one unblocked attack takes.
  float evasion = 0;   ///< The same for the attackers that nothing can block.
  float turn = 0;      ///< 1 for the player who attacks next.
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
  const int sources = board.sources_in_reach(player);
  const ObjectSet unseen = view.unseen(player);
  int outs = 0;
  for (const ObjectId id : unseen) {
    const Card& card = view.card(id);
    if (card.modes.empty() || card.mana_value > sources) continue;
    outs += board.hints().ability(card.modes[0]).burn >= life ? 1 : 0;
  }
  return std::min(static_cast<float>(outs) / static_cast<float>(std::max(unseen.size(), 1)),
                  kMostOuts);
}

void count_cards(Board& board, Player player, Assets& assets) {
  const View& view = board.view();
  const ObjectSet known = view.hand(player);
  const int in_play = (view.permanents(player) & view.mana_sources()).size();
  const int sources = board.sources_in_reach(player);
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

  Points mana = 0;
  for (int count = 1; count <= std::min(sources, 8); ++count) {
    mana += count <= in_play ? land_worth(count) : land_worth(count) * 2 / 3;
  }
  assets.mana = hundreds(mana);
  assets.fixtures = static_cast<float>(
      (view.permanents(player) - view.creatures() - view.auras() - view.mana_sources()).size());
}

void count_creatures(Board& board, Player player, Assets& assets) {
  const Player rival = other(player);
  Traits guards = 0;
  bool has_blocker = false;
  for (const ObjectId id : board.creatures(rival)) {
    const Body& body = board.body(id);
    if (body.has(trait::kCantBlock)) continue;
    guards |= body.traits;
    has_blocker = true;
  }
  Points army = 0;
  Points printed = 0;
  int power = 0;
  int evasive = 0;
  for (const ObjectId id : board.creatures(player)) {
    const Body& body = board.body(id);
    army += body.worth;
    printed += board.hint(id).body.worth;
    if (body.can_attack() || !body.has(trait::kCantBlock)) ++assets.creatures;
    if (!body.can_attack()) continue;
    const int hit = std::max(body.power - body.passing_power, 0);
    power += hit;
    if (!has_blocker || !traits_allow_block(guards, body.traits)) evasive += hit;
  }
  const int life = std::max(board.view().life(rival), 1);
  assets.army = hundreds(printed);
  assets.synergy = hundreds(army - printed);
  assets.pressure = static_cast<float>(std::min(power, 2 * life)) / static_cast<float>(life);
  assets.evasion = static_cast<float>(std::min(evasive, life)) / static_cast<float>(life);
}

Assets assets_of(Board& board, Player player) {
  const View& view = board.view();
  Assets assets;
  assets.life = hundreds(life_worth(view.life(player)));
  assets.library = hundreds(library_worth(view.library_size(player)));
  assets.turn = (view.active() == player) == comes_before(view.step(), Step::Blockers) ? 1 : 0;
  count_cards(board, player, assets);
  count_creatures(board, player, assets);
  return assets;
}

/// Whether the player is attacked next, for more than they can block or bear.
bool dies_before_drawing(Board& board, Player player) {
  const Assets rival = assets_of(board, other(player));
  return rival.turn > 0 && rival.evasion >= 1;
}

}  // namespace

Evaluation evaluate_player(Board& board, Player player) {
  // The weights are a logistic regression on the results of games between greedy bots.
  const Assets has = assets_of(board, player);
  float outs = chance_of_an_out(board, player);
  if (outs > 0 && dies_before_drawing(board, player)) outs = 0;
  return {.life = 0.95F * has.life,
          .impact = 0.5F * has.army - 0.1F * has.creatures + 0.2F * has.fixtures,
          .threat = 0.5F * has.pressure + 1.9F * has.evasion + 0.14F * has.turn,
          .synergy = 0.5F * has.synergy,
          .resources = 0.4F * has.spells + 0.36F * has.mana,
          .potential = 1.4F * has.library + 9 * outs};
}

float expected_result(float lead) {
  // A judged position stays short of a finished game, so that a win at hand is always taken.
  constexpr float kSurest = 0.98F;
  return kSurest * std::tanh(lead / 2);
}

}  // namespace manamill
