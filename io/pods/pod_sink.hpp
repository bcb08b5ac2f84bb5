#pragma once

#include <mutex>

#include "io/files/periodic_timer.hpp"
#include "io/pods/pod_log.hpp"

namespace manamill {

/// Pools the pods of one rank's workers into few logs, and seals one in each interval at least.
/// Any thread may call it.
class PodSink {
 public:
  PodSink(std::filesystem::path folder, PodHeading heading, std::chrono::milliseconds interval);

  void add(PodRecord pod);
  /// Seals what is left. Without this call, those pods are lost.
  void flush();

 private:
  void seal(std::unique_lock<std::mutex> lock);

  std::filesystem::path folder_;
  PodHeading heading_;
  std::mutex mutex_;
  std::vector<PodRecord> pending_;
  PeriodicTimer timer_;
};

}  // namespace manamill
