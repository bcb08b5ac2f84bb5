#include "cluster/ranks/link.hpp"

#ifdef MANAMILL_MPI
#include <mpi.h>
#endif

#include <algorithm>
#include <array>
#include <climits>
#include <condition_variable>
#include <cstdlib>
#include <list>
#include <mutex>
#include <numeric>
#include <thread>

#include "cluster/ranks/backoff.hpp"

namespace manamill {
namespace {

#ifdef MANAMILL_MPI

/// A transfer moves only while MPI is called, so sleeps during one are short.
constexpr std::chrono::microseconds kTransferPause{500};
constexpr int kTestsBetweenSleeps = 16;

int mpi_count(std::size_t bytes) {
  if (bytes > INT_MAX) throw Error::fault("a message between ranks is over 2 GB long");
  return static_cast<int>(bytes);
}

std::vector<Bytes> cut_apart(const Bytes& joined, const std::vector<int>& lengths) {
  std::vector<Bytes> parts;
  auto next = joined.begin();
  for (const int length : lengths) {
    parts.emplace_back(next, next + length);
    next += length;
  }
  return parts;
}

/// The only code that calls MPI.
class MpiLink final : public Link {
 public:
  MpiLink() {
    int granted = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &granted);
    MPI_Comm_rank(world_, &rank_);
    MPI_Comm_size(world_, &size_);
    if (std::getenv(kLastRankLeads) != nullptr) {
      MPI_Comm_split(MPI_COMM_WORLD, 0, (rank_ + 1) % size_, &world_);
      MPI_Comm_rank(world_, &rank_);
    }
    MPI_Comm_split_type(world_, MPI_COMM_TYPE_SHARED, rank_, MPI_INFO_NULL, &node_);
    sent_.resize(size_);
  }

  ~MpiLink() override {
    drain();
    MPI_Comm_free(&node_);
    if (world_ != MPI_COMM_WORLD) MPI_Comm_free(&world_);
    MPI_Finalize();
  }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }

  void send(int to, Topic topic, Bytes bytes) override {
    const int count = mpi_count(bytes.size());
    const std::scoped_lock lock(mutex_);
    Outgoing& message = outbox_.emplace_back();
    message.bytes = std::move(bytes);
    MPI_Isend(message.bytes.data(), count, MPI_BYTE, to, static_cast<int>(topic), world_,
              &message.request);
    ++sent_[to];
    flush();
  }

  bool flush() override {
    const std::scoped_lock lock(mutex_);
    outbox_.remove_if([](Outgoing& message) {
      int sent = 0;
      MPI_Test(&message.request, &sent, MPI_STATUS_IGNORE);
      return sent != 0;
    });
    return outbox_.empty();
  }

  std::optional<Message> receive(Topic topic) override { return take(static_cast<int>(topic)); }

  void broadcast(Bytes& bytes) override {
    std::uint64_t length = bytes.size();
    complete(
        [&](MPI_Request* request) { MPI_Ibcast(&length, 1, MPI_UINT64_T, 0, world_, request); });
    bytes.resize(length);
    complete([&](MPI_Request* request) {
      MPI_Ibcast(bytes.data(), mpi_count(length), MPI_BYTE, 0, world_, request);
    });
  }

