#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include "engine/draft/card_set.hpp"

namespace manamill {

/// Finds cards in a table of names, as fold_name compares them. Sources disagree on whether a card
/// with two faces is "Front // Back" or "Front", so either finds the other.
class CardNames {
 public:
  explicit CardNames(std::span<const std::string> names);

  [[nodiscard]] std::optional<DraftCard> find(std::string_view name) const;

 private:
  std::unordered_map<std::string, DraftCard> places_;
};

}  // namespace manamill
