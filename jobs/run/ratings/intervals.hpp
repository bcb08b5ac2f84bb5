#pragma once

namespace manamill {

/// 95% of a normal distribution lies within this many standard deviations of its mean.
inline constexpr double kZ95 = 1.959963984540054;

/// A score or rate from 0 to 1, or a difference of them, with its 95% interval.
struct ScoreEstimate {
  double score = 0.5;
  double low = 0;
  double high = 1;
};

/// Wilson's interval for a rate seen in that many independent trials, which need not be whole.
[[nodiscard]] ScoreEstimate wilson_interval(double rate, double trials);

/// The first rate less the second, where their estimates have that correlation.
[[nodiscard]] ScoreEstimate difference_of(const ScoreEstimate& first, const ScoreEstimate& second,
                                          double correlation);

}  // namespace manamill
