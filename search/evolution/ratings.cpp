#include "search/evolution/ratings.hpp"

#include <algorithm>
#include <cmath>

#include "search/evolution/profile.hpp"

namespace manamill::evolution {
namespace {

/// The opening hand and these draws are near the top.
constexpr std::size_t kEarlyDraws = 7;
/// What is left of a game's weight a generation later.
constexpr double kMemory = 0.9;
/// The spread of lifts among cards, and the weight at which games count as much as that.
constexpr double kPriorSpread = 0.04;
constexpr double kPriorWeight = 150;
/// No rating is taken as certain: decks share their seeds, and a card's worth depends on its deck.
constexpr double kLeastSpread = 0.015;

}  // namespace

Trials& Trials::operator+=(const Trials& more) {
  luck += more.luck;
  luck_squared += more.luck_squared;
  luck_by_half_points += more.luck_by_half_points;
  return *this;
}

// The cards that were really drawn would not do: a long game draws more, and a bad hand is redrawn.
void note_trial(std::vector<Trials>& by_card, const Game& dealt, const Deck& deck,
                int half_points) {
  const PlayerState& own = dealt.state().players[0];
  std::vector<CardId> early;
  for (const ObjectId object : own.hand) early.push_back(deck.cards[object - kFirstCard]);
  for (std::size_t draw = 1; draw <= std::min(kEarlyDraws, own.library.size()); ++draw) {
    early.push_back(deck.cards[own.library[own.library.size() - draw] - kFirstCard]);
  }
  for (const auto& [card, copies] : count_cards(deck.cards)) {
    const std::int64_t luck =
        std::count(early.begin(), early.end(), card) * std::ssize(deck.cards) -
        copies * std::ssize(early);
    by_card[card] += {luck, luck * luck, luck * half_points};
  }
}

void CardRatings::learn(const std::vector<Trials>& trials, int size, double mean_score) {
  for (auto& [card, rating] : by_card) {
    rating.covariance *= kMemory;
    rating.weight *= kMemory;
  }
  for (std::size_t card = 0; card < trials.size(); ++card) {
    const Trials& sums = trials[card];
    if (sums.luck_squared == 0) continue;
    const double by_score = static_cast<double>(sums.luck_by_half_points) / 2;
    Rating& rating = by_card[static_cast<CardId>(card)];
    rating.covariance += (by_score - mean_score * static_cast<double>(sums.luck)) / size;
    rating.weight += static_cast<double>(sums.luck_squared) / (size * size);
  }
}

double CardRatings::lift(CardId card) const {
  const auto found = by_card.find(card);
  if (found == by_card.end()) return 0;
  return found->second.covariance / (found->second.weight + kPriorWeight);
}

double CardRatings::guess(CardId card, Random& random) const {
  const auto found = by_card.find(card);
  const double weight = found == by_card.end() ? 0 : found->second.weight;
  const double spread = kPriorSpread / std::sqrt(1 + weight / kPriorWeight);
  // Three uniform numbers make a bell of variance 1 that is the same with any maths library.
  double bell = 0;
  for (int term = 0; term < 3; ++term) bell += 2 * random.unit() - 1;
  return lift(card) + bell * std::max(spread, kLeastSpread);
}

}  // namespace manamill::evolution
