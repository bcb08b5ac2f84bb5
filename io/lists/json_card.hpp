#pragma once

#include <string>
#include <vector>

#include "io/json/json.hpp"
#include "io/lists/fields.hpp"

namespace manamill::lists {

/// A card's object, as a row of a table with its keys as headings. What only its front face has is
/// there too, and null is not.
struct JsonCard {
  explicit JsonCard(const Json& object);

  /// Empty if the card lacks it.
  [[nodiscard]] std::string operator[](Field field) const {
    return fields[field] ? values[*fields[field]] : "";
  }
  [[nodiscard]] CardFacts facts() const;
  /// If it has no count: the keys that aren't known, and have what could be one.
  [[nodiscard]] std::vector<std::string> possible_counts() const;

  Fields fields;
  std::vector<std::string> values;
};

}  // namespace manamill::lists
