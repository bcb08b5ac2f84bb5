#pragma once

// What the parts of the scenario reader share. Each function throws Error, saying what `key` must
// be.

#include <map>
#include <string>
#include <vector>

#include "engine/scenario/scenario.hpp"
#include "io/json/json.hpp"

namespace manamill::scenario {

/// What a scenario's references can name.
struct Cast {
  const CardPool& pool;
  std::map<std::string, ObjectId> ids;

  /// Refers to nothing if the text is no player, id or name.
  [[nodiscard]] Reference find(const std::string& text) const;
  [[nodiscard]] Reference require(const std::string& text) const;
};

[[noreturn]] void refuse(std::string_view key, std::string_view wanted, const Json& found);

/// Requires an object with no other keys than `known`.
void require_keys(const Json& object, std::string_view key, const std::vector<std::string>& known);
[[nodiscard]] const Json& member(const Json& object, const std::string& key);
[[nodiscard]] const Json& as_list(const Json& value, std::string_view key);
[[nodiscard]] std::string as_text(const Json& value, std::string_view key);
[[nodiscard]] bool as_truth(const Json& value, std::string_view key);
[[nodiscard]] int as_number(const Json& value, std::string_view key, int least = -1'000'000,
                            int most = 1'000'000);
/// The value's place among `words`.
[[nodiscard]] int as_one_of(const Json& value, std::string_view key,
                            const std::vector<std::string>& words);
[[nodiscard]] Player as_player(const Json& value, std::string_view key);
[[nodiscard]] Step as_step(const Json& value, std::string_view key, const std::vector<Step>& steps);

/// The zone of a key under a player.
[[nodiscard]] std::optional<Zone> zone_of_key(std::string_view key);

[[nodiscard]] ScriptStep read_step(const Cast& cast, const Json& step);
[[nodiscard]] Expect read_expectations(const Cast& cast, const Json& expect);

}  // namespace manamill::scenario
