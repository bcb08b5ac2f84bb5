// The generalized SPRT on pairs of games, as Michel Van den Bergh worked it out for chess engines:
// each hypothesis stands for the likeliest distribution of the five results that agrees with it.

#include "jobs/run/ratings/sprt.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace manamill {
namespace {

/// A result that hasn't occurred counts this much, so that no hypothesis is impossible.
constexpr double kUnseenWeight = 1e-3;
constexpr int kHalvings = 100;
constexpr int kRefinements = 30;

/// The likeliest distribution under which `excess` has the mean 0. By Lagrange's method it is
/// seen[i] / (1 + t·excess[i]), for the one t that gives that mean; the mean falls as t rises.
ByPairResult likeliest_with(const ByPairResult& seen, const ByPairResult& excess) {
  double low = -1 / *std::max_element(excess.begin(), excess.end());
  double high = -1 / *std::min_element(excess.begin(), excess.end());
  ByPairResult fitted{};
  for (int halving = 0; halving < kHalvings; ++halving) {
    const double t = (low + high) / 2;
    for (std::size_t i = 0; i < seen.size(); ++i) fitted[i] = seen[i] / (1 + t * excess[i]);
    const double mean = std::inner_product(fitted.begin(), fitted.end(), excess.begin(), 0.0);
    (mean > 0 ? low : high) = t;
  }
  return fitted;
}

ByPairResult likeliest_logistic(const ByPairResult& seen, double elo) {
  ByPairResult excess = kPairScores;
  for (double& score : excess) score -= score_of_elo(elo);
  return likeliest_with(seen, excess);
}

/// Here the condition is mean − ½ = ratio · deviation. It isn't linear, so it is made so around
/// the last answer, again and again.
ByPairResult likeliest_normalized(const ByPairResult& seen, double elo) {
  const double ratio = std::numbers::sqrt2 * elo / (2 * kEloPerLogit);
  ByPairResult fitted{1, 1, 1, 1, 1};
  for (int refinement = 0; refinement < kRefinements; ++refinement) {
    const PairMoments moments = moments_of(fitted);
    const double deviation = std::sqrt(moments.variance);
    ByPairResult excess = kPairScores;
    for (double& score : excess) {
      const double square = std::pow(score - moments.mean, 2);
      score -= 0.5 + ratio * (moments.variance + square) / (2 * deviation);
    }
    fitted = likeliest_with(seen, excess);
  }
  return fitted;
}

}  // namespace

double Sprt::llr(const PairCounts& counts) const {
  if (counts == PairCounts{}) return 0;
  ByPairResult seen = weights_of(counts);
  for (double& weight : seen) weight = std::max(weight, kUnseenWeight);
  const auto likeliest = scale == Scale::Logistic ? likeliest_logistic : likeliest_normalized;
  const ByPairResult under_h0 = likeliest(seen, elo0);
  const ByPairResult under_h1 = likeliest(seen, elo1);

  double ratio = 0;
  for (std::size_t i = 0; i < seen.size(); ++i)
    ratio += seen[i] * std::log(under_h1[i] / under_h0[i]);
  return ratio;
}

// Wald's bounds.
double Sprt::lower() const {
  return std::log(beta / (1 - alpha));
}

double Sprt::upper() const {
  return std::log((1 - beta) / alpha);
}

Sprt::Result Sprt::result(const PairCounts& counts) const {
  const double ratio = llr(counts);
  if (ratio >= upper()) return Result::H1;
  return ratio <= lower() ? Result::H0 : Result::Open;
}

}  // namespace manamill
