#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/game/game.hpp"

namespace manamill::playing {

/// The person's pending decision as a numbered list, and the reading of answers to it.
class Menu {
 public:
  /// The game must stop at forced choices.
  explicit Menu(const Game& game);

  [[nodiscard]] std::string text() const;

  /// The option that an answer names: by its number, by "y" or "n", or by words that no other
  /// option has. An empty answer passes. Throws Error with the reason if it names none.
  [[nodiscard]] std::size_t option_for(std::string_view answer) const;

 private:
  [[nodiscard]] std::optional<std::size_t> first_with(Verb verb) const;
  [[nodiscard]] std::vector<std::size_t> options_with(std::string_view words) const;

  Decision decision_;
  std::string question_;
  std::vector<std::string> labels_;
};

}  // namespace manamill::playing
