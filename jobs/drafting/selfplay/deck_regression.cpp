#include "jobs/drafting/selfplay/deck_regression.hpp"

#include <Eigen/Cholesky>
#include <algorithm>

namespace manamill {
namespace {

/// The features that follow those of the cards.
enum DeckFeature : std::uint8_t { TotalWorth, OneColor, ThreeColors, DeckFeatureCount };

/// A result has a variance of about 1, so this expects a card's own effect to be about 0.03.
constexpr double kDeckRidge = 1000;

}  // namespace

DeckRegression::DeckRegression(const CardSet& set, std::vector<Points> worths)
    : worths_(std::move(worths)), coefficients_(worths_.size() + DeckFeatureCount) {
  std::ranges::transform(kBasicLandNames, basics_.begin(), [&](std::string_view name) {
    return static_cast<DraftCard>(std::ranges::find(set.cards, name, &SetCard::name) -
                                  set.cards.begin());
  });
  sums_ = {std::vector<double>(features() * features()), std::vector<double>(features())};
}

void DeckRegression::restore(Sums sums) {
  sums_ = std::move(sums);
  fit();
}

void DeckRegression::add_terms(std::span<const DraftCard> deck, double sign, Terms& terms) const {
  double worth = 0;
  for (const DraftCard card : deck) {
    if (terms.empty() || terms.back().first != card) terms.emplace_back(card, 0);
    terms.back().second += sign;
    worth += worths_[card];
  }
  const auto colors = std::ranges::count_if(
      basics_, [&](DraftCard basic) { return std::ranges::count(deck, basic) > 0; });
  terms.emplace_back(worths_.size() + TotalWorth, sign * worth);
  if (colors != 2) terms.emplace_back(worths_.size() + (colors < 2 ? OneColor : ThreeColors), sign);
}

void DeckRegression::add_game(std::span<const DraftCard> first, std::span<const DraftCard> second,
                              int result) {
  Terms terms;
  add_terms(first, 1, terms);
  add_terms(second, -1, terms);
  for (const auto& [row, amount] : terms) {
    sums_.results[row] += amount * result;
    double* const products = &sums_.products[row * features()];
    for (const auto& [column, other] : terms) products[column] += amount * other;
  }
}

void DeckRegression::fit() {
  const auto size = static_cast<Eigen::Index>(features());
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Map(sums_.products.data(), size, size);
  matrix.diagonal().array() += kDeckRidge;
  const Eigen::VectorXd results = Eigen::VectorXd::Map(sums_.results.data(), size);
  // Unlike LLT, it isn't blocked by the sizes of caches, so every machine rounds alike.
  const Eigen::VectorXd solution = matrix.ldlt().solve(results);
  coefficients_.assign(solution.begin(), solution.end());
}

double DeckRegression::strength(std::span<const DraftCard> deck) const {
  Terms terms;
  add_terms(deck, 1, terms);
  double sum = 0;
  for (const auto& [feature, amount] : terms) sum += coefficients_[feature] * amount;
  return sum;
}

double DeckRegression::strength(const DraftDeck& deck) const {
  std::vector<DraftCard> cards = deck.cards;
  for (int color = 0; color < kColorCount; ++color) {
    cards.insert(cards.end(), deck.basics[color], basics_[color]);
  }
  return strength(cards);
}

std::vector<double> DeckRegression::card_values() const {
  std::vector<double> values(worths_.size());
  for (std::size_t card = 0; card < values.size(); ++card) {
    values[card] = coefficients_[card] + coefficients_[worths_.size() + TotalWorth] * worths_[card];
  }
  return values;
}

}  // namespace manamill
