// Small jobs that tests/cluster runs alone and under mpirun: `cluster_probe JOB [RANK]`.

#include <algorithm>
#include <atomic>
#include <csignal>
#include <ctime>
#include <iostream>
#include <map>
#include <string>
#include <thread>

#include "cluster/ranks/signals.hpp"
#include "cluster/work/work_queue.hpp"
#include "cluster/work/work_report.hpp"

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

int freezes(Cluster& cluster, int chosen) {
  cluster.set_timeout(3);
  cluster.barrier();
  if (cluster.rank() == chosen) static_cast<void>(std::raise(SIGSTOP));
  return kExitDone;
}

int worker_blocks(Cluster& cluster, int chosen) {
  cluster.set_timeout(3);
  work_until(cluster, chosen, [] { std::this_thread::sleep_for(1h); });
  return kExitDone;
}

int main_thread_blocks(Cluster& cluster, int chosen) {
  cluster.set_timeout(3);
  if (cluster.rank() == chosen) std::this_thread::sleep_for(1h);
  return kExitDone;
}

/// The chosen rank is slow, and says nothing, for longer than the job's timeout.
int dawdles(Cluster& cluster, int chosen) {
  cluster.set_timeout(3);
  for (int sleeps = 0; cluster.rank() == chosen && sleeps < 45; ++sleeps)
    std::this_thread::sleep_for(100ms);
  return kExitDone;
}

/// The chosen rank is signalled while it waits for rank 0, which has no queue to hear of it by.
int signal_reaches_rank_zero(Cluster& cluster, int chosen) {
  catch_stop_signals();
  if (cluster.rank() == chosen) static_cast<void>(std::raise(SIGTERM));
  for (; cluster.leads() && !stop_signalled(); std::this_thread::sleep_for(10ms)) cluster.check();
  return kExitStopped;
}

/// Rank 0 prints the launcher's number for each rank.
int order(Cluster& cluster, int /*chosen*/) {
  for (const Bytes& part : cluster.gather(pack_value(find_launch().rank))) {
    std::cout << unpack_value<int>(part);
  }
  return kExitDone;
}

/// Every rank sends the next a message that it never asks for.
int leaves_messages(Cluster& cluster, int /*chosen*/) {
  cluster.send((cluster.rank() + 1) % cluster.size(), Topic::WorkLease, Bytes(1'000'000));
  throw Error::bad_input("no such deck");
}

/// A benchmark for two ranks. Rank 1 stands for `ranks` others, each of which asks for its next
/// lease as soon as it has the last.
int flood(Cluster& cluster, int ranks) {
  constexpr std::uint64_t kLeases = 500'000;
  cluster.barrier();
  const auto start = std::chrono::steady_clock::now();
  const std::clock_t used = std::clock();
  if (cluster.leads()) {
    share_work(cluster, {.items = IndexSet({0, kLeases}), .threads = 0});
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    std::cout << static_cast<int>(kLeases / time.count()) << " requests answered a second, "
              << kLeases * CLOCKS_PER_SEC / (std::clock() - used)
              << " a second of processor time\n";
    return kExitDone;
  }
  const Bytes request = pack_value(WorkReport{.done = 1, .wanted = 1});
  for (int rank = 0; rank < ranks; ++rank) cluster.send(0, Topic::WorkReport, request);
  for (int asking = ranks; asking > 0;) {
    const std::optional<Message> answer = cluster.poll(Topic::WorkLease);
    if (!answer) continue;
    if (unpack_value<IndexRange>(answer->bytes).empty()) {
      --asking;
    } else {
      cluster.send(0, Topic::WorkReport, request);
    }
  }
  share_work(cluster, {.threads = 0});
  return kExitDone;
}

}  // namespace
}  // namespace manamill

int main(int count, char** words) {
  const auto job = [&](manamill::Cluster& cluster) {
    const std::map<std::string, int (*)(manamill::Cluster&, int)> jobs{
        {"echo", manamill::echo},
        {"squares", manamill::squares},
        {"worker-fails", manamill::worker_fails},
        {"signal-stops", manamill::signal_stops},
        {"fails-last", manamill::fails_last},
        {"all-fail", manamill::all_fail},
        {"freezes", manamill::freezes},
        {"worker-blocks", manamill::worker_blocks},
        {"main-thread-blocks", manamill::main_thread_blocks},
        {"dawdles", manamill::dawdles},
        {"signal-reaches-rank-zero", manamill::signal_reaches_rank_zero},
        {"order", manamill::order},
        {"leaves-messages", manamill::leaves_messages},
        {"flood", manamill::flood},
        {"stuck", manamill::fails_beside_a_stuck_rank},
    };
    return jobs.at(count > 1 ? words[1] : "")(cluster, count > 2 ? std::stoi(words[2]) : -1);
  };
  return manamill::Cluster::run(job, [](const std::string& message) {
    std::cout.flush();
    std::cerr << "probe: " + message + "\n";
  });
}