  std::vector<Bytes> gather(const Bytes& mine) override {
    // Every rank learns the total, so that all of them refuse one that is too large.
    const std::uint64_t length = mine.size();
    std::vector<std::uint64_t> lengths(size_);
    complete([&](MPI_Request* request) {
      MPI_Igather(&length, 1, MPI_UINT64_T, lengths.data(), 1, MPI_UINT64_T, 0, world_, request);
    });
    std::uint64_t sum = std::reduce(lengths.begin(), lengths.end());
    complete([&](MPI_Request* request) { MPI_Ibcast(&sum, 1, MPI_UINT64_T, 0, world_, request); });
    const int total = mpi_count(sum);

    const std::vector<int> counts(lengths.begin(), lengths.end());
    std::vector<int> starts(size_);
    std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), 0);
    Bytes joined(rank_ == 0 ? total : 0);
    complete([&](MPI_Request* request) {
      MPI_Igatherv(mine.data(), mpi_count(length), MPI_BYTE, joined.data(), counts.data(),
                   starts.data(), MPI_BYTE, 0, world_, request);
    });
    return rank_ == 0 ? cut_apart(joined, counts) : std::vector<Bytes>{};
  }

  std::vector<Bytes> exchange_on_node(const Bytes& mine) override {
    const std::scoped_lock lock(mutex_);
    int ranks = 0;
    MPI_Comm_size(node_, &ranks);
    const int count = mpi_count(mine.size());
    Bytes joined(mine.size() * ranks);
    MPI_Allgather(mine.data(), count, MPI_BYTE, joined.data(), count, MPI_BYTE, node_);
    return cut_apart(joined, std::vector<int>(ranks, count));
  }

  void abort(int status) override {
    const std::scoped_lock lock(mutex_);
    MPI_Abort(MPI_COMM_WORLD, status);
    std::_Exit(status);
  }

 private:
  /// MPI reads a message's bytes until its request completes.
  struct Outgoing {
    Bytes bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  int rank_ = 0;
  int size_ = 1;
  MPI_Comm world_ = MPI_COMM_WORLD;
  MPI_Comm node_ = MPI_COMM_NULL;
  std::list<Outgoing> outbox_;
  std::vector<std::uint64_t> sent_;  ///< How many messages, to each rank.
  std::uint64_t received_ = 0;
  std::recursive_mutex mutex_;  ///< Held in every call of MPI.

  std::optional<Message> take(int tag) {
    const std::scoped_lock lock(mutex_);
    int found = 0;
    MPI_Message handle = MPI_MESSAGE_NULL;
    MPI_Status status;
    MPI_Improbe(MPI_ANY_SOURCE, tag, world_, &found, &handle, &status);
    if (found == 0) return std::nullopt;

    int count = 0;
    MPI_Get_count(&status, MPI_BYTE, &count);
    Message message{.from = status.MPI_SOURCE, .bytes = Bytes(count)};
    MPI_Mrecv(message.bytes.data(), count, MPI_BYTE, &handle, MPI_STATUS_IGNORE);
    ++received_;
    return message;
  }

  /// MPI may end only when every message has been received, the last heartbeats too, and MPICH
  /// aborts otherwise.
  void drain() {
    std::uint64_t due = 0;
    complete([&](MPI_Request* request) {
      MPI_Ireduce_scatter_block(sent_.data(), &due, 1, MPI_UINT64_T, MPI_SUM, world_, request);
    });
    for (Backoff backoff(kTransferPause); !flush() || received_ < due;) {
      if (!take(MPI_ANY_TAG)) backoff.take();
    }
  }

  /// Starts a collective operation and waits for it, leaving MPI free for the watchdog meanwhile.
  template <class Start>
  void complete(Start start) {
    std::unique_lock lock(mutex_);
    MPI_Request request = MPI_REQUEST_NULL;
    start(&request);
    for (Backoff backoff(kTransferPause);; lock.lock()) {
      for (int tries = 0, done = 0; tries < kTestsBetweenSleeps; ++tries) {
        MPI_Test(&request, &done, MPI_STATUS_IGNORE);
        if (done != 0) return;
      }
      lock.unlock();
      backoff.take();
    }
  }
};

/// While it lives, MPI is starting. That waits for ever for a task that runs something else, and
/// MPICH calls exit if it doesn't know the launcher.
class StartWatch {
 public:
  StartWatch(const Launch& launch, const std::string& refusal, const StartAlarm& alarm)
      : timer_([launch, alarm](const std::stop_token& stop) { await(stop, launch, alarm); }) {
    on_exit() = [refusal, alarm] { alarm(Error::bad_input(refusal)); };
    static_cast<void>(std::atexit([] {
      if (on_exit()) on_exit()();
    }));
  }
  StartWatch(const StartWatch&) = delete;
  StartWatch& operator=(const StartWatch&) = delete;
  ~StartWatch() { on_exit() = nullptr; }

 private:
  static std::function<void()>& on_exit() {
    static std::function<void()> action;
    return action;
  }

  static void await(const std::stop_token& stop, const Launch& launch, const StartAlarm& alarm) {
    constexpr int kLongest = 900;
    const std::chrono::seconds patience{std::min(60 + launch.size.value_or(kLongest), kLongest)};
    std::mutex mutex;
    std::condition_variable_any woken;
    std::unique_lock lock(mutex);
    if (woken.wait_for(lock, stop, patience, [&] { return stop.stop_requested(); })) return;
    alarm(Error::fault("the other ranks have not started MPI after " +
                       std::to_string(patience.count()) +
                       " s; every task of the launcher must run this command"));
  }

  std::jthread timer_;
};

#endif

}  // namespace

#ifdef MANAMILL_MPI

std::optional<MpiLibrary> linked_mpi() {
  std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> version{};
  int length = 0;
  MPI_Get_library_version(version.data(), &length);
  return MpiLibrary(version.data());
}

std::unique_ptr<Link> open_link(const Launch& launch, const StartAlarm& alarm) {
  const std::optional<MpiLibrary> mpi = launch.is_alone() ? std::nullopt : linked_mpi();
  if (!mpi) return nullptr;
  const std::string refusal = mpi->refusal(launch);
  if (mpi->cannot_serve(launch)) throw Error::bad_input(refusal);
  const StartWatch watch(launch, refusal, alarm);
  auto link = std::make_unique<MpiLink>();
  // Under another MPI's launcher, each process may take itself for a whole job.
  const bool met = launch.size ? link->size() == *launch.size : link->size() > launch.rank;
  if (!met) throw Error::bad_input(refusal);
  return link;
}

#else

std::optional<MpiLibrary> linked_mpi() {
  return std::nullopt;
}

std::unique_ptr<Link> open_link(const Launch& launch, const StartAlarm& /*alarm*/) {
  if (launch.size.value_or(launch.rank + 1) == 1) return nullptr;
  throw Error::bad_input("this Manamill was built without MPI, so it cannot run as several ranks");
}

#endif

}  // namespace manamill
