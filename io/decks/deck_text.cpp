#include "io/decks/deck_text.hpp"

#include <fmt/format.h>

#include <map>
#include <tuple>

namespace manamill {

std::string deck_text(const CardPool& pool, const Deck& deck) {
  std::map<std::tuple<bool, bool, int, std::string>, int> counts;
  for (const CardId id : deck.cards) {
    const Card& card = pool.card(id);
    ++counts[{has_any(card.traits, trait::kLand), !has_any(card.traits, trait::kCreature),
              card.mana_value, pool.name(id)}];
  }
  std::string text;
  for (const auto& [key, count] : counts) {
    text += fmt::format("{} {}\n", count, std::get<std::string>(key));
  }
  return text;
}

}  // namespace manamill
