#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cluster/ranks/bytes.hpp"
#include "cluster/ranks/mpi_library.hpp"

namespace manamill {

/// Every kind of message. Those of one kind between two ranks arrive in order.
enum class Topic : std::uint8_t {
  Arrived,     ///< To rank 0: this rank waits at a barrier.
  Released,    ///< From rank 0: all have arrived.
  Failed,      ///< To rank 0: an exit status and its message.
  Ending,      ///< From rank 0: the job ends with this exit status.
  Ended,       ///< To rank 0: this rank is ready to leave MPI.
  Signalled,   ///< To rank 0, and from it to all: so many stop signals have come.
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

/// The MPI of this build, if it has one. This doesn't start it.
[[nodiscard]] std::optional<MpiLibrary> linked_mpi();

/// If this variable is set, the launcher's last rank becomes rank 0, and the others follow it.
inline constexpr const char* kLastRankLeads = "MANAMILL_LAST_RANK_LEADS";

/// Is told why MPI doesn't start, where nothing can be thrown. It must end the process.
using StartAlarm = std::function<void(const Error& error)>;

/// Nothing for a process that is alone: MPI takes half a second to start. Throws Error unless MPI
/// finds all the ranks that the launcher has started.
[[nodiscard]] std::unique_ptr<Link> open_link(const Launch& launch, const StartAlarm& alarm);

}  // namespace manamill
