#pragma once

// What arrays and attributes share. Callers hold the library's lock.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/hdf5/element.hpp"

namespace manamill::hdf5 {

/// Link creation properties that make the missing groups along a path.
[[nodiscard]] Handle link_properties();

/// Whether numbers stored as `type` are of a kind to read as `element`: no reals as integers.
[[nodiscard]] bool readable_as(const Handle& type, Element element);

/// Reads all elements as the given type into the buffer, and tells whether that worked.
using ReadAs = std::function<bool(const Handle& type, void* buffer)>;

/// Reads `count` strings, of fixed length as we write them or of variable length as h5py does.
/// Nothing if `type` is not text or the reading fails.
[[nodiscard]] std::optional<std::vector<std::string>> read_texts(const Handle& type,
                                                                 std::size_t count,
                                                                 const ReadAs& read);

}  // namespace manamill::hdf5
