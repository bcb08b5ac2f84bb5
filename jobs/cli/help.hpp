#pragma once

#include <string>

#include "jobs/cli/command.hpp"

namespace manamill {

/// The list of all commands.
[[nodiscard]] std::string program_help();

[[nodiscard]] std::string command_help(const CommandInfo& command, const FlagSet& flags);

}  // namespace manamill
