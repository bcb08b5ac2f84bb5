#include "search/belief/deck_library.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>

#include "engine/core/error.hpp"
#include "search/appraisal/board.hpp"

namespace manamill {
namespace {

constexpr unsigned kColorSets = 1U << kColorCount;

/// The chance, before any card is seen, of a deck that is like none of the library.
constexpr double kUnlistedPrior = 0.1;
/// The share of that for each set of so many colours. They sum to 1 over all sets.
constexpr std::array<double, kColorCount + 1> kShareByColors{0.01, 0.06, 0.05, 0.015, 0.005, 0.015};

enum class Fit : std::uint8_t { BasicLand, Playable, Foreign, Token, Count };

struct FitRow {
  Fit value;
  double share;
};

constexpr EnumTable<FitRow> kFits{
    {Fit::BasicLand, 0.38}, {Fit::Playable, 0.61}, {Fit::Foreign, 0.01}, {Fit::Token, 0}};

Fit fit_of(const Card& card, ManaMask colors) {
  if (has_any(card.traits, trait::kToken)) return Fit::Token;
  const bool is_land = has_any(card.traits, trait::kLand);
  if (((is_land ? printed_colors(card) : card.cost_colors) & ~colors) != 0) return Fit::Foreign;
  return has_any(card.traits, trait::kBasic) ? Fit::BasicLand : Fit::Playable;
}

std::string unlisted_name(ManaMask colors) {
  std::string name = colors == 0 ? "unlisted colourless" : "unlisted ";
  for (int color = 0; color < kColorCount; ++color) {
    if ((colors >> color & 1U) != 0) name += kManaLetters[color];
  }
  return name;
}

}  // namespace

StrayCards::StrayCards(const CardPool& pool, ManaMask colors) : sums_(pool.size()) {
  const auto fit = [&](std::size_t card) {
    return fit_of(pool.card(static_cast<CardId>(card)), colors);
  };
  std::map<Fit, int> counts;
  for (std::size_t card = 0; card < pool.size(); ++card) ++counts[fit(card)];
  double sum = 0;
  for (std::size_t card = 0; card < pool.size(); ++card) {
    sum += kFits[fit(card)].share / counts[fit(card)];
    sums_[card] = sum;
  }
  for (double& part : sums_) part /= sum;
}

CardId StrayCards::at(double point) const {
  return static_cast<CardId>(std::ranges::upper_bound(sums_, point) - sums_.begin());
}

DeckLibrary::DeckLibrary(const CardPool& pool, const std::vector<Deck>& decks) {
  if (decks.empty()) throw Error::fault("a library needs at least one deck");
  const std::vector<std::uint8_t> none(pool.size());
  archetypes_.reserve(decks.size() + kColorSets);
  for (const Deck& deck : decks) {
    Archetype listed{.name = deck.name,
                     .cards = deck.cards,
                     .copies = none,
                     .prior = (1 - kUnlistedPrior) / static_cast<double>(decks.size())};
    for (const CardId card : deck.cards) {
      ++listed.copies[card];
      listed.colors |= pool.card(card).cost_colors & trait::kColors;
    }
    archetypes_.push_back(std::move(listed));
  }
  strays_.reserve(kColorSets);
  for (unsigned set = 0; set < kColorSets; ++set) {
    const auto colors = static_cast<ManaMask>(set);
    strays_.emplace_back(pool, colors);
    archetypes_.push_back({.name = unlisted_name(colors),
                           .cards = {},
                           .copies = none,
                           .colors = colors,
                           .prior = kUnlistedPrior * kShareByColors[std::popcount(set)]});
  }
}

}  // namespace manamill
