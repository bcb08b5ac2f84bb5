#pragma once

#include <string>

#include "io/json/json.hpp"
#include "io/sets/set_file.hpp"

namespace manamill {

/// Gives `loaded`, which has its named sheets, the layouts and the collation of Draftmancer's
/// settings, and warns of those that have no effect here. Throws Error.
void apply_draftmancer_settings(const Json& settings, const std::string& file, LoadedSet& loaded);

}  // namespace manamill
