#include "cluster/ranks/launch.hpp"

#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <cstring>
#include <fstream>

namespace manamill {
namespace {

/// `srun --pty bash` gives the terminal to its first task, and the others have no part in what is
/// typed there. The tasks of an srun that is typed there inherit the variable, but no terminal.
bool is_typed_into_srun_shell() {
  return std::getenv("SLURM_PTY_PORT") != nullptr && getsid(0) != getpid() &&
         std::ifstream("/dev/tty").is_open();
}

/// In all components of a heterogeneous step.
std::optional<int> tasks_of_step() {
  const std::optional<int> tasks = number_in_environment("SLURM_STEP_NUM_TASKS");
  if (!tasks || !number_in_environment("SLURM_HET_SIZE")) return tasks;
  return std::max(tasks, number_in_environment("SLURM_NTASKS"));
}

}  // namespace

std::optional<int> number_in_environment(const char* name) {
  const char* text = std::getenv(name);
  int number = 0;
  if (text == nullptr || std::from_chars(text, text + std::strlen(text), number).ec != std::errc{})
    return std::nullopt;
  return number;
}

Launch find_launch() {
  const auto number = number_in_environment;
  const std::optional<int> pmi_rank = number("PMI_RANK") ? number("PMI_RANK") : number("PMI_ID");
  const std::optional<int> pmix_rank = number("PMIX_RANK");
  const auto launch = [&](Launcher launcher, std::optional<int> rank, std::optional<int> size) {
    return Launch{launcher, rank.value_or(0), size, pmi_rank.has_value(), pmix_rank.has_value()};
  };
  // An mpirun in a Slurm job starts its daemons with srun, so its own word comes first.
  if (const std::optional<int> size = number("OMPI_COMM_WORLD_SIZE")) {
    return launch(Launcher::OpenMpi, number("OMPI_COMM_WORLD_RANK"), size);
  }
  const std::optional<int> tasks = tasks_of_step();
  const std::optional<int> pmi_size = number("PMI_SIZE");
  const bool hydra = number("MPI_LOCALNRANKS").has_value();
  if (tasks && !hydra) {
    if (is_typed_into_srun_shell()) return {};
    // Beside PMIx's variables, those of PMI may be an outer step's.
    if (pmi_size && !pmix_rank) return launch(Launcher::Srun, pmi_rank, pmi_size);
    return launch(Launcher::Srun, number("SLURM_PROCID") ? number("SLURM_PROCID") : pmix_rank,
                  tasks);
  }
  if (pmi_rank || pmi_size) return launch(Launcher::Other, pmi_rank, pmi_size);
  return pmix_rank ? launch(Launcher::Other, pmix_rank, std::nullopt) : Launch{};
}

}  // namespace manamill
