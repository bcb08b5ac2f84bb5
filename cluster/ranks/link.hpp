#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "cluster/ranks/bytes.hpp"

namespace manamill {

/// Every kind of message. Those of one kind between two ranks arrive in order.
enum class Topic : std::uint8_t {
  Arrived,     ///< To rank 0: this rank waits at a barrier.
  Released,    ///< From rank 0: all have arrived.
  Failed,      ///< To rank 0: an exit status and its message.
  Ending,      ///< From rank 0: the job ends with this exit status.
  Ended,       ///< To rank 0: this rank is ready to leave MPI.
  Signalled,   ///< To rank 0: this rank has got a stop signal.
  Pulse,       ///< To the next rank: this one is alive.
  WorkReport,  ///< To rank 0: progress, and perhaps a wish for more work.
  WorkLease,   ///< From rank 0: the answer to that wish.
};

struct Message {
  int from = 0;
  Bytes bytes;
};

/// This process's membership of an MPI job, and the only code that calls MPI. Any thread may
/// call it.
class Link {
 public:
  /// Whether a launcher started this process. MPI takes half a second to start, and is of no use
  /// otherwise. Throws Error for one of several tasks of an srun that gave them no way to meet.
  [[nodiscard]] static bool launched();

  Link();
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  ~Link();

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }

  // These never wait for another rank.
  void send(int to, Topic topic, Bytes bytes);
  /// Moves sent messages along, and tells whether all of them have left.
  bool flush();
  [[nodiscard]] std::optional<Message> receive(Topic topic);

  // These can't be left when a rank fails, so call them only when all ranks are about to.
  void broadcast(Bytes& bytes);
  /// On rank 0, each rank's bytes; elsewhere nothing.
  [[nodiscard]] std::vector<Bytes> gather(const Bytes& mine);
  /// The bytes of each rank on this machine. All give equally many.
  [[nodiscard]] std::vector<Bytes> exchange_on_node(const Bytes& mine);

  /// Kills every rank.
  [[noreturn]] void abort(int status);

 private:
  struct Session;

  std::unique_ptr<Session> session_;
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace manamill
