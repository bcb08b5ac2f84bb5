#pragma once

#include <array>
#include <cstdint>
#include <numbers>

namespace manamill {

/// Pairs of games, counted by one side's points in them: 0, ½, 1, 1½ and 2.
using PairCounts = std::array<std::uint64_t, 5>;

/// A number for each of those five results.
using ByPairResult = std::array<double, 5>;

/// The results as scores from 0 to 1.
inline constexpr ByPairResult kPairScores{0, 0.25, 0.5, 0.75, 1};

/// Elo points for each unit of log odds.
inline constexpr double kEloPerLogit = 400 / std::numbers::ln10;

struct Rating {
  double elo = 0;
  double error = 0;  ///< Half the width of its 95% interval.
};

/// Of the score of one pair.
struct PairMoments {
  double pairs = 0;
  double mean = 0.5;
  double variance = 0;
};

[[nodiscard]] ByPairResult weights_of(const PairCounts& counts);
[[nodiscard]] PairMoments moments_of(const ByPairResult& weights);

/// The expected score of a side that is ahead by that much.
[[nodiscard]] double score_of_elo(double elo);

/// How far one side is ahead of the other. It is finite for any counts.
[[nodiscard]] Rating elo_of_pairs(const PairCounts& counts);

}  // namespace manamill
