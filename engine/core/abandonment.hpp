#pragma once

// How work that has nothing to show before its end, such as a game or a search, is given up once
// the process has been told to stop. Nothing is ever abandoned unless `abandon_after` is called.

#include <atomic>
#include <chrono>
#include <exception>

namespace manamill {

/// Unwinds such work. Whatever it was changing must not be used again.
struct Abandoned : std::exception {
  [[nodiscard]] const char* what() const noexcept override {
    return "stopped by a signal; the same command resumes the run";
  }
};

using AbandonmentTime = std::chrono::steady_clock::time_point;

inline std::atomic<AbandonmentTime> abandonment_time = AbandonmentTime::max();

/// Safe in a signal handler. An earlier time that has been set stays.
inline void abandon_after(std::chrono::milliseconds grace) {
  const AbandonmentTime wanted = std::chrono::steady_clock::now() + grace;
  AbandonmentTime set = abandonment_time.load();
  while (wanted < set && !abandonment_time.compare_exchange_weak(set, wanted)) {
  }
}

/// Until a time is set this costs one load, so any loop may call it.
inline void throw_if_abandoned() {
  const AbandonmentTime time = abandonment_time.load(std::memory_order_relaxed);
  if (time != AbandonmentTime::max() && std::chrono::steady_clock::now() >= time) throw Abandoned();
}

}  // namespace manamill
