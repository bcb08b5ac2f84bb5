#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "engine/draft/card_set.hpp"

namespace manamill {

struct LoadedSet {
  CardSet set;
  std::vector<std::string> warnings;  ///< What was left out or assumed, a line for each.
};

/// Reads a set from MTGJSON, with or without its wrapper; from Scryfall's cards as a list object,
/// an array or JSON Lines; from Draftmancer's cube format; or from any format of decks. Any of them
/// may be gzipped. A card that is only named takes its facts from `pool`. `booster` is "cube",
/// "rarity" or one of MTGJSON's kinds; if it is empty, the file decides. Throws Error with the
/// file, the place and the cause.
[[nodiscard]] LoadedSet read_set_file(const std::filesystem::path& path, const CardPool& pool,
                                      const std::string& booster = "");

}  // namespace manamill
