#pragma once

#include <cstdint>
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
};

/// What a running command has around it. Only the main thread may use it.
class Context {
 public:
  Context(Cluster& cluster, std::string_view command, SharedSettings settings)
      : cluster_(&cluster), command_(command), settings_(std::move(settings)) {}

  [[nodiscard]] Cluster& cluster() const { return *cluster_; }
  [[nodiscard]] const SharedSettings& settings() const { return settings_; }

  /// The files of --cards; without that flag, those that the run in --out has kept.
  [[nodiscard]] const std::vector<SourceFile>& card_files();
  /// The built-in cards and those of `card_files`.
  [[nodiscard]] const CardPool& pool();

  /// This rank's workers. The first call warns of idle cores, so check all input before it.
  [[nodiscard]] int threads();

  /// Starts or resumes the run in --out, as RunFolder does with `settings`, the seed and the card
  /// files. Every rank must call it. Only rank 0 gets the folder, and must keep it while the job
  /// runs; once it returns, any rank may write into shards_of_run.
  [[nodiscard]] std::unique_ptr<RunFolder> open_run(Json settings);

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
  std::optional<std::vector<SourceFile>> card_files_;
  std::unique_ptr<CardPool> own_pool_;
  bool warned_ = false;
};

}  // namespace manamill
