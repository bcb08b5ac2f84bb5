#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>

#include "cluster/work/index_set.hpp"

namespace manamill {

/// Does the items of a batch. `worker`, from 0, is never shared by two calls at the same time.
/// If it throws Abandoned, none of the batch counts as done.
using BatchTask = std::function<void(int worker, IndexRange batch)>;

/// One rank's workers, which take batches from a backlog. They are tasks in a TBB arena, so any
/// parallel work inside an item stays within the same threads. A batch lasts some milliseconds, or
/// one item if that is longer.
class WorkerPool {
 public:
  struct Status {
    std::uint64_t backlog = 0;
    std::uint64_t done = 0;
    int idle = 0;           ///< Workers that wait for the backlog to fill.
    bool finished = false;  ///< It is closed, and all workers have left.
  };

  /// Starts `threads` workers, which may be none.
  WorkerPool(int threads, BatchTask task, IndexSet backlog);
  WorkerPool(const WorkerPool&) = delete;
  WorkerPool& operator=(const WorkerPool&) = delete;
  /// Drops the backlog and waits for the batches under way.
  ~WorkerPool();

  void add(IndexRange range);
  /// Takes items out of the backlog, for another rank to do.
  [[nodiscard]] IndexRange withdraw(std::uint64_t most);
  void drop_backlog();
  /// Nothing more will be added: workers leave once the backlog is empty.
  void close();

  /// Sleeps for `time`, or until the worker pool finishes. Rethrows what a worker has thrown.
  [[nodiscard]] Status wait(std::chrono::microseconds time);

 private:
  struct Arena;

  void work(int worker);
  /// False if the batch is Abandoned. No other is begun after that.
  [[nodiscard]] bool attempt(int worker, IndexRange batch);
  /// Counts `done` items and waits for a batch. An empty one ends the worker.
  [[nodiscard]] IndexRange next_batch(std::uint64_t done, std::uint64_t most);

  int threads_;
  BatchTask task_;
  std::mutex mutex_;
  std::condition_variable filled_;
  std::condition_variable left_;
  IndexSet backlog_;
  std::uint64_t done_ = 0;
  int idle_ = 0;
  int present_;
  bool closed_ = false;
  bool abandoned_ = false;
  std::exception_ptr failure_;
  std::unique_ptr<Arena> arena_;
};

}  // namespace manamill
