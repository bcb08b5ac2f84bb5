#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "io/streams/byte_source.hpp"

namespace manamill {

inline constexpr std::size_t kMaxStreamedObjectBytes = std::size_t{64} << 20U;

/// Cuts a JSON array of objects, JSON Lines or a single object into the texts of the objects, and
/// gives each with its first line. It holds one at a time, because bulk files run to gigabytes.
/// Throws Error with file and line for whatever is wrong between the objects.
void for_each_object_text(ByteSource& source,
                          const std::function<void(const std::string&, std::size_t line)>& visit);

}  // namespace manamill
