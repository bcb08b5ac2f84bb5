#pragma once

#include <span>
#include <string_view>

namespace manamill {

/// A data file that the build has copied into the binary.
struct EmbeddedFile {
  std::string_view name;
  std::string_view text;
};

/// The files of engine/sets, sorted by their names, such as "6ed/red.cards".
[[nodiscard]] std::span<const EmbeddedFile> embedded_set_files();

/// The set whose cards and stock decks a command uses unless it is told otherwise.
inline constexpr std::string_view kDefaultSet = "6ed";

}  // namespace manamill
