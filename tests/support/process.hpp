#pragma once

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <iterator>
#include <sstream>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "tests/support/scratch_folder.hpp"

namespace manamill {

using Arguments = std::vector<std::string>;

inline Arguments operator+(Arguments first, const Arguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// The words that start a program on that many ranks with the launcher of this build's MPI, on any
/// machine and as any user. It ends a job that hangs. The settings are variables, since each
/// launcher refuses the others' flags.
inline Arguments mpirun(int ranks) {
  return {"env",
          "MPIEXEC_TIMEOUT=240",
          "OMPI_ALLOW_RUN_AS_ROOT=1",
          "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1",
          "OMPI_MCA_btl=^tcp",  // It complains of a machine that has only a loopback.
          "OMPI_MCA_orte_execute_quiet=1",
          "OMPI_MCA_rmaps_base_oversubscribe=1",
          "PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe",
          MANAMILL_MPIEXEC,
          "--bind-to",
          "none",
          "-n",
          std::to_string(ranks)};
}

/// Neither can be switched off: MPICH's line about an abort, and Open MPI 5's notices, which stand
/// between two rules.
inline std::string without_launcher_notices(std::string text) {
  if (const std::size_t abort = text.find("\nAbort("); abort != std::string::npos) {
    text.erase(abort, text.find('\n', abort + 1) - abort);
  }
  const std::string rule = std::string(74, '-') + "\n";
  // The rules around a board are longer, and their ends must not pass for the launcher's.
  const auto next_rule = [&](std::size_t from) {
    std::size_t place = text.find(rule, from);
    while (place != std::string::npos && place > 0 && text[place - 1] == '-') {
      place = text.find(rule, place + 1);
    }
    return place;
  };
  for (std::size_t first = 0; (first = next_rule(first)) != std::string::npos;) {
    const std::size_t last = next_rule(first + rule.size());
    if (last == std::string::npos) break;
    text.erase(first, text.find_first_not_of('\0', last + rule.size()) - first);
  }
  return text;
}

/// Oldest first. MPICH's launcher has a proxy between itself and its ranks, which is passed over.
inline std::vector<pid_t> children_of(pid_t parent) {
  const std::string id = std::to_string(parent);
  std::ifstream list("/proc/" + id + "/task/" + id + "/children");
  std::vector<pid_t> children{std::istream_iterator<pid_t>(list), {}};
  std::string name;
  if (!children.empty()) std::ifstream("/proc/" + std::to_string(children[0]) + "/comm") >> name;
  return name == "hydra_pmi_proxy" ? children_of(children[0]) : children;
}

struct Finished {
  int status = -1;  ///< The exit status, or 128 plus the signal that killed it.
  std::string out;
  std::string err;
};

/// A running program whose output is kept.
class Process {
 public:
  explicit Process(Arguments arguments) {
    // Copies of mpirun that share a temporary folder race to make and delete the same path in it.
    arguments = Arguments{"env", "TMPDIR=" + kept_.path().string()} + arguments;
    std::vector<char*> words;
    for (std::string& word : arguments) words.push_back(word.data());
    words.push_back(nullptr);

    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_addopen(&streams, 0, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&streams, 1, (kept_ / "out").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    posix_spawn_file_actions_addopen(&streams, 2, (kept_ / "err").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    const int failure = posix_spawnp(&id_, words[0], &streams, nullptr, words.data(), environ);
    posix_spawn_file_actions_destroy(&streams);
    if (failure != 0) throw std::runtime_error("cannot start " + arguments[0]);
  }
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process() {
    if (id_ == 0) return;
    signal(SIGKILL);
    waitpid(id_, nullptr, 0);
  }

  void signal(int number) const { kill(id_, number); }

  /// The processes that it has started, such as mpirun's ranks, oldest first.
  [[nodiscard]] std::vector<pid_t> children() const { return children_of(id_); }

  Finished wait() {
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    return {.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            .out = kept("out"),
            .err = without_launcher_notices(kept("err"))};
  }

 private:
  [[nodiscard]] std::string kept(std::string_view name) const {
    std::ostringstream text;
    text << std::ifstream(kept_ / name).rdbuf();
    return text.str();
  }

  ScratchFolder kept_;
  pid_t id_ = 0;
};

/// Waits for something that another process brings about, and tells whether it came.
template <class Condition>
bool eventually(Condition condition) {
  for (int polls = 0; polls < 12'000; ++polls) {
    if (condition()) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return false;
}

inline Finished run_program(const Arguments& arguments) {
  return Process(arguments).wait();
}

}  // namespace manamill
