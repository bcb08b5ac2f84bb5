#include "cluster/ranks/signals.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>

#include "engine/core/abandonment.hpp"

namespace manamill {
namespace {

constexpr std::array kStopSignals{SIGINT, SIGTERM, SIGUSR1};

/// For the games in progress to end by themselves.
constexpr std::chrono::seconds kStopGrace{2};
constexpr int kUrgentSignals = 2;

std::atomic<int> stop_signal = SIGUSR1;
std::atomic<int> signals_caught = 0;
std::atomic<int> signals_heard_of = 0;

void set_handler(int number, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(number, &action, nullptr);
}

void set_grace() {
  abandon_after(stop_signals() < kUrgentSignals ? kStopGrace : std::chrono::seconds(0));
}

void on_stop_signal(int number) {
  stop_signal = number;
  if (++signals_caught > kUrgentSignals && number == SIGINT) {
    set_handler(SIGINT, SIG_DFL);
    static_cast<void>(std::raise(SIGINT));
  }
  set_grace();
}

}  // namespace

void catch_stop_signals() {
  for (const int number : kStopSignals) set_handler(number, on_stop_signal);
  // A file that outgrows its limit is then an error with a message, like a full disk.
  set_handler(SIGXFSZ, [](int /*got*/) {});
}

void release_stop_signals() {
  for (const int number : kStopSignals) set_handler(number, SIG_DFL);
  if (stop_signalled()) static_cast<void>(std::raise(stop_signal));
}

int stop_signals() {
  return std::min(std::max(signals_caught.load(), signals_heard_of.load()), kUrgentSignals);
}

void request_stop(int signals) {
  signals_heard_of = std::max(signals_heard_of.load(), signals);
  set_grace();
}

}  // namespace manamill
