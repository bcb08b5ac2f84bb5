#pragma once

#include <span>
#include <utility>
#include <vector>

#include "search/draft/deck_builder.hpp"

namespace manamill {

/// Ridge regression of a game's result on the difference between its decks: in the copies of each
/// card, in the builder's total worth, and in having one colour or three. Through that worth, a
/// card that is seldom played takes the value of those that the builder likes as much.
class DeckRegression {
 public:
  /// The normal equations. They hold whole numbers, so the order of the games changes nothing.
  struct Sums {
    std::vector<double> products;  ///< Of the features with each other, row by row.
    std::vector<double> results;   ///< Of each feature with the result.
  };

  /// The set must have the basic lands.
  DeckRegression(const CardSet& set, std::vector<Points> worths);

  [[nodiscard]] std::size_t features() const { return coefficients_.size(); }
  [[nodiscard]] const Sums& sums() const { return sums_; }
  /// Takes up the sums of an earlier job, and fits them.
  void restore(Sums sums);

  /// Decks list all their cards, lands included. `result` is 1 if the first won and -1 if it lost.
  void add_game(std::span<const DraftCard> first, std::span<const DraftCard> second, int result);
  void fit();

  /// By the last fit: a game's expected result is the difference of its decks' strengths.
  [[nodiscard]] double strength(std::span<const DraftCard> deck) const;
  [[nodiscard]] double strength(const DraftDeck& deck) const;
  /// What a copy of each card adds to that.
  [[nodiscard]] std::vector<double> card_values() const;

 private:
  using Terms = std::vector<std::pair<std::size_t, double>>;

  void add_terms(std::span<const DraftCard> deck, double sign, Terms& terms) const;

  std::vector<Points> worths_;
  std::array<DraftCard, kColorCount> basics_{};
  Sums sums_;
  std::vector<double> coefficients_;
};

}  // namespace manamill
