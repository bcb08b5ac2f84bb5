#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cluster/ranks/cluster.hpp"
#include "io/runs/run_folder.hpp"

namespace manamill {

/// The flags that commands have in common.
struct SharedSettings {
  std::uint64_t seed = 1;
  std::optional<int> threads;
  std::string out;    ///< Empty if not given.
  std::string cards;  ///< Empty if not given.
  std::string config;
  bool json = false;
  std::vector<std::string> wrapped;  ///< For a command that wraps another: the words after "--".

  // In seconds.
  double seal_every = 7;
  int stuck_after = 300;
  double file_wait = 90;

  [[nodiscard]] std::chrono::milliseconds seal_time() const {
    return std::chrono::milliseconds(static_cast<std::int64_t>(seal_every * 1000));
  }
};

/// How far a run has come, over all its jobs.
struct Advance {
  std::uint64_t games = 0;
  std::uint64_t done = 0;
  std::uint64_t total = 0;     ///< 0 if it is not known.
  const char* unit = "games";  ///< Of `done` and `total`.
};

/// Ends a command whose input has passed a rehearsal.
struct Rehearsed : std::exception {};

class Heartbeat;

/// What a running command has around it. Only the main thread may use it.
class Context {
 public:
  enum class Mode : std::uint8_t {
    Real,
    Rehearsal,  ///< Only checks the input: open_run writes nothing, and throws Rehearsed.
  };

  Context(Cluster& cluster, std::string_view command, SharedSettings settings,
          Mode mode = Mode::Real);
  ~Context();

  /// The real job will then run on other machines, so this one's devices mean nothing.
  [[nodiscard]] bool rehearsing() const { return mode_ == Mode::Rehearsal; }

  [[nodiscard]] Cluster& cluster() const { return *cluster_; }
  [[nodiscard]] const SharedSettings& settings() const { return settings_; }

  /// The files of --cards; without that flag, those that the run in --out has kept.
  [[nodiscard]] const std::vector<SourceFile>& card_files();
  /// The built-in cards and those of `card_files`.
  [[nodiscard]] const CardPool& pool();

  /// This rank's workers. The first call warns of idle cores, so check all input before it.
  [[nodiscard]] int threads();

  /// Starts or resumes the run in --out, as RunFolder does with `settings`, the seed and the card
  /// files. Every rank must call it, once all input is checked; only rank 0 gets the folder. Any
  /// rank may then write into shards_of_run. With --out, stop signals don't kill: the command must
  /// heed stop_signalled.
  RunFolder* open_run(Json settings);

  /// Tells `status` how far the open run has come. Cheap enough to call very often.
  void advance(const Advance& advance);

  /// Waits for what another rank has written, which a network file system may show late or at first
  /// in part. An Error from `visible` means "not yet", until --file-wait is over and this throws.
  void await_files(const std::string& what, const std::function<bool()>& visible) const;

  /// Records in the open run how the job has ended.
  void close_run(int status, const std::string& error = "");

  /// Prints the result on rank 0: `json` under --json, and otherwise `text`.
  void report(const Json& json, std::string_view text) const;
  /// Prints a line on rank 0's standard error.
  void note(std::string_view line) const;
  /// Says that a signal has stopped the run, and gives the exit status for that.
  [[nodiscard]] int stopped() const;

 private:
  Cluster* cluster_;
  std::string command_;
  SharedSettings settings_;
  Mode mode_;
  std::optional<std::vector<SourceFile>> card_files_;
  std::unique_ptr<CardPool> own_pool_;
  bool warned_ = false;
  std::unique_ptr<RunFolder> run_;
  std::optional<RunLock> joined_;
  std::unique_ptr<Heartbeat> heartbeat_;
};

}  // namespace manamill
