#include "cluster/ranks/link.hpp"

#include <mpi.h>

#include <climits>
#include <cstdio>
#include <cstdlib>
#include <list>
#include <mutex>
#include <numeric>

#include "cluster/ranks/backoff.hpp"

namespace manamill {
namespace {

/// A transfer moves only while MPI is called, so naps during one are short.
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

}  // namespace

struct Link::Session {
  /// MPI reads a message's bytes until its request completes.
  struct Outgoing {
    Bytes bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  MPI_Comm world = MPI_COMM_WORLD;
  MPI_Comm node = MPI_COMM_NULL;
  std::list<Outgoing> outbox;
  std::recursive_mutex mutex;  ///< Held in every call of MPI.

  /// Starts a collective operation and waits for it, leaving MPI free for the watch meanwhile.
  template <class Start>
  void complete(Start start) {
    std::unique_lock lock(mutex);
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

bool Link::launched() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK"}) {
    if (std::getenv(name) != nullptr) return true;
  }
  const char* tasks = std::getenv("SLURM_STEP_NUM_TASKS");
  if (tasks != nullptr && std::string_view(tasks) != "1") {
    throw Error::bad_input("srun started several tasks that cannot meet; give it --mpi=pmix");
  }
  return false;
}

Link::Link() : session_(std::make_unique<Session>()) {
  int granted = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &granted);
  MPI_Comm_rank(session_->world, &rank_);
  MPI_Comm_size(session_->world, &size_);
  MPI_Comm_split_type(session_->world, MPI_COMM_TYPE_SHARED, rank_, MPI_INFO_NULL, &session_->node);
}

Link::~Link() {
  MPI_Comm_free(&session_->node);
  MPI_Finalize();
}

void Link::send(int to, Topic topic, Bytes bytes) {
  const int count = mpi_count(bytes.size());
  const std::scoped_lock lock(session_->mutex);
  Session::Outgoing& message = session_->outbox.emplace_back();
  message.bytes = std::move(bytes);
  MPI_Isend(message.bytes.data(), count, MPI_BYTE, to, static_cast<int>(topic), session_->world,
            &message.request);
  flush();
}

bool Link::flush() {
  const std::scoped_lock lock(session_->mutex);
  session_->outbox.remove_if([](Session::Outgoing& message) {
    int sent = 0;
    MPI_Test(&message.request, &sent, MPI_STATUS_IGNORE);
    return sent != 0;
  });
  return session_->outbox.empty();
}

std::optional<Message> Link::receive(Topic topic) {
  const std::scoped_lock lock(session_->mutex);
  int found = 0;
  MPI_Message handle = MPI_MESSAGE_NULL;
  MPI_Status status;
  MPI_Improbe(MPI_ANY_SOURCE, static_cast<int>(topic), session_->world, &found, &handle, &status);
  if (found == 0) return std::nullopt;

  int count = 0;
  MPI_Get_count(&status, MPI_BYTE, &count);
  Message message{.from = status.MPI_SOURCE, .bytes = Bytes(count)};
  MPI_Mrecv(message.bytes.data(), count, MPI_BYTE, &handle, MPI_STATUS_IGNORE);
  return message;
}

void Link::broadcast(Bytes& bytes) {
  std::uint64_t length = bytes.size();
  session_->complete([&](MPI_Request* request) {
    MPI_Ibcast(&length, 1, MPI_UINT64_T, 0, session_->world, request);
  });
  bytes.resize(length);
  session_->complete([&](MPI_Request* request) {
    MPI_Ibcast(bytes.data(), mpi_count(length), MPI_BYTE, 0, session_->world, request);
  });
}

std::vector<Bytes> Link::gather(const Bytes& mine) {
  // Every rank learns the total, so that all of them refuse one that is too large.
  const std::uint64_t length = mine.size();
  std::vector<std::uint64_t> lengths(size_);
  session_->complete([&](MPI_Request* request) {
    MPI_Igather(&length, 1, MPI_UINT64_T, lengths.data(), 1, MPI_UINT64_T, 0, session_->world,
                request);
  });
  std::uint64_t sum = std::reduce(lengths.begin(), lengths.end());
  session_->complete([&](MPI_Request* request) {
    MPI_Ibcast(&sum, 1, MPI_UINT64_T, 0, session_->world, request);
  });
  const int total = mpi_count(sum);

  const std::vector<int> counts(lengths.begin(), lengths.end());
  std::vector<int> starts(size_);
  std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), 0);
  Bytes joined(rank_ == 0 ? total : 0);
  session_->complete([&](MPI_Request* request) {
    MPI_Igatherv(mine.data(), mpi_count(length), MPI_BYTE, joined.data(), counts.data(),
                 starts.data(), MPI_BYTE, 0, session_->world, request);
  });
  return rank_ == 0 ? cut_apart(joined, counts) : std::vector<Bytes>{};
}

std::vector<Bytes> Link::exchange_on_node(const Bytes& mine) {
  const std::scoped_lock lock(session_->mutex);
  int ranks = 0;
  MPI_Comm_size(session_->node, &ranks);
  const int count = mpi_count(mine.size());
  Bytes joined(mine.size() * ranks);
  MPI_Allgather(mine.data(), count, MPI_BYTE, joined.data(), count, MPI_BYTE, session_->node);
  return cut_apart(joined, std::vector<int>(ranks, count));
}

void Link::abort(int status) {
  const std::scoped_lock lock(session_->mutex);
  MPI_Abort(session_->world, status);
  std::_Exit(status);
}

}  // namespace manamill
