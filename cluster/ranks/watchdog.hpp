#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <list>
#include <string>
#include <thread>

#include "cluster/ranks/link.hpp"

namespace manamill {

/// While it lives, the thread that made it is at work, and so should be using processor time.
class AtWork {
 public:
  /// What the Watchdog knows of such a thread.
  struct ThreadActivity {
    clockid_t clock{};
    std::chrono::nanoseconds used{};
    int still_ticks = 0;
  };

  AtWork();
  AtWork(const AtWork&) = delete;
  AtWork& operator=(const AtWork&) = delete;
  ~AtWork();

 private:
  std::list<ThreadActivity>::iterator activity_;
};

/// Finds stuck ranks, from a thread of its own. The ranks form a ring in which each sends a
/// heartbeat to the next, so a frozen process or node is missed by one neighbour and costs rank 0
/// nothing. A rank also reports itself if its main thread or a worker is blocked, as on a dead file
/// system. Slow work is never taken for stuck, because it uses processor time.
class Watchdog {
 public:
  static constexpr int kDefaultTimeout = 300;

  /// Called on the watchdog's thread with a message. It must end the job.
  using Alarm = std::function<void(const std::string& message)>;

  /// Make it on the main thread. The link must outlive it.
  Watchdog(Link& link, Alarm alarm);

  /// How many seconds without a sign of life raise the alarm.
  void set_timeout(int seconds) { timeout_ = seconds; }

 private:
  void keep(const std::stop_token& stop);
  void tick();

  Link* link_;
  Alarm alarm_;
  std::atomic<int> timeout_ = kDefaultTimeout;
  AtWork::ThreadActivity main_;
  std::chrono::nanoseconds process_used_{};
  int silent_ticks_ = 0;
  std::jthread thread_;
};

}  // namespace manamill
