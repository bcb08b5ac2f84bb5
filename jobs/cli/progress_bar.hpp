#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace manamill {

/// Shows on standard error how far some work has come, with its rate and the time left: a bar on a
/// terminal, and a line now and then in a log. Work that ends quickly shows nothing.
class ProgressBar {
 public:
  /// `unit` is a plural, such as "games". `before` of the `total` were done by an earlier job.
  ProgressBar(std::string unit, std::uint64_t total, std::uint64_t before = 0);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  /// Wipes the bar.
  ~ProgressBar();

  /// `done` counts this job's work alone. Cheap enough to call very often.
  void update(std::uint64_t done);

  /// Such as "25.0%  250 of 1,000 games  50.0/s  15 s left".
  [[nodiscard]] std::string summary(std::uint64_t done, double seconds) const;

 private:
  [[nodiscard]] double fraction(std::uint64_t done) const;

  bool on_terminal_;
  bool drawn_ = false;
  std::string unit_;
  std::uint64_t total_;
  std::uint64_t before_;
  double next_showing_;  ///< In seconds from the start.
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace manamill
