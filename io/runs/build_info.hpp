#pragma once

#include <string_view>

namespace manamill {

/// What this program was built from.
struct BuildInfo {
  std::string_view version;
  std::string_view revision;  ///< A Git commit, or "unknown".
  std::string_view compiler;
};

[[nodiscard]] BuildInfo build_info();

}  // namespace manamill
