#include "io/lists/blank_lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace manamill::lists {
namespace {

constexpr std::uint64_t kLimitedDeck = 40;
constexpr std::uint64_t kConstructedDeck = 60;
constexpr std::uint64_t kCommanderDeck = 100;
constexpr std::uint64_t kFullSideboard = 15;

/// The main deck's cards on either side of a blank line.
struct Parting {
  std::uint64_t before = 0;
  std::uint64_t after = 0;
  /// There are basic lands, and they all come after it.
  bool lands_follow = false;

  [[nodiscard]] std::uint64_t total() const { return before + after; }
};

bool is_main(const ListedCard& card) {
  return card.board == ListBoard::Main || card.board == ListBoard::Commander;
}

bool is_listed_basic(const ListedCard& card) {
  constexpr std::array<std::string_view, 5> kBasics{"Plains", "Island", "Swamp", "Mountain",
                                                    "Forest"};
  return card.name.starts_with("Snow-Covered") || std::ranges::count(kBasics, card.name) > 0;
}

std::vector<Parting> partings_at(std::span<const std::size_t> gaps, const CardList& list) {
  std::vector<std::uint64_t> sums{0};
  for (const ListedCard& card : list.cards) {
    sums.push_back(sums.back() + (is_main(card) ? card.count.value_or(1) : 0));
  }
  const auto land = std::ranges::find_if(list.cards, is_listed_basic);
  const auto first_land = static_cast<std::size_t>(land - list.cards.begin());

  std::vector<Parting> partings;
  partings.reserve(gaps.size());
  for (const std::size_t gap : gaps) {
    partings.push_back({.before = sums[gap],
                        .after = sums.back() - sums[gap],
                        .lands_follow = land != list.cards.end() && first_land >= gap});
  }
  return partings;
}

bool starts_sideboard(const Parting& parting, bool alone) {
  if (parting.before == kConstructedDeck && parting.after <= kFullSideboard) return true;
  if (parting.lands_follow || parting.total() == kLimitedDeck) return false;
  if (parting.total() == kConstructedDeck || parting.total() == kCommanderDeck) {
    return alone && parting.before == kLimitedDeck;
  }
  if (alone) return parting.before >= kLimitedDeck || parting.after <= kFullSideboard;
  return parting.after <= kFullSideboard &&
         (parting.before > kConstructedDeck ||
          (parting.before == kLimitedDeck && parting.total() < kConstructedDeck));
}

}  // namespace

void settle_blank_lines(std::span<const std::size_t> gaps, Builder& builder) {
  CardList& list = builder.list();
  if (gaps.empty() ||
      std::ranges::count(list.cards, ListBoard::Sideboard, &ListedCard::board) > 0) {
    return;
  }
  const std::vector<Parting> partings = partings_at(gaps, list);
  const auto found = std::ranges::find_if(
      partings, [&](const Parting& each) { return starts_sideboard(each, gaps.size() == 1); });
  if (found == partings.end()) {
    list.notes.emplace_back("blank lines start no sideboard here; a line 'Sideboard' would");
    return;
  }
  const std::span<ListedCard> rest = std::span(list.cards).subspan(gaps[found - partings.begin()]);
  if (found->total() == kConstructedDeck) {
    builder.object(rest.front().line,
                   "the blank line above may part a deck of 40 from its sideboard, or lie within a "
                   "deck of 60: write 'Sideboard' in it, or remove it");
    return;
  }
  for (ListedCard& card : rest) {
    if (card.board == ListBoard::Main) card.board = ListBoard::Sideboard;
  }
  list.notes.push_back(
      fmt::format("the blank line above line {} starts the sideboard", rest.front().line));
}

}  // namespace manamill::lists
