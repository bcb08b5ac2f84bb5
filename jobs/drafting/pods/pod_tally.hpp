#pragma once

#include <array>
#include <cstdint>

#include "engine/draft/pod_record.hpp"
#include "jobs/run/ratings/intervals.hpp"

namespace manamill {

inline constexpr int kMostSeats = 64;

/// Totals over pods. They come out the same in whatever order and groups the pods are added.
struct PodTally {
  std::uint64_t pods = 0;
  std::uint64_t digest = 0;  ///< The sum of a hash of each pod with its index.
  std::array<std::uint64_t, kMostSeats> half_points{};  ///< By picker.
  std::array<std::uint64_t, kMostSeats> squares{};      ///< Of each pod's half points.

  void add(const PodOutcome& pod);
  PodTally& operator+=(const PodTally& more);

  /// The share of the points that a picker took in its `games_a_pod` games of each pod. Those games
  /// share their decks, so the interval counts pods as the independent trials.
  [[nodiscard]] ScoreEstimate score(std::size_t picker, std::uint64_t games_a_pod) const;
};

}  // namespace manamill
