#include "cluster/ranks/watchdog.hpp"

#include <pthread.h>

#include <condition_variable>
#include <ctime>
#include <mutex>
#include <utility>

namespace manamill {
namespace {

/// Time is counted in ticks, so that none passes while the scheduler has suspended the whole job.
constexpr int kTicksASecond = 2;
constexpr std::chrono::milliseconds kWatchTick{1000 / kTicksASecond};
/// A process that uses more than this in a tick is doing more than keeping watch.
constexpr std::chrono::milliseconds kBusyTick{10};

std::mutex working_mutex;
std::list<AtWork::ThreadActivity> working;

std::chrono::nanoseconds read_clock(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

AtWork::ThreadActivity own_activity() {
  AtWork::ThreadActivity activity;
  pthread_getcpuclockid(pthread_self(), &activity.clock);
  return activity;
}

/// Gives the ticks for which the thread has not run.
int examine(AtWork::ThreadActivity& activity) {
  const std::chrono::nanoseconds used = read_clock(activity.clock);
  activity.still_ticks = used == activity.used ? activity.still_ticks + 1 : 0;
  activity.used = used;
  return activity.still_ticks;
}

int longest_blocked_worker() {
  const std::scoped_lock lock(working_mutex);
  int ticks = 0;
  for (AtWork::ThreadActivity& activity : working) ticks = std::max(ticks, examine(activity));
  return ticks;
}

}  // namespace

AtWork::AtWork() {
  const std::scoped_lock lock(working_mutex);
  activity_ = working.insert(working.end(), own_activity());
}

AtWork::~AtWork() {
  const std::scoped_lock lock(working_mutex);
  working.erase(activity_);
}

Watchdog::Watchdog(Link& link, Alarm alarm)
    : link_(&link),
      alarm_(std::move(alarm)),
      main_(own_activity()),
      thread_([this](const std::stop_token& stop) { keep(stop); }) {}

void Watchdog::keep(const std::stop_token& stop) {
  std::mutex mutex;
  std::condition_variable_any woken;
  std::unique_lock lock(mutex);
  while (!woken.wait_for(lock, stop, kWatchTick, [&] { return stop.stop_requested(); })) tick();
}

void Watchdog::tick() {
  const int rank = link_->rank();
  const int size = link_->size();
  link_->send((rank + 1) % size, Topic::Heartbeat, {});
  ++silent_ticks_;
  while (link_->receive(Topic::Heartbeat)) silent_ticks_ = 0;

  // The main thread may rightly sleep while other threads work for it.
  const std::chrono::nanoseconds used = read_clock(CLOCK_PROCESS_CPUTIME_ID);
  if (used - std::exchange(process_used_, used) > kBusyTick) main_.still_ticks = 0;

  const int seconds = timeout_;
  const auto report = [&](int ticks, int stuck, const std::string& symptom) {
    if (ticks <= seconds * kTicksASecond) return;
    alarm_("rank " + std::to_string(stuck) + " is stuck: " + symptom + " for " +
           std::to_string(seconds) + " s");
  };
  report(silent_ticks_, (rank + size - 1) % size, "it has given no sign of life");
  report(longest_blocked_worker(), rank, "one of its workers has been blocked");
  report(examine(main_), rank, "it has been blocked");
}

}  // namespace manamill
