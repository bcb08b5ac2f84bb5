#pragma once

#include <cstdint>

#include "jobs/run/ratings/elo.hpp"

namespace manamill {

/// A sequential probability ratio test of "one side is ahead by elo1" (H1) against "by elo0" (H0).
struct Sprt {
  enum class Scale : std::uint8_t {
    Logistic,    ///< Ordinary Elo.
    Normalized,  ///< The lead in score over its standard deviation in one game, times 800/ln 10.
  };
  enum class Result : std::uint8_t { Open, H0, H1 };

  /// Neither hypothesis may lie further from 0 than this.
  [[nodiscard]] static constexpr double reach_of(Scale scale) {
    return scale == Scale::Logistic ? 1000 : 200;
  }

  double elo0 = 0;
  double elo1 = 10;
  double alpha = 0.05;  ///< The chance of accepting H1 where H0 is true.
  double beta = 0.05;   ///< The chance of accepting H0 where H1 is true.
  Scale scale = Scale::Logistic;

  /// The log-likelihood ratio of H1 to H0.
  [[nodiscard]] double llr(const PairCounts& counts) const;

  /// The ratios at which the test ends.
  [[nodiscard]] double lower() const;
  [[nodiscard]] double upper() const;

  [[nodiscard]] Result result(const PairCounts& counts) const;

  friend bool operator==(const Sprt&, const Sprt&) = default;
};

}  // namespace manamill
