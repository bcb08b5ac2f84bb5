#include "jobs/run/ratings/elo.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "jobs/run/ratings/intervals.hpp"

namespace manamill {
namespace {

double elo_of_score(double score) {
  return kEloPerLogit * std::log(score / (1 - score));
}

double margin_of(const PairMoments& moments) {
  return kZ95 * std::sqrt(moments.variance / moments.pairs);
}

}  // namespace

ByPairResult weights_of(const PairCounts& counts) {
  ByPairResult weights{};
  std::copy(counts.begin(), counts.end(), weights.begin());
  return weights;
}

PairMoments moments_of(const ByPairResult& weights) {
  const double pairs = std::accumulate(weights.begin(), weights.end(), 0.0);
  if (pairs == 0) return {};
  const double mean =
      std::inner_product(weights.begin(), weights.end(), kPairScores.begin(), 0.0) / pairs;
  double squares = 0;
  for (std::size_t result = 0; result < weights.size(); ++result) {
    squares += weights[result] * std::pow(kPairScores[result] - mean, 2);
  }
  return {.pairs = pairs, .mean = mean, .variance = squares / pairs};
}

double score_of_elo(double elo) {
  return 1 / (1 + std::exp(-elo / kEloPerLogit));
}

// The normal interval of the mean score of a pair, with both its ends turned into Elo.
Rating elo_of_pairs(const PairCounts& counts) {
  ByPairResult weights = weights_of(counts);
  if (const PairMoments seen = moments_of(weights); seen.variance > 0) {
    const double low = seen.mean - margin_of(seen);
    const double high = seen.mean + margin_of(seen);
    if (low > 0 && high < 1) {
      return {elo_of_score(seen.mean), (elo_of_score(high) - elo_of_score(low)) / 2};
    }
  }
  // That interval is empty or endless. One more pair, half won and half lost, makes it neither if
  // the margin is scaled by the slope of the Elo curve instead.
  weights.front() += 0.5;
  weights.back() += 0.5;
  const PairMoments padded = moments_of(weights);
  return {elo_of_score(padded.mean),
          kEloPerLogit * margin_of(padded) / (padded.mean * (1 - padded.mean))};
}

}  // namespace manamill
