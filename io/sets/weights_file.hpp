#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "engine/cards/card_pool.hpp"
#include "engine/draft/archetype_weights.hpp"

namespace manamill {

inline constexpr std::size_t kMostArchetypes = 1000;

/// mtg-draftbot's two layouts of archetype weights in JSON.
enum class WeightsLayout : std::uint8_t {
  Named,   ///< {CARD: {ARCHETYPE: WEIGHT, ...}, ...}
  Tuples,  ///< {"archetype_names": [ARCHETYPE, ...], "values": {CARD: [WEIGHT, ...], ...}}
};

/// Reads either layout. Throws Error with the file, the card and the cause.
[[nodiscard]] ArchetypeWeights read_weights_file(const std::filesystem::path& path);

/// Throws what read_weights_file would, were that file written.
void require_readable_weights(const SourceFile& file);

/// JSON with a card on each line, which reads back exactly.
[[nodiscard]] std::string weights_text(const ArchetypeWeights& weights, WeightsLayout layout);

}  // namespace manamill
