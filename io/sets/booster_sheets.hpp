#pragma once

#include <string>

#include "io/json/json.hpp"
#include "io/sets/set_file.hpp"

namespace manamill {

/// Gives `loaded`, which has the cards of an MTGJSON set object, the boosters of that kind. With no
/// kind named it takes the one for drafts, and adds none if the set describes none. Throws Error.
void read_booster_sheets(const Json& set, const std::string& file, const std::string& kind,
                         LoadedSet& loaded);

}  // namespace manamill
