#pragma once

// What the launcher says of this process, in its environment. Nothing here starts MPI.

#include <cstdint>
#include <optional>

namespace manamill {

enum class Launcher : std::uint8_t {
  None,
  OpenMpi,  ///< Its mpirun.
  Srun,
  Other,  ///< Such as the mpiexec of MPICH or Intel MPI.
};

struct Launch {
  Launcher launcher = Launcher::None;
  int rank = 0;
  std::optional<int> size = 1;  ///< PMIx doesn't tell it.
  bool offers_pmi = false;      ///< Version 1 or 2.
  bool offers_pmix = false;

  [[nodiscard]] bool is_alone() const { return size == 1; }
};

[[nodiscard]] Launch find_launch();

/// Nothing unless the variable begins with a whole number.
[[nodiscard]] std::optional<int> number_in_environment(const char* name);

}  // namespace manamill
