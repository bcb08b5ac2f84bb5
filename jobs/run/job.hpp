#pragma once

#include <nlohmann/json.hpp>
#include <stop_token>

#include "cluster/ranks/cluster.hpp"
#include "cluster/ranks/signals.hpp"
#include "cluster/work/worker_pool.hpp"
#include "engine/library/card_library.hpp"
#include "io/runs/run_folder.hpp"
#include "jobs/run/heartbeat.hpp"
#include "jobs/run/limits.hpp"

namespace manamill {

/// The options that all jobs have in common.
struct RunOptions {
  std::uint64_t seed = 1;
  std::optional<int> threads;  ///< On each rank; by default its share of the cores.
  std::string out;             ///< The run's folder, if any.
  std::string cards;           ///< A folder of further cards, if any.
  // In seconds.
  double seal_every = 7;
  int stuck_after = 300;
  double file_wait = 90;
  /// Ends a job where it would open its run, with its input checked for other machines.
  bool dry_run = false;

  [[nodiscard]] Limits limits() const {
    return {{"threads", threads, 1, 1024},
            {"seal-every", seal_every, 0.01, 86'400},
            {"stuck-after", stuck_after, 3, 1e6},
            {"file-wait", file_wait, 0, 1e6}};
  }
};

/// How a front end follows a job, and stops it. All are optional, and only the main thread of rank
/// 0 calls the functions.
struct JobListener {
  /// Takes a line that is no part of the result, such as a warning.
  std::function<void(std::string_view line)> note;
  /// Work of `total` units begins, of which earlier jobs have done `before`. What it gives is told
  /// this job's count very often, and is destroyed when that work ends.
  std::function<std::function<void(std::uint64_t done)>(const char* unit, std::uint64_t total,
                                                        std::uint64_t before)>
      progress;
  /// Acts as a stop signal: the job seals what it has, and ends as Stopped.
  std::stop_token stop;
};

/// What a job gives. Only rank 0's counts.
struct JobResult {
  enum class Status : std::uint8_t { Done, Stopped, Failed };

  /// What the command prints under --json. Null if there is nothing to show.
  Json json = Json::value_t::null;
  Status status = Status::Done;
  std::string error;  ///< Why it has failed, where the JSON doesn't say.
};

[[nodiscard]] constexpr JobResult::Status stopped_if(bool stopped) {
  return stopped ? JobResult::Status::Stopped : JobResult::Status::Done;
}

/// Takes how much of some work is done, and gives false once the job should stop.
using Progress = std::function<bool(std::uint64_t done)>;

/// Ends a dry run whose input is sound.
struct DryRunPassed : std::exception {};

/// What one call of a `run_...` function has around it. Every rank must make that call, which
/// throws Error for bad input. Only the main thread may use what isn't const.
class Job {
 public:
  /// The cluster must outlive it.
  Job(Cluster& cluster, RunOptions options, JobListener listener = {});

  /// Calls `work`, and records in the run that it opens, if any, how it has ended.
  JobResult perform(const std::function<JobResult()>& work);

  [[nodiscard]] Cluster& cluster() const { return *cluster_; }
  [[nodiscard]] bool leads() const { return cluster_->leads(); }
  [[nodiscard]] const RunOptions& options() const { return options_; }
  [[nodiscard]] const JobListener& listener() const { return listener_; }
  [[nodiscard]] std::uint64_t seed() const { return options_.seed; }
  [[nodiscard]] const std::string& out() const { return options_.out; }
  [[nodiscard]] std::filesystem::path shards() const { return shards_of_run(out()); }
  [[nodiscard]] std::chrono::milliseconds seal_time() const {
    return std::chrono::milliseconds(static_cast<std::int64_t>(options_.seal_every * 1000));
  }

  /// The files in `cards`; without that option, those that the run in `out` has kept.
  [[nodiscard]] const std::vector<SourceFile>& card_files() { return sources().own; }
  /// Those files if `cards` is given, to replace the user's cards in stored games.
  [[nodiscard]] const std::vector<SourceFile>* given_cards();
  /// Those cards and the built-in ones, as the run in `out` has played them so far.
  [[nodiscard]] const CardLibrary& library();
  /// All of the library, for a job that must look at every card.
  [[nodiscard]] const CardPool& whole_pool();
  /// This rank's workers: fewer than were asked for if a limit on memory or threads says so. The
  /// first call warns of that and of idle cores, so check all input before it.
  [[nodiscard]] int threads();

  /// Starts or resumes the run in `out`, as RunFolder does with `settings`, the seed and the card
  /// files. Every rank must call it, once all input is checked, and may then read the run.
  /// In a dry run it writes nothing, and throws DryRunPassed.
  /// A run that plays games keeps the text of their `pool`.
  void open_run(const std::string& command, Json settings, const CardPool* pool = nullptr);
  /// Every rank must call it before it writes into the open run. Until then a run that is resumed
  /// is untouched, so first check all that the job will read there.
  void begin_run();
  /// Says that this job adds to the open run, which matters if another release began it.
  void extend_run();
  /// Records in the open run where this job trains.
  void record_device(const std::string& device);
  /// Tells `status` how far the open run has come. Cheap enough to call very often.
  void advance(const Advance& advance);
  /// Waits for what another rank has written, which a network file system may show late or at first
  /// in part. An Error from `visible` means "not yet", until `file_wait` is over and this throws.
  void await_files(const std::string& what, const std::function<bool()>& visible) const;
  /// Records in the open run how the job has ended.
  void close_run(JobResult::Status status, const std::string& error = "");

  void note(std::string_view line) const;
  /// `unit` is a plural, such as "games". `before` of the `total` were done by an earlier job.
  [[nodiscard]] Progress progress(const char* unit, std::uint64_t total,
                                  std::uint64_t before = 0) const;
  /// Whether a signal or the listener has asked the job to stop.
  [[nodiscard]] bool stopping() const {
    return stop_signalled() || listener_.stop.stop_requested();
  }
  /// For a long loop on the main thread that has nothing to seal. Throws if another rank has
  /// failed, or Abandoned after a stop signal.
  void check() const;
  /// As share_work, with progress, until the items are done or the job is stopped.
  std::uint64_t share(const char* unit, IndexSet items, int threads, BatchTask task);

 private:
  const CardSources& sources();

  Cluster* cluster_;
  RunOptions options_;
  JobListener listener_;
  std::optional<CardSources> sources_;
  std::unique_ptr<const CardLibrary> library_;
  std::optional<CardPool> whole_pool_;
  std::optional<int> threads_;
  bool begun_ = false;
  std::optional<RunFolder> run_;
  std::optional<RunLock> joined_;
  std::optional<Heartbeat> heartbeat_;
};

}  // namespace manamill
