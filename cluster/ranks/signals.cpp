#include "cluster/ranks/signals.hpp"

#include <atomic>
#include <csignal>

namespace manamill {
namespace {

std::atomic<bool> signalled = false;

}  // namespace

void catch_stop_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGUSR1}) {
    struct sigaction action {};
    action.sa_handler = [](int /*number*/) { signalled = true; };
    action.sa_flags = static_cast<int>(SA_RESTART | (number == SIGINT ? SA_RESETHAND : 0));
    sigaction(number, &action, nullptr);
  }
}

bool stop_signalled() {
  return signalled;
}

}  // namespace manamill
