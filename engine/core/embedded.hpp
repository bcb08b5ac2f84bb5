#pragma once

#include <span>
#include <string_view>

namespace manamill {

/// A data file that the build has copied into the binary.
struct EmbeddedFile {
  std::string_view name;
  std::string_view text;
};

/// Sorted by name.
[[nodiscard]] std::span<const EmbeddedFile> embedded_card_files();
[[nodiscard]] std::span<const EmbeddedFile> embedded_deck_files();

}  // namespace manamill
