#include "cluster/ranks/cluster.hpp"

#include <algorithm>
#include <cstdlib>
#include <new>
#include <stdexcept>
#include <string>
#include <utility>

#include "cluster/ranks/backoff.hpp"
#include "cluster/ranks/resources.hpp"
#include "cluster/ranks/signals.hpp"
#include "cluster/ranks/watchdog.hpp"
#include "engine/core/abandonment.hpp"

namespace manamill {
namespace {

using namespace std::chrono_literals;

/// How long a failing job waits for busy ranks to notice, before it kills them.
constexpr auto kGrace = 10s;

/// Unwinds a rank's job because another rank has failed.
struct PeerFailure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

int exit_status_of(const Error& error) {
  return error.cause() == Error::Cause::BadInput ? kExitBadInput : kExitFault;
}

}  // namespace

Cluster::Cluster() {
  const CoreSet mine = own_cores();
  cores_ = within_allocation(share_cores(mine, {&mine, 1}, 0));
}

Cluster::~Cluster() = default;

int Cluster::run(const std::function<int(Cluster&)>& job, FailureHandler on_failure, Ranks ranks) {
  const Launch launch = find_launch();
  if (ranks == Ranks::First && launch.rank != 0) return kExitDone;
  Cluster cluster;
  cluster.on_failure_ = std::move(on_failure);
  const Ending ending = cluster.attempt(job, ranks == Ranks::All ? launch : Launch{});
  return cluster.leads() ? cluster.end_as_leader(ending) : cluster.end_as_follower(ending);
}

void Cluster::join(const Launch& launch) {
  if (launch.launcher == Launcher::None) return;
  link_ = open_link(launch, [this](const Error& error) {
    report_failure(error.what());
    std::_Exit(exit_status_of(error));
  });
  const CoreSet mine = own_cores();
  std::vector<CoreSet> on_node;
  for (const Bytes& bytes :
       link_ ? link_->exchange_on_node(pack_value(mine)) : std::vector<Bytes>{pack_value(mine)}) {
    on_node.push_back(unpack_value<CoreSet>(bytes));
  }
  cores_ = within_allocation(share_cores(mine, on_node, cores_offered()));
  if (size() == 1) return;
  watchdog_ = std::make_unique<Watchdog>(*link_, [this](const std::string& message) {
    report_failure(message);
    link_->abort(kExitFault);
  });
}

void Cluster::report_failure(std::string message) const {
  std::replace_if(
      message.begin(), message.end(), [](unsigned char letter) { return letter < ' '; }, ' ');
  if (!message.empty()) on_failure_(message);
}

void Cluster::set_timeout(int seconds) {
  if (watchdog_) watchdog_->set_timeout(seconds);
}

Cluster::Ending Cluster::attempt(const std::function<int(Cluster&)>& job, const Launch& launch) {
  const auto failure = [&](int status, const std::string& message) {
    return Ending{status, leads() ? message : "rank " + std::to_string(rank()) + ": " + message};
  };
  try {
    join(launch);
    const int status = job(*this);
    // Rank 0 must hear of a late failure elsewhere before it declares success.
    barrier();
    return {.status = status, .message = ""};
  } catch (const PeerFailure&) {
    return *news_;
  } catch (const Error& error) {
    return failure(exit_status_of(error), error.what());
  } catch (const Abandoned& stop) {
    return failure(kExitStopped, stop.what());
  } catch (const std::exception& error) {
    return failure(kExitFault, failure_words(error));
  }
}

int Cluster::end_as_leader(const Ending& ending) {
  report_failure(ending.message);

  const Deadline deadline = std::chrono::steady_clock::now() + kGrace;
  for (int to = 1; to < size(); ++to) send(to, Topic::Ending, pack_value(ending.status));
  for (int heard = 1; heard < size(); ++heard) {
    const bool failed = !ending.message.empty();
    if (!await_until(Topic::Ended, failed ? deadline : Deadline::max()))
      link_->abort(ending.status);
  }
  return ending.status;
}

int Cluster::end_as_follower(const Ending& ending) {
  Deadline deadline = Deadline::max();
  if (!ending.message.empty()) {
    send(0, Topic::Failed, pack_values(static_cast<char>(ending.status) + ending.message));
    deadline = std::chrono::steady_clock::now() + kGrace;
  }
  int status = ending.status;
  if (!news_) {
    const std::optional<Message> order = await_until(Topic::Ending, deadline);
    if (!order) {
      report_failure(ending.message);
      link_->abort(ending.status);
    }
    status = unpack_value<int>(order->bytes);
  }
  send(0, Topic::Ended, {});
  return news_ ? news_->status : status;
}

void Cluster::pass_on_signals() {
  while (const std::optional<Message> message = link_->receive(Topic::Signalled)) {
    const int signals = unpack_value<int>(message->bytes);
    request_stop(signals);
    if (!leads()) signals_told_ = std::max(signals_told_, signals);
  }
  if (stop_signals() == signals_told_) return;
  signals_told_ = stop_signals();
  if (!leads()) return send(0, Topic::Signalled, pack_value(signals_told_));
  for (int to = 1; to < size(); ++to) send(to, Topic::Signalled, pack_value(signals_told_));
}

void Cluster::listen() {
  if (size() == 1 || news_) return;
  pass_on_signals();
  const std::optional<Message> message = link_->receive(leads() ? Topic::Failed : Topic::Ending);
  if (!message) return;
  if (leads()) {
    const auto text = unpack_values<std::string>(message->bytes);
    news_ = {.status = static_cast<unsigned char>(text.front()), .message = text.substr(1)};
  } else {
    news_ = {.status = unpack_value<int>(message->bytes), .message = ""};
  }
}

void Cluster::check() {
  listen();
  if (news_) throw PeerFailure(news_->message);
}

void Cluster::send(int to, Topic topic, Bytes bytes) {
  link_->send(to, topic, std::move(bytes));
}

std::optional<Message> Cluster::poll(Topic topic) {
  if (size() == 1) return std::nullopt;
  // What was sent before the bad news is still handed over: a rank that has been released into a
  // broadcast must play its part in it.
  listen();
  std::optional<Message> message = link_->receive(topic);
  if (!message && news_) throw PeerFailure(news_->message);
  return message;
}

void Cluster::await(Topic topic, int count) {
  for (Backoff backoff; count > 0;) {
    if (poll(topic)) {
      --count;
    } else {
      backoff.take();
    }
  }
}

std::optional<Message> Cluster::await_until(Topic topic, Deadline deadline) {
  for (Backoff backoff; std::chrono::steady_clock::now() < deadline; backoff.take()) {
    if (std::optional<Message> message = link_->receive(topic)) return message;
  }
  return std::nullopt;
}

// MPI's own barrier would spin, and could not be left when a rank fails.
void Cluster::barrier() {
  if (size() == 1) return;
  if (!leads()) {
    send(0, Topic::Arrived, {});
    await(Topic::Released, 1);
    return;
  }
  await(Topic::Arrived, size() - 1);
  for (int to = 1; to < size(); ++to) send(to, Topic::Released, {});
  for (Backoff backoff; !link_->flush();) backoff.take();
}

void Cluster::broadcast(Bytes& bytes) {
  barrier();
  if (size() > 1) link_->broadcast(bytes);
}

bool Cluster::any(bool holds) {
  const std::vector<Bytes> answers = gather(pack_value(holds));
  Bytes answer = pack_value(std::any_of(answers.begin(), answers.end(), unpack_value<char>));
  broadcast(answer);
  return unpack_value<char>(answer) != 0;
}

std::vector<Bytes> Cluster::gather(const Bytes& mine) {
  barrier();
  return size() > 1 ? link_->gather(mine) : std::vector<Bytes>{mine};
}

}  // namespace manamill
