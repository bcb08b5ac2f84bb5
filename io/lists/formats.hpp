#pragma once

#include <string_view>

#include "io/lists/builder.hpp"

namespace manamill::lists {

/// Arena, MTGO, Forge, XMage, MWS, Moxfield, Archidekt, and what people type.
void read_lines(std::string_view text, Builder& builder);

/// False, with nothing added, if the text is no table.
[[nodiscard]] bool read_table(std::string_view text, Builder& builder);

void read_xml(std::string_view text, Builder& builder);
void read_json(const SourceFile& file, Builder& builder);

}  // namespace manamill::lists
