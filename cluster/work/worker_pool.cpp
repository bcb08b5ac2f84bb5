#include "cluster/work/worker_pool.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "cluster/ranks/watchdog.hpp"
#include "engine/core/abandonment.hpp"

namespace manamill {
namespace {

/// Long enough to make the lock free of cost, and short enough to stop promptly.
constexpr std::chrono::milliseconds kBatchTime{10};

}  // namespace

/// The main thread only coordinates, so it gets no slot, and TBB is allowed one thread more.
struct WorkerPool::Arena {
  explicit Arena(int threads)
      : limit(tbb::global_control::max_allowed_parallelism, static_cast<std::size_t>(threads) + 1),
        tasks(threads, /*reserved_for_masters=*/0) {}

  tbb::global_control limit;
  tbb::task_arena tasks;
};

WorkerPool::WorkerPool(int threads, BatchTask task, IndexSet backlog)
    : threads_(threads),
      task_(std::move(task)),
      backlog_(std::move(backlog)),
      present_(threads),
      arena_(threads > 0 ? std::make_unique<Arena>(threads) : nullptr) {
  for (int worker = 0; worker < threads; ++worker) {
    arena_->tasks.enqueue([this, worker] { work(worker); });
  }
}

WorkerPool::~WorkerPool() {
  drop_backlog();
  close();
  std::unique_lock lock(mutex_);
  left_.wait(lock, [&] { return present_ == 0; });
}

void WorkerPool::add(IndexRange range) {
  const std::scoped_lock lock(mutex_);
  if (!abandoned_) backlog_.add(range);
  filled_.notify_all();
}

IndexRange WorkerPool::withdraw(std::uint64_t most) {
  const std::scoped_lock lock(mutex_);
  return backlog_.take(most);
}

void WorkerPool::drop_backlog() {
  const std::scoped_lock lock(mutex_);
  backlog_ = {};
}

void WorkerPool::close() {
  const std::scoped_lock lock(mutex_);
  closed_ = true;
  filled_.notify_all();
}

WorkerPool::Status WorkerPool::wait(std::chrono::microseconds time) {
  std::unique_lock lock(mutex_);
  left_.wait_for(lock, time);
  if (failure_) std::rethrow_exception(failure_);
  return {.backlog = backlog_.size(),
          .done = done_,
          .idle = idle_,
          .finished = closed_ && present_ == 0 && backlog_.empty()};
}

void WorkerPool::work(int worker) {
  std::exception_ptr failure;
  try {
    std::uint64_t most = 1;
    for (IndexRange batch = next_batch(0, most); !batch.empty();) {
      const auto start = std::chrono::steady_clock::now();
      const std::uint64_t done = attempt(worker, batch) ? batch.size() : 0;
      const bool brief = std::chrono::steady_clock::now() - start < kBatchTime;
      most = brief ? batch.size() * 2 : (batch.size() + 1) / 2;
      batch = next_batch(done, most);
    }
  } catch (...) {
    failure = std::current_exception();
  }
  const std::scoped_lock lock(mutex_);
  if (!failure_) failure_ = failure;
  --present_;
  left_.notify_all();
}

bool WorkerPool::attempt(int worker, IndexRange batch) {
  try {
    const AtWork watched;
    task_(worker, batch);
    return true;
  } catch (const Abandoned&) {
    const std::scoped_lock lock(mutex_);
    abandoned_ = true;
    backlog_ = {};
    return false;
  }
}

IndexRange WorkerPool::next_batch(std::uint64_t done, std::uint64_t most) {
  std::unique_lock lock(mutex_);
  done_ += done;
  ++idle_;
  filled_.wait(lock, [&] { return closed_ || !backlog_.empty(); });
  --idle_;
  // Batches shrink towards the end, so that the workers finish together.
  return backlog_.take(std::min(most, backlog_.size() / (2 * threads_) + 1));
}

}  // namespace manamill
