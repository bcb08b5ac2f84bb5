#pragma once

#include <array>
#include <cstddef>
#include <initializer_list>
#include <string_view>

#include "engine/core/error.hpp"

namespace manamill {

/// One name for each value of an enumeration that ends in `Count`.
template <class Enum>
struct EnumNames {
  std::array<std::string_view, static_cast<std::size_t>(Enum::Count)> names;

  std::string_view operator[](Enum value) const {
    return names.at(static_cast<std::size_t>(value));
  }
};

/// Fails to compile if a name is missing or left over.
template <class Enum>
consteval EnumNames<Enum> enum_names(std::initializer_list<std::string_view> names) {
  EnumNames<Enum> table{};
  if (names.size() != table.names.size()) throw Error::fault("one name for each value");
  std::size_t index = 0;
  for (const std::string_view name : names) table.names[index++] = name;
  return table;
}

}  // namespace manamill
