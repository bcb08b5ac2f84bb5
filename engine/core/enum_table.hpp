#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "engine/core/error.hpp"

namespace manamill {

/// One row for each value of an enumeration that ends in `Count`. A row names its `value`, so the
/// order of neither matters, and a missing or repeated row fails to compile.
template <class Row>
class EnumTable {
 public:
  using Enum = decltype(Row::value);
  static constexpr auto kSize = static_cast<std::size_t>(Enum::Count);

  consteval EnumTable(std::initializer_list<Row> rows) {
    if (rows.size() != kSize) throw Error::fault("each value needs one row");
    std::array<bool, kSize> seen{};
    for (const Row& row : rows) {
      const auto index = static_cast<std::size_t>(row.value);
      if (seen.at(index)) throw Error::fault("a value has two rows");
      seen.at(index) = true;
      rows_.at(index) = row;
    }
  }

  constexpr const Row& operator[](Enum value) const {
    return rows_[static_cast<std::size_t>(value)];
  }
  [[nodiscard]] constexpr auto begin() const { return rows_.begin(); }
  [[nodiscard]] constexpr auto end() const { return rows_.end(); }

  /// The row of that name, or null.
  [[nodiscard]] constexpr const Row* find(std::string_view name) const {
    const auto place = std::ranges::find(rows_, name, &Row::name) - begin();
    return place == kSize ? nullptr : &rows_[place];
  }
  /// In the order of the values.
  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> all;
    all.reserve(kSize);
    for (const Row& row : rows_) all.emplace_back(row.name);
    return all;
  }

 private:
  std::array<Row, kSize> rows_{};
};

template <class Enum>
struct NameRow {
  Enum value;
  std::string_view name;
};

template <class Enum>
using EnumNames = EnumTable<NameRow<Enum>>;

}  // namespace manamill
