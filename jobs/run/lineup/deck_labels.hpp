#pragma once

#include <compare>
#include <span>
#include <string>
#include <vector>

#include "io/decks/deck_list.hpp"

namespace manamill {

/// What tells a deck from every other. Files in different folders often share a name.
struct DeckKey {
  std::string name;
  std::string fingerprint;  ///< Of its cards.

  /// Such as "best#3fa2c1".
  [[nodiscard]] std::string long_name() const { return name + "#" + fingerprint.substr(0, 6); }

  friend auto operator<=>(const DeckKey&, const DeckKey&) = default;
};

/// Starts the name of a drafted deck, before its colours. No file gives a deck such a name.
inline constexpr std::string_view kDraftedPrefix = "drafted/";

/// A drafted deck plays few games, so all those of the same colours share a key.
[[nodiscard]] DeckKey key_of(const DeckList& deck);

/// Each deck's name, or its long name where another deck has the same name and other cards.
[[nodiscard]] std::vector<std::string> labels_of(std::span<const DeckKey> decks);

}  // namespace manamill
