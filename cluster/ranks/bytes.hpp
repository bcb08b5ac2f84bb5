#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

#include "engine/core/error.hpp"

namespace manamill {

/// What ranks send each other. All ranks run the same program on the same kind of machine, so
/// plain values travel as they lie in memory.
using Bytes = std::vector<std::byte>;

/// The bytes of a vector, span or string of plain values.
template <class Values>
[[nodiscard]] Bytes pack_values(const Values& values) {
  static_assert(std::is_trivially_copyable_v<typename Values::value_type>);
  const auto bytes = std::as_bytes(std::span(values));
  return {bytes.begin(), bytes.end()};
}

/// The vector or string that pack_values was given.
template <class Values>
[[nodiscard]] Values unpack_values(const Bytes& bytes) {
  using Value = typename Values::value_type;
  static_assert(std::is_trivially_copyable_v<Value>);
  if (bytes.size() % sizeof(Value) != 0) throw Error::fault("a message has the wrong length");
  Values values(bytes.size() / sizeof(Value), Value{});
  std::copy(bytes.begin(), bytes.end(), std::as_writable_bytes(std::span(values)).begin());
  return values;
}

template <class Value>
[[nodiscard]] Bytes pack_value(const Value& value) {
  return pack_values(std::span(&value, 1));
}

template <class Value>
[[nodiscard]] Value unpack_value(const Bytes& bytes) {
  if (bytes.size() != sizeof(Value)) throw Error::fault("a message has the wrong length");
  return unpack_values<std::vector<Value>>(bytes).front();
}

}  // namespace manamill
