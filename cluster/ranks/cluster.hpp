#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cluster/ranks/cores.hpp"
#include "cluster/ranks/link.hpp"

namespace manamill {

class Watchdog;

/// The program's exit statuses.
inline constexpr int kExitDone = 0;
inline constexpr int kExitFault = 1;
inline constexpr int kExitBadInput = 2;
inline constexpr int kExitStopped = 75;

/// Which of a launcher's processes a job needs.
enum class Ranks : std::uint8_t {
  All,
  First,  ///< MPI doesn't start, and the others end at once with status 0.
};

/// The ranks of a job. Without a launcher there is one, and everything here still works. Only the
/// main thread may use it. A waiting rank sleeps between polls, and any wait or poll throws once
/// another rank has failed; let that exception pass.
class Cluster {
 public:
  /// Is told, in one line, why the job has failed. Any thread may call it, and the process may be
  /// killed right after.
  using FailureHandler = std::function<void(const std::string& message)>;

  /// This process alone, whoever started it.
  Cluster();
  ~Cluster();

  /// Runs `job` on this rank of those that a launcher has started, and gives the exit status, which
  /// is the same on every rank: the one that rank 0 returns, unless any rank throws. Then one rank
  /// calls `on_failure`.
  [[nodiscard]] static int run(const std::function<int(Cluster&)>& job, FailureHandler on_failure,
                               Ranks ranks = Ranks::All);

  [[nodiscard]] int rank() const { return link_ ? link_->rank() : 0; }
  [[nodiscard]] int size() const { return link_ ? link_->size() : 1; }
  /// Rank 0 coordinates and reports.
  [[nodiscard]] bool leads() const { return rank() == 0; }
  [[nodiscard]] const CoreShare& cores() const { return cores_; }

  /// The job is killed once a rank has been stuck for so many seconds.
  void set_timeout(int seconds);

  // Every rank must make these calls, in the same order.
  void barrier();
  /// Replaces `bytes` with rank 0's.
  void broadcast(Bytes& bytes);
  /// Rank 0's vector or string of plain values.
  template <class Values>
  [[nodiscard]] Values from_leader(const Values& values) {
    Bytes bytes = pack_values(values);
    broadcast(bytes);
    return unpack_values<Values>(bytes);
  }
  /// On every rank, whether it holds on any.
  [[nodiscard]] bool any(bool holds);
  /// On rank 0, each rank's bytes in the order of the ranks; elsewhere nothing.
  [[nodiscard]] std::vector<Bytes> gather(const Bytes& mine);

  /// Sends a short message to another rank, without waiting.
  void send(int to, Topic topic, Bytes bytes);
  /// The next message on that topic, if one has come.
  [[nodiscard]] std::optional<Message> poll(Topic topic);
  /// Throws if another rank has failed. A long computation should call it every few seconds.
  void check();

 private:
  /// How the job ends. A message is there to be reported.
  struct Ending {
    int status = kExitDone;
    std::string message;
  };
  using Deadline = std::chrono::steady_clock::time_point;

  void join(const Launch& launch);
  void pass_on_signals();
  void listen();
  void report_failure(std::string message) const;
  [[nodiscard]] Ending attempt(const std::function<int(Cluster&)>& job, const Launch& launch);
  void await(Topic topic, int count);
  [[nodiscard]] std::optional<Message> await_until(Topic topic, Deadline deadline);
  [[nodiscard]] int end_as_leader(const Ending& ending);
  [[nodiscard]] int end_as_follower(const Ending& ending);

  FailureHandler on_failure_;
  std::unique_ptr<Link> link_;
  std::unique_ptr<Watchdog> watchdog_;
  CoreShare cores_;
  int signals_told_ = 0;
  std::optional<Ending> news_;  ///< The ending that another rank has announced.
};

}  // namespace manamill
