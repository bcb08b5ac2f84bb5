#pragma once

#include <map>
#include <string>
#include <vector>

#include "jobs/cli/flags.hpp"

namespace manamill {

/// The values given for each flag, by its name. A switch that is on has the value "true".
using GivenValues = std::map<std::string, std::vector<std::string>>;

/// Sorts a command's words among its flags. Throws Error for a word that belongs to none.
[[nodiscard]] GivenValues split_command_line(const FlagSet& flags, std::vector<std::string> words);

}  // namespace manamill
