#include "cluster/ranks/signals.hpp"
#include "jobs/cli/dispatch.hpp"
#include "jobs/cli/terminal.hpp"

int main(int count, char** words) {
  manamill::catch_stop_signals();
  return manamill::Cluster::run(
      [&](manamill::Cluster& cluster) {
        return manamill::dispatch(cluster, {words + 1, words + count});
      },
      [](const std::string& message) { manamill::print_to(stderr, "manamill: " + message + "\n"); },
      manamill::ranks_for({words + 1, words + count}));
}
