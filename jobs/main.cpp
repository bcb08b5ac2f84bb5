#include "cluster/ranks/signals.hpp"
#include "jobs/cli/dispatch.hpp"

int main(int count, char** words) {
  manamill::catch_stop_signals();
  return manamill::Cluster::run("manamill", [&](manamill::Cluster& cluster) {
    return manamill::dispatch(cluster, {words + 1, words + count});
  });
}
