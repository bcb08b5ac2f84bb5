#pragma once

// Cards and decks by name, for the tests of evolution.

#include <initializer_list>
#include <utility>

#include "engine/library/card_library.hpp"
#include "search/evolution/legality.hpp"

namespace manamill::evolution {

inline const CardPool& sixth() {
  return built_in_pool();
}

inline CardCounts counts(std::initializer_list<std::pair<const char*, int>> entries) {
  CardCounts result;
  for (const auto& [name, copies] : entries) result[sixth().require(name)] = copies;
  return result;
}

inline std::set<CardId> named(std::initializer_list<const char*> names) {
  std::set<CardId> result;
  for (const char* name : names) result.insert(sixth().require(name));
  return result;
}

inline Deck listed(std::initializer_list<std::pair<const char*, int>> entries) {
  return {.name = {}, .cards = spell_out(counts(entries))};
}

inline Deck stock(std::string_view name) {
  return find_stock_deck(sixth(), name).value();
}

}  // namespace manamill::evolution
