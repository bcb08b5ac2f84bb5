#include "io/lists/json_card.hpp"

#include <nlohmann/json.hpp>

#include "engine/core/text.hpp"
#include "io/lists/builder.hpp"

namespace manamill::lists {
namespace {

/// A list is its members with spaces between them. An object has no such text.
std::string text_of_json_fact(const Json& value) {
  if (value.is_string()) return std::string(trim(value.get_ref<const std::string&>()));
  if (value.is_object()) return "";
  if (!value.is_array()) return json_text(value);
  std::string text;
  for (const Json& part : value) text += (text.empty() ? "" : " ") + text_of_json_fact(part);
  return text;
}

}  // namespace

JsonCard::JsonCard(const Json& object) {
  std::vector<std::string> keys;
  for (const Json* part = &object; part != nullptr && part->is_object();) {
    const Json* inner = nullptr;
    for (auto each = part->begin(); each != part->end(); ++each) {
      if (each->is_null()) continue;
      if (each.key() == "card_faces" && each->is_array() && !each->empty()) inner = &each->front();
      const bool is_colorless = each->is_array() && each->empty() && each.key().starts_with("colo");
      keys.push_back(each.key());
      values.push_back(is_colorless ? "C" : text_of_json_fact(*each));
    }
    part = inner;
  }
  fields = Fields(std::move(keys));
}

std::vector<std::string> JsonCard::possible_counts() const {
  std::vector<std::string> keys;
  for (std::size_t place = 0; !fields.copies() && place < values.size(); ++place) {
    const std::string& key = fields.headings()[place];
    // Beside a rarity, that is MTGJSON's collector number.
    if (!possible_copies(values[place]) || (key == "number" && fields[Field::Rarity])) continue;
    if (fields.is_unknown(place) || fields.is_passed_over(place)) keys.push_back(key);
  }
  return keys;
}

CardFacts JsonCard::facts() const {
  return fields.facts_in(values);
}

}  // namespace manamill::lists
