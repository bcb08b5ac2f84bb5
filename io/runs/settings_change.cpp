#include "io/runs/settings_change.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

namespace manamill {
namespace {

constexpr std::size_t kLongestQuote = 60;

std::string quote_setting(const Json& value) {
  if (value.is_null()) return "none";
  std::string text = json_text(value);
  if (text.size() <= kLongestQuote) return text;
  return fmt::format("{} entries", value.size());
}

Json member_or_null(const Json& object, const std::string& key) {
  return object.contains(key) ? object[key] : Json();
}

/// The keys of `first`, then those that only `second` has.
std::vector<std::string> keys_of_both(const Json& first, const Json& second) {
  std::vector<std::string> keys;
  for (const auto& item : first.items()) keys.push_back(item.key());
  for (const auto& item : second.items()) {
    if (!first.contains(item.key())) keys.push_back(item.key());
  }
  return keys;
}

/// The first difference, as deep as it can be placed, such as "--decks[0].cards.Shock was 4 and is
/// now 3". The order of an object's keys doesn't count.
std::optional<std::string> first_difference(const std::string& place, const Json& before,
                                            const Json& now) {
  std::optional<std::string> found;
  if (before.is_object() && now.is_object()) {
    for (const std::string& key : keys_of_both(before, now)) {
      found = first_difference(fmt::format("{}.{}", place, key), member_or_null(before, key),
                               member_or_null(now, key));
      if (found) break;
    }
  } else if (before.is_array() && now.is_array() && before.size() == now.size()) {
    for (std::size_t item = 0; item < now.size() && !found; ++item) {
      found = first_difference(fmt::format("{}[{}]", place, item), before[item], now[item]);
    }
  } else if (before != now) {
    found =
        fmt::format("{} was {} and is now {}", place, quote_setting(before), quote_setting(now));
  }
  return found;
}

}  // namespace

bool extends_run(const std::string& setting) {
  return setting == "games" || setting == "epochs" || setting == "generations" ||
         setting == "rounds" || setting == "pods";
}

std::optional<std::string> forbidden_change(const Json& before, const Json& now) {
  for (const std::string& key : keys_of_both(before, now)) {
    const Json old_value = member_or_null(before, key);
    const Json new_value = member_or_null(now, key);
    const bool extends = extends_run(key) && old_value.is_number() && new_value.is_number();
    if (extends && new_value >= old_value) continue;
    if (auto difference = first_difference("--" + key, old_value, new_value)) {
      return *difference + (extends ? ", but it may only rise" : "");
    }
  }
  return std::nullopt;
}

}  // namespace manamill
