#include <cstdio>
#include <cstdlib>
#include <exception>

#include "cluster/ranks/resources.hpp"
#include "cluster/ranks/signals.hpp"
#include "jobs/cli/dispatch.hpp"
#include "jobs/cli/terminal.hpp"

namespace {

/// For what a library throws on a thread of its own, as oneTBB does when memory runs out.
[[noreturn]] void end_with_uncaught_failure() {
  // Other threads that fail at the same time wait here for the end.
  flockfile(stderr);
  try {
    if (const std::exception_ptr thrown = std::current_exception()) std::rethrow_exception(thrown);
  } catch (const std::exception& error) {
    manamill::print_to(stderr, "manamill: " + manamill::failure_words(error) + "\n");
    std::_Exit(manamill::kExitFault);
  }
  std::abort();
}

}  // namespace

int main(int count, char** words) {
  std::set_terminate(end_with_uncaught_failure);
  manamill::catch_stop_signals();
  return manamill::Cluster::run(
      [&](manamill::Cluster& cluster) {
        return manamill::dispatch(cluster, {words + 1, words + count});
      },
      [](const std::string& message) { manamill::print_to(stderr, "manamill: " + message + "\n"); },
      manamill::ranks_for({words + 1, words + count}));
}
