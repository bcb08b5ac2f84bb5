#include "io/runs/run_lock.hpp"

#include <sys/file.h>

#include <nlohmann/json.hpp>
#include <thread>

#include "engine/core/abandonment.hpp"
#include "engine/core/error.hpp"
#include "io/files/folder.hpp"
#include "io/runs/status_file.hpp"

namespace manamill {
namespace {

constexpr const char* kLockFile = ".lock";
constexpr std::chrono::milliseconds kLockPoll{50};
/// The ranks of a job whose launcher was killed take a second or two to die.
constexpr std::chrono::seconds kDyingTime{4};
/// A status older than this is stale, even if the clocks of two machines differ somewhat.
constexpr std::chrono::seconds kStaleStatus{60};

enum class Locking : std::uint8_t { Got, Busy, Unsupported };

Locking try_lock(const Descriptor& file, int kind) {
  if (flock(file.number(), kind | LOCK_NB) == 0) return Locking::Got;
  return errno == EWOULDBLOCK ? Locking::Busy : Locking::Unsupported;
}

template <class Condition>
bool holds_within(std::chrono::seconds time, Condition condition) {
  for (auto polls = time / kLockPoll; polls > 0; --polls) {
    if (condition()) return true;
    throw_if_abandoned();
    std::this_thread::sleep_for(kLockPoll);
  }
  return false;
}

/// Whether the status tells of a running job that a lock could not have shown.
bool may_run_unseen(const Json& status, Locking locking) {
  return !status.empty() && status["state"] == "running" && age_of_status(status) < kStaleStatus &&
         (locking == Locking::Unsupported || status["host"] != host_name());
}

}  // namespace

RunLock::RunLock(const std::filesystem::path& run, Role role)
    : file_(run / kLockFile, O_RDWR | O_CREAT) {
  if (!file_.is_open()) {
    throw Error::bad_input(run.string() + ": cannot write there: " + system_cause());
  }
  if (role == Role::Claim) {
    Locking locking = Locking::Busy;
    const bool free = holds_within(kDyingTime, [&] {
      locking = try_lock(file_, LOCK_EX);
      return locking != Locking::Busy;
    });
    const Json status = read_status(run);
    const auto changes = [&] { return read_status(run) != status; };
    if (!free || (may_run_unseen(status, locking) && holds_within(3 * kStatusInterval, changes))) {
      throw Error::bad_input(run.string() + ": another job is writing this run");
    }
  }
  try_lock(file_, LOCK_SH);
}

bool has_lock_file(const std::filesystem::path& run) {
  return is_present(run / kLockFile);
}

bool is_being_written(const std::filesystem::path& run) {
  // Some network file systems lock only what is open for writing, which a reader may not be
  // allowed.
  const bool writable = ::access((run / kLockFile).c_str(), W_OK) == 0;
  const Descriptor file(run / kLockFile, writable ? O_RDWR : O_RDONLY);
  const Locking locking = file.is_open() ? try_lock(file, LOCK_EX) : Locking::Got;
  return locking == Locking::Busy || may_run_unseen(read_status(run), locking);
}

}  // namespace manamill
