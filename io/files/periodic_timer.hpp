#pragma once

#include <chrono>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

namespace manamill {

/// Calls a function at intervals on a thread of its own, so that something gets saved on time
/// whatever the other threads are busy with. Declare it after all that the function uses.
class PeriodicTimer {
 public:
  PeriodicTimer(std::chrono::milliseconds interval, std::function<void()> beat);

  /// Throws what the function has thrown, which also ends the beats. Any thread may call it.
  void check() const;

  /// Waits for a beat that is under way, ends the beats, and checks.
  void stop();

 private:
  mutable std::mutex mutex_;
  std::exception_ptr failure_;
  std::jthread thread_;
};

}  // namespace manamill
