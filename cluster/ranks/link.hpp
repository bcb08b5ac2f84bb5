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
  Heartbeat,   ///< To the next rank: this one is alive.
  WorkReport,  ///< To rank 0: progress, and perhaps a wish for more work.
  WorkLease,   ///< From rank 0: the answer to that wish.
};

struct Message {
  int from = 0;
  Bytes bytes;
};

/// This process's membership of a job of several ranks. Any thread may call it.
class Link {
 public:
  virtual ~Link() = default;

  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int size() const = 0;

  // These never wait for another rank.
  virtual void send(int to, Topic topic, Bytes bytes) = 0;
  /// Moves sent messages along, and tells whether all of them have left.
  virtual bool flush() = 0;
  [[nodiscard]] virtual std::optional<Message> receive(Topic topic) = 0;

  // These can't be left when a rank fails, so call them only when all ranks are about to.
  virtual void broadcast(Bytes& bytes) = 0;
  /// On rank 0, each rank's bytes; elsewhere nothing.
  [[nodiscard]] virtual std::vector<Bytes> gather(const Bytes& mine) = 0;
  /// The bytes of each rank on this machine. All give equally many.
  [[nodiscard]] virtual std::vector<Bytes> exchange_on_node(const Bytes& mine) = 0;

  /// Kills every rank, and doesn't return.
  virtual void abort(int status) = 0;
};

/// Nothing unless a launcher started this process: MPI takes half a second to start. Throws Error
/// for one of several ranks that can't meet, because srun gave them no way or the build has no MPI.
[[nodiscard]] std::unique_ptr<Link> open_link();

}  // namespace manamill
