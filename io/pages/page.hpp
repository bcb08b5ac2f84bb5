#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "io/pages/html.hpp"

namespace manamill::pages {

/// Each has a style sheet and a script of its own in assets/.
enum class PageKind : std::uint8_t { Report, Replay };

/// A file of assets/, which the build has embedded.
[[nodiscard]] Html asset(const std::string& name);

/// Throws Error if a page can't go there, or if it would replace anything but a page of that kind.
void require_room_for(PageKind kind, const std::filesystem::path& path);

/// Seals one file that needs no other. It checks for room first.
void write_page(PageKind kind, const std::filesystem::path& path, std::string_view title,
                const Html& body);

/// A heading, a sentence on how to read what follows, and the content.
[[nodiscard]] Html section(std::string_view heading, std::string_view guide, const Html& content);

/// A headline number.
struct KeyFigure {
  std::string label;
  std::string value;
  std::string detail{};
};

[[nodiscard]] Html key_figures(const std::vector<KeyFigure>& figures);

}  // namespace manamill::pages
