#pragma once

// Draftmancer's custom card lists: sheets of cards under "[Name(4)]" or "[Name]", and perhaps
// "[Settings]", "[Layouts]" and "[CustomCards]".

#include <string_view>

#include "io/sets/set_file.hpp"

namespace manamill {

[[nodiscard]] bool is_draftmancer_list(std::string_view text);

/// A cube, unless its settings say `withReplacement`. Throws Error.
[[nodiscard]] LoadedSet read_draftmancer_list(const SourceFile& file, const CardPool& pool);

}  // namespace manamill
