#include "cluster/ranks/signals.hpp"

#include <array>
#include <atomic>
#include <csignal>

namespace manamill {
namespace {

constexpr std::array kStopSignals{SIGINT, SIGTERM, SIGUSR1};

std::atomic<int> stop_signal = 0;

void set_handler(int number, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = static_cast<int>(SA_RESTART | (number == SIGINT ? SA_RESETHAND : 0));
  sigaction(number, &action, nullptr);
}

}  // namespace

void catch_stop_signals() {
  for (const int number : kStopSignals) set_handler(number, [](int got) { stop_signal = got; });
  // A file that outgrows its limit is then an error with a message, like a full disk.
  set_handler(SIGXFSZ, [](int /*got*/) {});
}

void release_stop_signals() {
  for (const int number : kStopSignals) set_handler(number, SIG_DFL);
  if (stop_signalled()) static_cast<void>(std::raise(stop_signal));
}

bool stop_signalled() {
  return stop_signal != 0;
}

void request_stop() {
  stop_signal = SIGUSR1;
}

}  // namespace manamill
