#include "cluster/slurm/time_limit.hpp"

#include <charconv>
#include <cstdint>
#include <string>
#include <vector>

namespace manamill::slurm {

std::optional<std::chrono::minutes> parse_time_limit(std::string_view text) {
  std::vector<std::int64_t> numbers;
  std::string marks;
  const char* const end = text.data() + text.size();
  for (const char* next = text.data();;) {
    std::uint32_t number = 0;
    const auto [stop, failure] = std::from_chars(next, end, number);
    if (failure != std::errc{}) return std::nullopt;
    numbers.push_back(number);
    if (stop == end) break;
    marks += *stop;
    next = stop + 1;
  }

  // Brings each form to days, hours, minutes and seconds.
  if (marks.empty() || marks == ":") {
    numbers.insert(numbers.begin(), {0, 0});
  } else if (marks == "::") {
    numbers.insert(numbers.begin(), 0);
  } else if (marks != "-" && marks != "-:" && marks != "-::") {
    return std::nullopt;
  }
  numbers.resize(4);
  const std::chrono::seconds time{((numbers[0] * 24 + numbers[1]) * 60 + numbers[2]) * 60 +
                                  numbers[3]};
  return std::chrono::ceil<std::chrono::minutes>(time);
}

}  // namespace manamill::slurm
