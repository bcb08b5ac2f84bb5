#include "jobs/cli/progress_bar.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "jobs/cli/terminal.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

constexpr double kBarSeconds = 0.2;
// Lines in a log come ever more rarely, between these gaps.
constexpr double kShortestLogGap = 5;
constexpr double kLongestLogGap = 300;
constexpr std::size_t kBarCells = 20;

std::size_t terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

ProgressBar::ProgressBar(std::string unit, std::uint64_t total, std::uint64_t before)
    : on_terminal_(isatty(STDERR_FILENO) != 0),
      unit_(std::move(unit)),
      total_(total),
      before_(before),
      next_showing_(on_terminal_ ? kBarSeconds : kShortestLogGap) {}

ProgressBar::~ProgressBar() {
  if (drawn_) redraw_line("");
}

void ProgressBar::update(std::uint64_t done) {
  const double seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  if (seconds < next_showing_) return;

  if (!on_terminal_) {
    // A log that can't be written is no reason to stop the work.
    print_to(stderr, summary(done, seconds) + "\n");
    next_showing_ = seconds + std::clamp(seconds / 4, kShortestLogGap, kLongestLogGap);
    return;
  }
  const std::string filled(static_cast<std::size_t>(fraction(done) * kBarCells), '#');
  const std::string line = fmt::format("[{:-<{}}] {}", filled, kBarCells, summary(done, seconds));
  // A line that wraps could not be wiped.
  redraw_line(line.substr(0, terminal_columns() - 1));
  next_showing_ = seconds + kBarSeconds;
  drawn_ = true;
}

std::string ProgressBar::summary(std::uint64_t done, double seconds) const {
  std::string text = fmt::format("{}  {} of {} {}", as_percent(fraction(done)),
                                 with_commas(before_ + done), with_commas(total_), unit_);
  if (done == 0) return text;
  const double rate = static_cast<double>(done) / seconds;
  const double left = static_cast<double>(total_ - std::min(total_, before_ + done)) / rate;
  return fmt::format("{}  {}/s  {} left", text, as_rate(rate), as_duration(left));
}

double ProgressBar::fraction(std::uint64_t done) const {
  if (before_ + done >= total_) return 1;
  return static_cast<double>(before_ + done) / static_cast<double>(total_);
}

}  // namespace manamill
