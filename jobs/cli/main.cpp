#include <cstdio>

#include "cluster/ranks/signals.hpp"
#include "jobs/cli/dispatch.hpp"

int main(int count, char** words) {
  manamill::catch_stop_signals();
  return manamill::Cluster::run(
      [&](manamill::Cluster& cluster) {
        return manamill::dispatch(cluster, {words + 1, words + count});
      },
      [](const std::string& message) {
        static_cast<void>(std::fflush(stdout));
        static_cast<void>(std::fputs(("manamill: " + message + "\n").c_str(), stderr));
      });
}
