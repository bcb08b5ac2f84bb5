#include "io/pods/pod_sink.hpp"

#include <algorithm>
#include <utility>

namespace manamill {
namespace {

/// Options and preferences, which bounds memory: about 2,500 usual pods.
constexpr std::size_t kNumbersInPodLog = 16'000'000;

}  // namespace

PodSink::PodSink(std::filesystem::path folder, PodHeading heading,
                 std::chrono::milliseconds interval)
    : folder_(std::move(folder)),
      heading_(std::move(heading)),
      timer_(interval, [this] { seal(std::unique_lock(mutex_)); }) {}

void PodSink::add(PodRecord pod) {
  timer_.check();
  const std::size_t numbers = pod.options.size() + pod.preferences.size();
  std::unique_lock lock(mutex_);
  pending_.push_back(std::move(pod));
  if (pending_.size() * numbers >= kNumbersInPodLog) seal(std::move(lock));
}

void PodSink::flush() {
  timer_.stop();
  seal(std::unique_lock(mutex_));
}

void PodSink::seal(std::unique_lock<std::mutex> lock) {
  std::vector<PodRecord> due = std::exchange(pending_, {});
  lock.unlock();
  std::ranges::sort(due, {}, [](const PodRecord& pod) { return pod.outcome.index; });
  if (!due.empty()) write_pod_log(folder_, heading_, due);
}

}  // namespace manamill
