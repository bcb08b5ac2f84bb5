#pragma once

#include "jobs/run/submission/submit.hpp"

namespace manamill {

/// Which of a launcher's processes the program's arguments need.
[[nodiscard]] Ranks ranks_for(std::vector<std::string> words);

/// Runs the command that the program's arguments name, and gives its exit status.
[[nodiscard]] int dispatch(Cluster& cluster, const std::vector<std::string>& words);

/// Checks all that a command that keeps a run would check before it starts, and writes nothing.
/// `out`, if it is not empty, is given to it as --out. Throws Error for bad input and for any other
/// command.
[[nodiscard]] CheckedJob check_command(Cluster& cluster, std::vector<std::string> words,
                                       const std::string& out);

}  // namespace manamill
