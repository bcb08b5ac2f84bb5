#pragma once

// Living within the limits that ulimit or a scheduler sets on memory and threads.

#include <cstdint>
#include <exception>
#include <string>

namespace manamill {

/// As many of the `wanted` workers as this process can start and leave room to work: one at least.
/// oneTBB ends the process when it can't start a thread, so ask before it tries.
[[nodiscard]] int threads_within_limits(int wanted);

/// The bytes that `ulimit -v` and `-d` still let this process map, or UINT64_MAX.
[[nodiscard]] std::uint64_t room_within_limits();

/// An exception's message, or a better one if it tells of a lack of memory or threads.
[[nodiscard]] std::string failure_words(const std::exception& error);

}  // namespace manamill
