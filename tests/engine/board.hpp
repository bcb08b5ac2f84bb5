#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "engine/game/describe.hpp"
#include "engine/game/position.hpp"
#include "engine/game/view.hpp"
#include "engine/library/card_library.hpp"

namespace manamill {

using Phrases = std::vector<std::string>;

/// Builds a position by card names.
class Board {
 public:
  explicit Board(const CardPool& pool = built_in_pool()) : pool_(&pool) {}

  Board& put(Player owner, Zone zone, const Phrases& names) {
    for (const std::string& name : names)
      position.cards.push_back({pool_->require(name), owner, zone});
    return *this;
  }

  /// Puts an Aura on the card that was placed last but `back`.
  Board& enchant(std::string_view name, std::size_t back = 0) {
    const std::size_t host = position.cards.size() - 1 - back;
    put(position.cards[host].owner, Zone::Battlefield, {std::string(name)});
    position.cards.back().on = host;
    return *this;
  }

  [[nodiscard]] Game start(const GameOptions& options = {.every_priority = true},
                           std::uint64_t seed = 1) const {
    return start_from(*pool_, position, seed, options);
  }

  Position position;

 private:
  const CardPool* pool_;
};

inline Phrases options_of(const Game& game) {
  Phrases phrases;
  for (const Option& option : game.decision().options) phrases.push_back(describe(game, option));
  return phrases;
}

inline bool offers(const Game& game, std::string_view phrase) {
  const Phrases phrases = options_of(game);
  return std::find(phrases.begin(), phrases.end(), phrase) != phrases.end();
}

/// Takes the options with these descriptions, in order. Throws if one isn't offered.
inline void follow(Game& game, const Phrases& script) {
  for (const std::string& phrase : script) {
    const Phrases phrases = options_of(game);
    const auto found = std::find(phrases.begin(), phrases.end(), phrase);
    if (found == phrases.end()) {
      throw std::runtime_error(phrase + " is not among " + testing::PrintToString(phrases));
    }
    game.choose(found - phrases.begin());
  }
}

/// Sorted.
inline Phrases names_of(const Game& game, const ObjectSet& objects) {
  Phrases names;
  for (const ObjectId id : objects) names.push_back(name_of(game.state(), id));
  std::sort(names.begin(), names.end());
  return names;
}

inline Deck stock(std::string_view name) {
  return find_stock_deck(built_in_pool(), name).value();
}

}  // namespace manamill
