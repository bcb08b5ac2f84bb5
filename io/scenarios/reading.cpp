#include "io/scenarios/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"

namespace manamill::scenario {

Reference Cast::find(const std::string& text) const {
  if (text == "A" || text == "B") return {text, static_cast<ObjectId>(text == "A" ? 0 : 1), {}};
  if (const auto found = ids.find(text); found != ids.end()) return {text, found->second, {}};
  return {text, kNoObject, pool.find(text)};
}

Reference Cast::require(const std::string& text) const {
  Reference reference = find(text);
  if (reference.id != kNoObject || reference.card) return reference;
  std::vector<std::string> known;
  known.reserve(ids.size() + pool.size());
  for (const auto& [name, id] : ids) known.push_back(name);
  for (std::size_t card = 0; card < pool.size(); ++card) known.push_back(pool.name(card));
  throw Error::bad_input(
      fmt::format("{} is no player, id or card{}", json_text(text), suggestion(text, known)));
}

void refuse(std::string_view key, std::string_view wanted, const Json& found) {
  throw Error::bad_input(fmt::format("'{}' must be {}, not {:.60}", key, wanted, json_text(found)));
}

void require_keys(const Json& object, std::string_view key, const std::vector<std::string>& known) {
  if (!object.is_object()) refuse(key, "an object", object);
  for (const auto& item : object.items()) {
    if (std::find(known.begin(), known.end(), item.key()) != known.end()) continue;
    throw Error::bad_input(fmt::format("unknown key {} in '{}'{}", json_text(item.key()), key,
                                       suggestion(item.key(), known)));
  }
}

const Json& member(const Json& object, const std::string& key) {
  if (!object.contains(key)) throw Error::bad_input(fmt::format("'{}' is missing", key));
  return object[key];
}

const Json& as_list(const Json& value, std::string_view key) {
  if (!value.is_array()) refuse(key, "a list", value);
  return value;
}

std::string as_text(const Json& value, std::string_view key) {
  if (!value.is_string()) refuse(key, "text", value);
  return value.get<std::string>();
}

bool as_truth(const Json& value, std::string_view key) {
  if (!value.is_boolean()) refuse(key, "true or false", value);
  return value.get<bool>();
}

int as_number(const Json& value, std::string_view key, int least, int most) {
  const double number = value.is_number() ? value.get<double>() : 0.5;
  if (number < least || number > most || number != static_cast<int>(number)) {
    refuse(key, fmt::format("a whole number from {} to {}", least, most), value);
  }
  return static_cast<int>(number);
}

int as_one_of(const Json& value, std::string_view key, const std::vector<std::string>& words) {
  const auto found =
      std::find(words.begin(), words.end(), value.is_string() ? as_text(value, key) : "");
  if (found == words.end()) refuse(key, fmt::format("one of {}", fmt::join(words, ", ")), value);
  return static_cast<int>(found - words.begin());
}

Player as_player(const Json& value, std::string_view key) {
  return static_cast<Player>(as_one_of(value, key, {"A", "B"}));
}

Step as_step(const Json& value, std::string_view key, const std::vector<Step>& steps) {
  std::vector<std::string> words;
  words.reserve(steps.size());
  for (const Step step : steps) words.emplace_back(name_of(step));
  return steps[as_one_of(value, key, words)];
}

std::optional<Zone> zone_of_key(std::string_view key) {
  const auto* zone = kZones.find(key);
  if (zone == nullptr || zone->value == Zone::Gone || zone->value == Zone::Stack) return {};
  return zone->value;
}

}  // namespace manamill::scenario
