#include "search/book/opening_book.hpp"

#include <algorithm>

#include "search/appraisal/board.hpp"

namespace manamill {

HandKind kind_of_hand(const View& view) {
  const Player me = view.me();
  HandKind kind{.mulligans = view.mulligans(me), .starts = view.starter() == me};
  ManaMask colors = 0;
  for (const ObjectId id : view.hand(me)) {
    if (!has_any(view.card(id).traits, trait::kLand)) continue;
    ++kind.lands;
    colors |= printed_colors(view.card(id));
  }
  for (const ObjectId id : view.hand(me)) {
    const Card& card = view.card(id);
    if (has_any(card.traits, trait::kLand) || (card.cost_colors & ~colors) != 0) continue;
    if (card.mana_value <= kind.lands + 1 && kind.plays < HandKind::kMostPlays) ++kind.plays;
  }
  return kind;
}

bool OpeningBook::add(std::vector<CardId> deck, Advice advice) {
  std::ranges::sort(deck);
  return tables_.emplace(std::move(deck), std::move(advice)).second;
}

const OpeningBook::Advice* OpeningBook::find(std::vector<CardId> deck) const {
  std::ranges::sort(deck);
  const auto table = tables_.find(deck);
  return table == tables_.end() ? nullptr : &table->second;
}

std::optional<bool> OpeningBook::keeps(const View& view) const {
  // Before a hand is kept, the whole library is unseen.
  std::vector<CardId> deck;
  for (const ObjectId id : view.hand(view.me()) | view.unseen(view.me())) {
    deck.push_back(view.card_id(id));
  }
  const Advice* advice = find(std::move(deck));
  if (advice == nullptr) return std::nullopt;
  const auto entry = advice->find(kind_of_hand(view));
  if (entry == advice->end()) return std::nullopt;
  return entry->second;
}

}  // namespace manamill
