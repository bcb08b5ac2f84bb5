#include "jobs/run/games/tally.hpp"

#include <fmt/format.h>

namespace manamill {

void Tally::add(const StoredGame& game) {
  ++games;
  ++starts[game.starter];
  if (game.outcome == Outcome::Draw) {
    ++draws;
  } else if (game.outcome == Outcome::FirstSeatWins || game.outcome == Outcome::SecondSeatWins) {
    const Player winner = game.outcome == Outcome::FirstSeatWins ? 0 : 1;
    ++wins[winner];
    if (winner == game.starter) {
      ++starter_wins;
      ++wins_on_play[winner];
    }
  } else {
    ++capped;
  }
  decisions += game.decisions;
  turns += game.turns;
  digest += mix(game.index, game.digest);
}

void Tally::add_pair(Outcome one, Outcome another) {
  ++pairs[first_seat_half_points(one) + first_seat_half_points(another)];
}

Tally& Tally::operator+=(const Tally& more) {
  games += more.games;
  for (Player seat = 0; seat < kPlayers; ++seat) {
    wins[seat] += more.wins[seat];
    starts[seat] += more.starts[seat];
    wins_on_play[seat] += more.wins_on_play[seat];
  }
  for (std::size_t result = 0; result < pairs.size(); ++result) pairs[result] += more.pairs[result];
  draws += more.draws;
  capped += more.capped;
  starter_wins += more.starter_wins;
  decisions += more.decisions;
  turns += more.turns;
  digest += more.digest;
  return *this;
}

double Tally::points(Player seat) const {
  return static_cast<double>(2 * wins[seat] + draws + capped) / 2;
}

ScoreEstimate Tally::score(Player seat) const {
  if (games == 0) return {};
  return wilson_interval(points(seat) / static_cast<double>(games), static_cast<double>(games));
}

double Tally::per_game(std::uint64_t count) const {
  return games == 0 ? 0 : static_cast<double>(count) / static_cast<double>(games);
}

std::string Tally::digest_text() const {
  return fmt::format("{:016x}", digest);
}

Tally sum_of(std::span<const Tally> tallies) {
  Tally sum;
  for (const Tally& tally : tallies) sum += tally;
  return sum;
}

}  // namespace manamill
