#include "search/appraisal/standing.hpp"

namespace manamill {
namespace {

/// A card beyond the largest hand will most likely be discarded.
constexpr Points kSurplusCard = 15;

Points mana_standing(const Board& board, Player player, int lands_in_hand) {
  const View& view = board.view();
  const CardHints& hints = board.hints();
  const ObjectSet sources = (view.permanents(player) & view.mana_sources()) - view.creatures();
  const int lands = board.lands(player).size();
  int in_play = lands + (sources - view.lands()).size();
  for (const ObjectId id : sources& view.rich_sources()) in_play += view.mana_yield(id) - 1;
  const Points own = hints.lands_worth(lands);
  const Points all = hints.lands_worth(in_play);
  return own + percent(all - own, board.weights().other_mana_percent) +
         percent(hints.lands_worth(in_play + lands_in_hand) - all,
                 board.weights().land_in_hand_percent);
}

Points hand_and_mana_standing(const Board& board, Player player, const ObjectSet& guessed) {
  const View& view = board.view();
  const ObjectSet known = view.hand(player) - guessed;
  const int unknown = view.hand_size(player) - known.size();
  const int room = std::clamp(kHandSize + 1 - known.size(), 0, unknown);
  Points worth = room * kCardPoints + (unknown - room) * kSurplusCard;
  if (known.empty()) return worth + mana_standing(board, player, 0);

  Board::ManaBase mana{(view.permanents(player) & view.mana_sources()).size(),
                       board.colors_in_play(player)};
  ObjectSet spells = known;
  for (const ObjectId id : known) {
    const Card& card = view.card(id);
    if (!has_any(card.traits, trait::kLand)) continue;
    spells.remove(id);
    ++mana.sources;
    mana.colors |= printed_colors(card);
  }
  for (const ObjectId id : spells) worth += board.spell_worth(id, mana);
  return worth + mana_standing(board, player, known.size() - spells.size());
}

/// Known cards on top take the place of unknown draws, the nearest most surely.
Points library_standing(const Board& board, Player player, const ObjectSet& guessed) {
  constexpr int kDepth = 3;
  const View& view = board.view();
  Points worth = library_worth(view.library_size(player));
  for (int depth = 0; depth < kDepth; ++depth) {
    const ObjectId id = view.library_card(player, depth);
    if (id == kNoObject || guessed.has(id)) break;
    worth += (board.worth_in_hand(id, player) - board.unknown_draw_worth(player)) / (depth + 1);
  }
  return worth;
}

/// Cards that can be used from a graveyard or from exile, and land plays beyond the first.
Points permissions_standing(const Board& board, Player player) {
  const View& view = board.view();
  Points worth = 0;
  for (const ObjectId id : view.graveyard(player) & view.graveyard_actors()) {
    worth += board.hint(id).graveyard_worth;
  }
  if (!view.has_effect(Op::MayPlay)) return worth;
  for (const Effect& effect : view.effects()) {
    if (effect.op == Op::MayPlay && effect.controller == player &&
        view.exile().has(effect.object)) {
      worth += percent(board.worth_in_hand(effect.object, player), 80);
    }
  }
  return worth;
}

Points permanents_standing(Board& board, Player player) {
  const View& view = board.view();
  const ObjectSet& permanents = view.permanents(player);
  Points army = board.army_worth(player);
  // Whoever is left with the creatures wins a game without lands.
  if (view.turn() > 4 && board.lands(other(player)).size() <= 1) army += army / 3;

  Points worth = army;
  for (const ObjectId id : permanents - (view.lands() - view.actors() - view.listeners())) {
    if (board.hint(id).influence.any()) worth += board.influence_worth(id);
  }
  for (const ObjectId id : permanents& view.skips_untap() & view.creatures()) {
    worth -= board.body(id).worth / 5;
  }
  for (const Counters& some : view.counters()) {
    constexpr int kMostCounters = 20;
    if (!permanents.has(some.object)) continue;
    worth += std::min<int>(some.count, kMostCounters) * board.hint(some.object).counter_worth;
  }
  return worth;
}

}  // namespace

Points standing_of(Board& board, Player player, const ObjectSet& guessed) {
  return board.hints().life_worth(board.view().life(player)) +
         hand_and_mana_standing(board, player, guessed) + library_standing(board, player, guessed) +
         permissions_standing(board, player) + permanents_standing(board, player);
}

bool is_looming(const Board& board, Player player) {
  int power = 0;
  for (const ObjectId id : board.creatures(player)) power += board.view().object(id).power;
  return power >= board.view().life(other(player));
}

}  // namespace manamill
