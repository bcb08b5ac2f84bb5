#include "io/files/periodic_timer.hpp"

#include <condition_variable>

namespace manamill {

PeriodicTimer::PeriodicTimer(std::chrono::milliseconds interval, std::function<void()> beat)
    : thread_([this, interval, beat = std::move(beat)](const std::stop_token& stop) {
        std::mutex unshared;
        std::condition_variable_any woken;
        std::unique_lock asleep(unshared);
        try {
          while (!woken.wait_for(asleep, stop, interval, [&] { return stop.stop_requested(); })) {
            beat();
          }
        } catch (...) {
          const std::scoped_lock lock(mutex_);
          failure_ = std::current_exception();
        }
      }) {}

void PeriodicTimer::check() const {
  const std::scoped_lock lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
}

void PeriodicTimer::stop() {
  thread_ = {};
  check();
}

}  // namespace manamill
