// The Bradley-Terry model: i scores 1 / (1 + 10^((elo[j] − elo[i]) / 400)) against j. Ratings are
// those of the greatest likelihood, found by Newton's method, after each player is given one drawn
// game against a fixed opponent rated 0. Their covariance is the inverse of the Fisher information.

#include "jobs/run/ratings/bradley_terry.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "jobs/run/ratings/intervals.hpp"

namespace manamill {
namespace {

constexpr int kMostNewtonSteps = 200;
constexpr double kSettledElo = 1e-6;
/// Far from the answer, a whole Newton step can overshoot it.
constexpr double kLongestStepElo = 150;
/// The variance of ten even pairs, in points. Few games can't outweigh it and so shrink the errors.
constexpr double kPriorVariance = 5;

/// The slope and the curvature of the log-likelihood, by log odds.
struct LikelihoodShape {
  Eigen::VectorXd slope;
  Eigen::MatrixXd information;
};

LikelihoodShape shape_at(const Eigen::VectorXd& elos, std::span<const Encounter> encounters) {
  Eigen::VectorXd slope(elos.size());
  Eigen::MatrixXd information = Eigen::MatrixXd::Zero(elos.size(), elos.size());
  for (Eigen::Index player = 0; player < elos.size(); ++player) {
    const double expected = score_of_elo(elos[player]);
    slope[player] = 0.5 - expected;
    information(player, player) = expected * (1 - expected);
  }
  for (const auto& [first, second, games, points, pairs] : encounters) {
    const double expected = score_of_elo(elos[first] - elos[second]);
    slope[first] += points - games * expected;
    slope[second] -= points - games * expected;
    const double weight = games * expected * (1 - expected);
    information(first, first) += weight;
    information(second, second) += weight;
    information(first, second) -= weight;
    information(second, first) -= weight;
  }
  return {std::move(slope), std::move(information)};
}

Eigen::VectorXd likeliest_elos(std::size_t players, std::span<const Encounter> encounters) {
  Eigen::VectorXd elos = Eigen::VectorXd::Zero(players);
  for (int steps = 0; steps < kMostNewtonSteps; ++steps) {
    const auto [slope, information] = shape_at(elos, encounters);
    const Eigen::VectorXd step = information.ldlt().solve(slope);
    const double longest = kEloPerLogit * step.cwiseAbs().maxCoeff();
    if (longest < kSettledElo) break;
    elos += kEloPerLogit * std::min(1.0, kLongestStepElo / longest) * step;
  }
  return elos;
}

/// The variance that pairs show within their encounters, over the variance that the model gives
/// them. Draws, an edge for whoever starts, and lopsided matchups all bring it below 1.
double dispersion_of(const Eigen::VectorXd& elos, std::span<const Encounter> encounters) {
  double seen = kPriorVariance;
  double modelled = kPriorVariance;
  for (const Encounter& encounter : encounters) {
    const PairMoments moments = moments_of(weights_of(encounter.pairs));
    if (moments.pairs < 2) continue;
    const double expected = score_of_elo(elos[encounter.first] - elos[encounter.second]);
    seen += moments.pairs * 4 * moments.variance;
    modelled += (moments.pairs - 1) * 2 * expected * (1 - expected);
  }
  return seen / modelled;
}

}  // namespace

std::vector<Rating> bradley_terry(std::size_t players, std::span<const Encounter> encounters) {
  if (players == 0) return {};
  const Eigen::VectorXd elos = likeliest_elos(players, encounters);
  const Eigen::LDLT<Eigen::MatrixXd> information(shape_at(elos, encounters).information);
  const double dispersion = dispersion_of(elos, encounters);
  const double share = 1 / static_cast<double>(players);
  const double mean = elos.mean();

  std::vector<Rating> ratings(players);
  for (std::size_t player = 0; player < players; ++player) {
    // The player's rating less the mean is this sum of all ratings.
    Eigen::VectorXd contrast = Eigen::VectorXd::Constant(players, -share);
    contrast[player] += 1;
    const double variance = contrast.dot(information.solve(contrast));
    ratings[player] = {elos[player] - mean, kZ95 * kEloPerLogit * std::sqrt(dispersion * variance)};
  }
  return ratings;
}

}  // namespace manamill
