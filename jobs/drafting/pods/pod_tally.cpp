#include "jobs/drafting/pods/pod_tally.hpp"

#include <algorithm>

namespace manamill {

void PodTally::add(const PodOutcome& pod) {
  ++pods;
  digest += mix(pod.index, pod.digest);
  for (std::size_t picker = 0; picker < pod.half_points.size(); ++picker) {
    const std::uint64_t points = pod.half_points[picker];
    half_points.at(picker) += points;
    squares.at(picker) += points * points;
  }
}

PodTally& PodTally::operator+=(const PodTally& more) {
  pods += more.pods;
  digest += more.digest;
  for (std::size_t picker = 0; picker < half_points.size(); ++picker) {
    half_points[picker] += more.half_points[picker];
    squares[picker] += more.squares[picker];
  }
  return *this;
}

ScoreEstimate PodTally::score(std::size_t picker, std::uint64_t games_a_pod) const {
  if (pods == 0) return {};
  const auto count = static_cast<double>(pods);
  const auto games = static_cast<double>(games_a_pod);
  const double mean = static_cast<double>(half_points[picker]) / (2 * games * count);
  const double mean_square = static_cast<double>(squares[picker]) / (4 * games * games * count);
  // As many independent games as would vary so much. One imagined pod of the widest spread keeps a
  // few pods that happen to agree from seeming certain.
  const double widest = mean * (1 - mean);
  const double variance = mean_square - mean * mean + widest / count;
  const double trials = widest > 0 ? count * std::clamp(widest / variance, 1.0, games) : count;
  return wilson_interval(mean, trials);
}

}  // namespace manamill
