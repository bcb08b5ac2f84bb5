#pragma once

// All that the program prints goes through here, so that no name from a file can steer a terminal.

#include <cstdio>
#include <string>
#include <string_view>

namespace manamill {

/// The text with each control character spelled as `\u001b`, and each byte that isn't UTF-8 as
/// `\xff`. Line ends and tabs stay, unless `one_line`. JSON keeps its meaning.
[[nodiscard]] std::string harmless(std::string_view text, bool one_line = false);

/// Writes the text, made harmless, and flushes it. False if that fails.
bool print_to(std::FILE* stream, std::string_view text);

/// Replaces the line that the cursor is on, on standard error.
void redraw_line(std::string_view text);

}  // namespace manamill
