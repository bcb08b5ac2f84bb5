#include "engine/draft/card_names.hpp"

#include "engine/core/spelling.hpp"

namespace manamill {
namespace {

std::string_view front_face_name(std::string_view name) {
  return name.substr(0, name.find(" //"));
}

}  // namespace

CardNames::CardNames(std::span<const std::string> names) {
  for (std::size_t place = 0; place < names.size(); ++place) {
    places_.emplace(fold_name(names[place]), place);
  }
  for (std::size_t place = 0; place < names.size(); ++place) {
    places_.emplace(fold_name(front_face_name(names[place])), place);
  }
}

std::optional<DraftCard> CardNames::find(std::string_view name) const {
  auto found = places_.find(fold_name(name));
  if (found == places_.end()) found = places_.find(fold_name(front_face_name(name)));
  if (found == places_.end()) return std::nullopt;
  return found->second;
}

}  // namespace manamill
