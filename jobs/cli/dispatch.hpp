#pragma once

#include <string>
#include <vector>

#include "cluster/ranks/cluster.hpp"

namespace manamill {

/// Runs the command that the program's arguments name, and gives its exit status.
[[nodiscard]] int dispatch(Cluster& cluster, const std::vector<std::string>& words);

}  // namespace manamill
