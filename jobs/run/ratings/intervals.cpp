#include "jobs/run/ratings/intervals.hpp"

#include <algorithm>
#include <cmath>

namespace manamill {

// (p + z²/2n ± z·sqrt(p(1 − p)/n + z²/4n²)) / (1 + z²/n).
ScoreEstimate wilson_interval(double rate, double trials) {
  if (trials <= 0) return {};
  const double pull = kZ95 * kZ95 / trials;
  const double centre = rate + pull / 2;
  const double spread = std::sqrt(pull * rate * (1 - rate) + pull * pull / 4);
  return {.score = rate,
          .low = std::clamp((centre - spread) / (1 + pull), 0.0, rate),
          .high = std::clamp((centre + spread) / (1 + pull), rate, 1.0)};
}

// Newcombe's square-and-add method: each end lies sqrt(a² + b² − 2·r·a·b) from the difference,
// where a and b are the arms of the two intervals that push it that way.
ScoreEstimate difference_of(const ScoreEstimate& first, const ScoreEstimate& second,
                            double correlation) {
  const auto arm = [&](double a, double b) {
    return std::sqrt(std::max(0.0, a * a + b * b - 2 * correlation * a * b));
  };
  const double difference = first.score - second.score;
  return {.score = difference,
          .low = difference - arm(first.score - first.low, second.high - second.score),
          .high = difference + arm(first.high - first.score, second.score - second.low)};
}

}  // namespace manamill
