// Small jobs that tests/cluster runs alone and under mpirun: `cluster_probe JOB [RANK]`.

#include <algorithm>
#include <atomic>
#include <csignal>
#include <iostream>
#include <map>
#include <string>
#include <thread>

#include "cluster/ranks/signals.hpp"
#include "cluster/work/work_queue.hpp"

namespace manamill {
namespace {

using namespace std::chrono_literals;

constexpr std::uint64_t kEndless = std::uint64_t{1} << 60U;

/// Rank 0 prints what each rank has made of a long broadcast.
int echo(Cluster& cluster, int /*chosen*/) {
  Bytes bytes;
  if (cluster.leads()) bytes = pack_values(std::string(5'000'000, 'x') + "abcdef");
  cluster.broadcast(bytes);
  const std::string end = unpack_values<std::string>(bytes).substr(5'000'000, cluster.rank());
  for (const Bytes& part : cluster.gather(pack_values(end))) {
    std::cout << '[' << unpack_values<std::string>(part) << ']';
  }
  return kExitDone;
}

/// Shares out the items below 3000 but for every hundredth, twice over. The chosen rank has no
/// workers. Prints the count, the sum of the squares, and which ranks took part.
int squares(Cluster& cluster, int chosen) {
  std::atomic<std::uint64_t> sum = 0;
  Work work;
  work.items = IndexSet({0, 3000});
  for (std::uint64_t index = 0; index < 3000; index += 100) work.items.remove(index);
  work.threads = cluster.rank() == chosen ? 0 : 2;
  work.task = [&](int /*worker*/, IndexRange batch) {
    for (std::uint64_t index = batch.begin; index < batch.end; ++index) sum += index * index;
    std::this_thread::sleep_for(batch.size() * 500us);
  };
  const std::uint64_t done = share_work(cluster, work) + share_work(cluster, work);

  std::uint64_t total = 0;
  std::string took_part;
  for (const Bytes& part : cluster.gather(pack_value(sum.load()))) {
    total += unpack_value<std::uint64_t>(part);
    took_part += unpack_value<std::uint64_t>(part) > 0 ? 'y' : 'n';
  }
  if (cluster.leads()) std::cout << done << ' ' << total << ' ' << took_part;
  return kExitDone;
}

/// Work that never ends by itself. The chosen rank's workers call `event`.
void work_until(Cluster& cluster, int chosen, void (*event)()) {
  Work work;
  work.items = IndexSet({0, kEndless});
  work.task = [&, here = cluster.rank() == chosen](int /*worker*/, IndexRange batch) {
    std::this_thread::sleep_for(batch.size() * 1ms);
    if (here) event();
  };
  share_work(cluster, work);
}

int worker_fails(Cluster& cluster, int chosen) {
  work_until(cluster, chosen, [] { throw Error::fault("the disk\nis full"); });
  return kExitDone;
}

int signal_stops(Cluster& cluster, int chosen) {
  catch_stop_signals();
  work_until(cluster, chosen, [] { static_cast<void>(std::raise(SIGUSR1)); });
  return kExitStopped;
}

int fails_last(Cluster& cluster, int chosen) {
  if (cluster.rank() != chosen) return kExitDone;
  std::this_thread::sleep_for(200ms);
  throw Error::bad_input("no such deck");
}

int all_fail(Cluster& /*cluster*/, int /*chosen*/) {
  throw Error::bad_input("no such deck");
}

int fails_beside_a_stuck_rank(Cluster& cluster, int chosen) {
  if (cluster.rank() == chosen) throw Error::bad_input("no such deck");
  std::this_thread::sleep_for(1h);
  return kExitDone;
}

}  // namespace
}  // namespace manamill

int main(int count, char** words) {
  return manamill::Cluster::run("probe", [&](manamill::Cluster& cluster) {
    const std::map<std::string, int (*)(manamill::Cluster&, int)> jobs{
        {"echo", manamill::echo},
        {"squares", manamill::squares},
        {"worker-fails", manamill::worker_fails},
        {"signal-stops", manamill::signal_stops},
        {"fails-last", manamill::fails_last},
        {"all-fail", manamill::all_fail},
        {"stuck", manamill::fails_beside_a_stuck_rank},
    };
    return jobs.at(count > 1 ? words[1] : "")(cluster, count > 2 ? std::stoi(words[2]) : -1);
  });
}
