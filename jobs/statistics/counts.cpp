#include "jobs/statistics/counts.hpp"

#include <cmath>

namespace manamill {
namespace {

double quotient(std::uint64_t part, std::uint64_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace

WinCount& WinCount::operator+=(const WinCount& more) {
  games += more.games;
  wins += more.wins;
  return *this;
}

std::optional<ScoreEstimate> WinCount::rate() const {
  return WeightedWins{games, wins, games}.rate();
}

WeightedWins& WeightedWins::operator+=(const WeightedWins& more) {
  games += more.games;
  wins += more.wins;
  squares += more.squares;
  return *this;
}

// The copies in one game share its result, so they are worth only (Σw)² / Σw² independent games:
// Kish's effective sample size.
std::optional<ScoreEstimate> WeightedWins::rate() const {
  if (games == 0) return std::nullopt;
  return wilson_interval(quotient(wins, games),
                         static_cast<double>(games) * quotient(games, squares));
}

Average& Average::operator+=(const Average& more) {
  count += more.count;
  sum += more.sum;
  return *this;
}

std::optional<double> Average::mean() const {
  return count == 0 ? std::nullopt : std::optional(quotient(sum, count));
}

CardCounts& CardCounts::operator+=(const CardCounts& more) {
  gp += more.gp;
  oh += more.oh;
  gd += more.gd;
  gih += more.gih;
  gns += more.gns;
  overlap += more.overlap;
  held += more.held;
  cast_turn += more.cast_turn;
  return *this;
}

// A game with some copies drawn and some not is in both rates. With the weights a and b, their
// correlation is Σab / sqrt(Σa² · Σb²).
std::optional<ScoreEstimate> CardCounts::iwd() const {
  if (gih.games == 0 || gns.games == 0) return std::nullopt;
  const double correlation =
      std::sqrt(quotient(overlap, gih.squares) * quotient(overlap, gns.squares));
  return difference_of(*gih.rate(), *gns.rate(), correlation);
}

CardPairCounts& CardPairCounts::operator+=(const CardPairCounts& more) {
  for (std::size_t hand = 0; hand < by_hand.size(); ++hand) by_hand[hand] += more.by_hand[hand];
  return *this;
}

// The interaction of a two-by-two table. No game is in two of its cells.
std::optional<ScoreEstimate> CardPairCounts::synergy() const {
  if (std::ranges::any_of(by_hand, [](const WinCount& count) { return count.games == 0; })) {
    return std::nullopt;
  }
  const auto gain = [&](std::size_t without) {
    return difference_of(*by_hand[without | kFirst].rate(), *by_hand[without].rate(), 0);
  };
  return difference_of(gain(kSecond), gain(0), 0);
}

DeckCounts& DeckCounts::operator+=(const DeckCounts& more) {
  all += more.all;
  on_play += more.on_play;
  on_draw += more.on_draw;
  draws += more.draws;
  capped += more.capped;
  turns += more.turns;
  mulligans += more.mulligans;
  mulligan_games += more.mulligan_games;
  if (!profile) profile = more.profile;
  return *this;
}

}  // namespace manamill
