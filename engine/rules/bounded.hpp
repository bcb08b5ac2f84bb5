#pragma once

#include <algorithm>
#include <cstdint>

#include "engine/state/state.hpp"

namespace manamill::rules {

/// The number as the state can hold it: no further from 0 than kLargestNumber.
[[nodiscard]] constexpr std::int16_t bounded(int number) {
  return static_cast<std::int16_t>(std::clamp(number, -kLargestNumber, kLargestNumber));
}

}  // namespace manamill::rules
