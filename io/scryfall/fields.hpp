#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "io/json/json.hpp"

namespace manamill::scryfall {

/// The member of that name, or null if there is none or `object` is no object.
[[nodiscard]] inline const Json& field(const Json& object, const char* key) {
  static const Json nothing;
  const auto found = object.find(key);
  return found == object.end() ? nothing : *found;
}

/// It as a text of one line: "" for null, and JSON for whatever else is no text.
[[nodiscard]] inline std::string text_field(const Json& object, const char* key) {
  const Json& value = field(object, key);
  if (!value.is_string()) return value.is_null() ? "" : json_text(value);
  std::string text = value.get<std::string>();
  for (char& letter : text) {
    if (static_cast<unsigned char>(letter) < ' ') letter = ' ';
  }
  return text;
}

}  // namespace manamill::scryfall
