#include "jobs/games/tally.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace manamill {

void Tally::add(const StoredGame& game) {
  ++games;
  if (game.outcome == Outcome::Draw) {
    ++draws;
  } else if (game.outcome == Outcome::FirstSeatWins || game.outcome == Outcome::SecondSeatWins) {
    const Player winner = game.outcome == Outcome::FirstSeatWins ? 0 : 1;
    ++wins[winner];
    if (winner == game.starter) ++starter_wins;
  } else {
    ++capped;
  }
  decisions += game.decisions;
  turns += game.turns;
  digest += mix(game.index, game.digest);
}

Tally& Tally::operator+=(const Tally& more) {
  games += more.games;
  for (Player seat = 0; seat < kPlayers; ++seat) wins[seat] += more.wins[seat];
  draws += more.draws;
  capped += more.capped;
  starter_wins += more.starter_wins;
  decisions += more.decisions;
  turns += more.turns;
  digest += more.digest;
  return *this;
}

// Wilson's interval: (p + z²/2n ± z·sqrt(p(1 − p)/n + z²/4n²)) / (1 + z²/n).
ScoreEstimate Tally::score(Player seat) const {
  if (games == 0) return {};
  constexpr double kZ = 1.959964;
  const auto n = static_cast<double>(games);
  const double p = per_game(2 * wins[seat] + draws + capped) / 2;
  const double centre = p + kZ * kZ / (2 * n);
  const double spread = kZ * std::sqrt(p * (1 - p) / n + kZ * kZ / (4 * n * n));
  const double scale = 1 + kZ * kZ / n;
  return {.score = p,
          .low = std::clamp((centre - spread) / scale, 0.0, p),
          .high = std::clamp((centre + spread) / scale, p, 1.0)};
}

double Tally::per_game(std::uint64_t count) const {
  return games == 0 ? 0 : static_cast<double>(count) / static_cast<double>(games);
}

std::string Tally::digest_text() const {
  return fmt::format("{:016x}", digest);
}

}  // namespace manamill
