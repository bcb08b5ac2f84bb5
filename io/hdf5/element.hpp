#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "io/hdf5/handle.hpp"

namespace manamill::hdf5 {

/// The type of an array's elements.
struct Element {
  enum class Kind : std::uint8_t { Unsigned, Signed, Real, Text };

  Kind kind = Kind::Unsigned;
  std::size_t size = 1;  ///< In bytes. Text is UTF-8, padded with zeros.

  template <class T>
  [[nodiscard]] static constexpr Element of() {
    static_assert(std::is_arithmetic_v<T> && !std::is_same_v<T, bool> && sizeof(T) <= 8);
    if constexpr (std::is_floating_point_v<T>) return {Kind::Real, sizeof(T)};
    return {std::is_signed_v<T> ? Kind::Signed : Kind::Unsigned, sizeof(T)};
  }

  /// The HDF5 type of such an element in this machine's memory.
  [[nodiscard]] Handle type() const;
};

}  // namespace manamill::hdf5
