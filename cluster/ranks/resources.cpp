#include "cluster/ranks/resources.hpp"

#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <fstream>
#include <mutex>
#include <new>
#include <system_error>
#include <vector>

namespace manamill {
namespace {

constexpr std::uint64_t kMebibyte = std::uint64_t{1} << 20U;
/// A worker's stack and its own data.
constexpr std::uint64_t kWorkerBytes = 8 * kMebibyte;
/// The addresses that glibc's malloc reserves for each thread.
constexpr std::uint64_t kArenaBytes = 64 * kMebibyte;
/// The timers, the learner and MPI have threads too.
constexpr int kServiceThreads = 6;

/// What the limits on all addresses and on writable memory leave.
struct MemoryRoom {
  std::uint64_t addresses = 0;
  std::uint64_t data = 0;
};

MemoryRoom memory_room() {
  // All, resident, shared, text, unused, and data.
  std::array<std::uint64_t, 6> pages{};
  std::ifstream sizes("/proc/self/statm");
  for (std::uint64_t& count : pages) sizes >> count;
  const auto left = [](auto resource, std::uint64_t used_pages) -> std::uint64_t {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return UINT64_MAX;
    const std::uint64_t used = used_pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
    return limit.rlim_cur - std::min<std::uint64_t>(used, limit.rlim_cur);
  };
  return {left(RLIMIT_AS, pages.front()), left(RLIMIT_DATA, pages.back())};
}

/// Workers get half of the room, and the rest is for what they make.
std::uint64_t workers_within_memory() {
  const MemoryRoom room = memory_room();
  return std::min(room.addresses / (kWorkerBytes + kArenaBytes), room.data / kWorkerBytes) / 2;
}

/// Limits on threads are shared with other processes, so only trying tells. These threads allocate
/// nothing, unlike a std::thread, and so leave no arenas behind.
int threads_that_start(int wanted) {
  std::mutex gate;
  const auto wait = [](void* shared) -> void* {
    const std::scoped_lock pass(*static_cast<std::mutex*>(shared));
    return nullptr;
  };
  std::vector<pthread_t> threads(wanted);
  pthread_attr_t small_stack;
  pthread_attr_init(&small_stack);
  pthread_attr_setstacksize(&small_stack, kMebibyte);
  int started = 0;
  {
    const std::scoped_lock closed(gate);
    while (started < wanted && pthread_create(&threads[started], &small_stack, wait, &gate) == 0) {
      ++started;
    }
  }
  for (int thread = 0; thread < started; ++thread) pthread_join(threads[thread], nullptr);
  pthread_attr_destroy(&small_stack);
  return started;
}

}  // namespace

int threads_within_limits(int wanted) {
  const auto fitting = static_cast<int>(std::min<std::uint64_t>(wanted, workers_within_memory()));
  if (fitting <= 1) return 1;
  return std::max(threads_that_start(fitting + kServiceThreads) - kServiceThreads, 1);
}

std::uint64_t room_within_limits() {
  const MemoryRoom room = memory_room();
  return std::min(room.addresses, room.data);
}

std::string failure_words(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error)) return "out of memory";
  const auto* const system = dynamic_cast<const std::system_error*>(&error);
  // oneTBB gives no error code.
  if ((system != nullptr && system->code() == std::errc::resource_unavailable_try_again) ||
      std::string_view(error.what()).starts_with("pthread_create")) {
    return "cannot start a thread: out of memory or processes; lower --threads, or raise the limit";
  }
  return error.what();
}

}  // namespace manamill
