#include "jobs/cli/dispatch.hpp"

int main(int count, char** words) {
  return manamill::Cluster::run("manamill", [&](manamill::Cluster& cluster) {
    return manamill::dispatch(cluster, {words + 1, words + count});
  });
}
