#pragma once

#include <cstdint>
#include <string>

namespace manamill {

/// Such as "1,234,567".
[[nodiscard]] std::string with_commas(std::uint64_t number);

/// 0.5312 as "53.1%".
[[nodiscard]] std::string as_percent(double fraction);

/// A rate to three figures or more, such as "0.250", "12.5" or "14,250".
[[nodiscard]] std::string as_rate(double rate);

/// Such as "8 s", "2 min 05 s" or "3 h 20 min".
[[nodiscard]] std::string as_duration(double seconds);

}  // namespace manamill
