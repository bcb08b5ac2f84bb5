#pragma once

#include <string>
#include <vector>

#include "cluster/ranks/cluster.hpp"

namespace manamill {

/// Runs the command that the program's arguments name, and gives its exit status.
[[nodiscard]] int dispatch(Cluster& cluster, const std::vector<std::string>& words);

/// A command that keeps a run, and whose input is sound.
struct CheckedJob {
  std::string name;
  std::string out;
  std::vector<std::string> words;  ///< All of them, from the name on.
  bool takes_device = false;
};

/// Checks all that such a command would check before it starts, and writes nothing. `out`, if it is
/// not empty, is given to it as --out. Throws Error for bad input and for any other command.
[[nodiscard]] CheckedJob rehearse(Cluster& cluster, std::vector<std::string> words,
                                  const std::string& out);

}  // namespace manamill
