#pragma once

#include <string>
#include <vector>

#include "jobs/cli/flags.hpp"

namespace manamill {

/// Sets the flags' variables from a command's words, and the rest from the file that `--config`
/// names there. Throws Error for anything unknown, malformed or missing.
void read_settings(const FlagSet& flags, const std::vector<std::string>& words);

}  // namespace manamill
