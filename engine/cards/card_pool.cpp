#include "engine/cards/card_pool.hpp"

#include <fmt/format.h>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"

namespace manamill {

std::optional<CardId> CardPool::find(std::string_view name) const {
  const auto found = tables_.by_folded_name.find(fold_name(name));
  if (found == tables_.by_folded_name.end()) return std::nullopt;
  return found->second;
}

std::vector<std::string> CardPool::names() const {
  std::vector<std::string> all;
  for (std::size_t id = 0; id < size(); ++id) {
    if (!is_token(id)) all.push_back(name(id));
  }
  return all;
}

CardId CardPool::require(std::string_view name) const {
  const std::optional<CardId> id = find(name);
  if (!id || is_token(*id)) throw no_such_card(name, id.has_value(), names());
  return *id;
}

Error no_such_card(std::string_view name, bool is_token, std::span<const std::string> known) {
  if (is_token) return Error::bad_input(fmt::format("'{}' is a token, not a card", name));
  return Error::bad_input(
      fmt::format("unknown or unsupported card '{}'{}", name, suggestion(name, known)));
}

}  // namespace manamill
