#include "cluster/work/work_queue.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "cluster/ranks/signals.hpp"
#include "cluster/work/work_report.hpp"

namespace manamill {
namespace {

using Seconds = std::chrono::duration<double>;

/// A rank asks for this much work at a time, once half as much is left.
constexpr Seconds kLeaseTime{0.5};
constexpr std::chrono::milliseconds kPollTime{2};
constexpr std::chrono::milliseconds kTickTime{50};
/// Rank 0 looks up from its messages after so many, however fast they come.
constexpr int kAnswersATick = 4096;

bool may_go_on(const Work& work, std::uint64_t done) {
  const bool wanted = !work.tick || work.tick(done);
  return wanted && !stop_signalled();
}

/// What rank 0 has heard from the others.
struct Elsewhere {
  std::uint64_t done = 0;
  int busy_ranks = 0;
};

/// Gives false if it had to break off with reports still waiting.
bool answer_reports(Cluster& cluster, WorkerPool& worker_pool, std::uint64_t backlog,
                    Elsewhere& elsewhere) {
  for (int answered = 0; answered < kAnswersATick; ++answered) {
    const std::optional<Message> message = cluster.poll(Topic::WorkReport);
    if (!message) return true;
    const auto report = unpack_value<WorkReport>(message->bytes);
    elsewhere.done += report.done;
    if (report.stop) worker_pool.drop_backlog();
    if (report.last) --elsewhere.busy_ranks;
    if (report.wanted == 0) continue;
    // Leases shrink towards the end, so that the ranks finish together.
    const std::uint64_t fair = backlog / (2 * cluster.size()) + 1;
    const IndexRange lease = worker_pool.withdraw(std::min(report.wanted, fair));
    cluster.send(message->from, Topic::WorkLease, pack_value(lease));
    backlog -= std::min(backlog, lease.size());
  }
  return false;
}

/// Rank 0's part. The backlog of its own worker pool is the queue of the whole job.
std::uint64_t coordinate(Cluster& cluster, Work& work) {
  WorkerPool worker_pool(work.threads, work.task, std::move(work.items));
  worker_pool.close();
  Elsewhere elsewhere{.busy_ranks = cluster.size() - 1};
  const std::chrono::milliseconds rest = cluster.size() > 1 ? kPollTime : kTickTime;
  for (bool caught_up = true;;) {
    // Only then is the status below not outdated by the leases that follow it.
    const bool alone = elsewhere.busy_ranks == 0;
    const WorkerPool::Status status =
        worker_pool.wait(caught_up ? rest : std::chrono::milliseconds(0));
    caught_up = answer_reports(cluster, worker_pool, status.backlog, elsewhere);
    const std::uint64_t done = status.done + elsewhere.done;
    if (!may_go_on(work, done)) worker_pool.drop_backlog();
    if (elsewhere.busy_ranks == 0 && status.finished) return done;
    if (alone && work.threads == 0 && status.backlog > 0)
      throw Error::fault("no rank has any workers");
  }
}

/// How many items a rank should ask for now, judging by its pace so far.
std::uint64_t items_wanted(const WorkerPool::Status& status, Seconds elapsed) {
  const auto lease =
      static_cast<std::uint64_t>(static_cast<double>(status.done) * (kLeaseTime / elapsed));
  if (status.backlog > lease / 2) return 0;
  return std::max<std::uint64_t>(lease, status.idle);
}

/// The part of every other rank.
void follow(Cluster& cluster, const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  WorkerPool worker_pool(work.threads, work.task, {});
  bool exhausted = work.threads == 0;
  bool asking = false;
  bool stop = false;
  if (exhausted) worker_pool.close();
  for (std::uint64_t reported = 0;;) {
    const WorkerPool::Status status = worker_pool.wait(kPollTime);
    if (const std::optional<Message> message = cluster.poll(Topic::WorkLease)) {
      const auto lease = unpack_value<IndexRange>(message->bytes);
      worker_pool.add(lease);
      exhausted = lease.empty();
      if (exhausted) worker_pool.close();
      asking = false;
      continue;
    }
    const bool stop_is_news = !may_go_on(work, status.done) && !std::exchange(stop, true);
    WorkReport report{.done = status.done - reported, .stop = stop, .last = status.finished};
    if (!asking && !exhausted) {
      report.wanted = items_wanted(status, std::chrono::steady_clock::now() - start);
      asking = report.wanted > 0;
    }
    if (report.wanted > 0 || report.last || stop_is_news) {
      cluster.send(0, Topic::WorkReport, pack_value(report));
      reported = status.done;
    }
    if (report.last) return;
  }
}

}  // namespace

std::uint64_t share_work(Cluster& cluster, Work work) {
  Bytes done;
  if (cluster.leads()) {
    done = pack_value(coordinate(cluster, work));
  } else {
    follow(cluster, work);
  }
  cluster.broadcast(done);
  return unpack_value<std::uint64_t>(done);
}

}  // namespace manamill
