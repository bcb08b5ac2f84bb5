#include "jobs/run/figures.hpp"

#include <fmt/format.h>

#include <cmath>

namespace manamill {

std::string with_commas(std::uint64_t number) {
  if (number < 1000) return std::to_string(number);
  return fmt::format("{},{:03}", with_commas(number / 1000), number % 1000);
}

std::string as_percent(double fraction) {
  return fmt::format("{:.1f}%", 100 * fraction);
}

std::string as_rate(double rate) {
  if (rate >= 99.5) return with_commas(static_cast<std::uint64_t>(std::llround(rate)));
  return fmt::format("{:#.3g}", rate);
}

std::string as_duration(double seconds) {
  const long long whole = std::llround(seconds);
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

}  // namespace manamill
