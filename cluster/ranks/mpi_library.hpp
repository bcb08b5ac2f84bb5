#pragma once

#include <string>
#include <string_view>

#include "cluster/ranks/launch.hpp"

namespace manamill {

/// An implementation of MPI, and how its ranks must be started.
class MpiLibrary {
 public:
  /// From the text of MPI_Get_library_version.
  explicit MpiLibrary(std::string_view version);

  /// The value for `srun --mpi`. Empty where the site's default is the best guess.
  [[nodiscard]] std::string_view srun_plugin() const { return plugin_; }

  /// Whether it is sure, before MPI starts, that these ranks won't find each other.
  [[nodiscard]] bool cannot_serve(const Launch& launch) const;

  /// One line: that these ranks can't meet, and what to do.
  [[nodiscard]] std::string refusal(const Launch& launch) const;

 private:
  std::string name_ = "this MPI";
  std::string_view plugin_;
  std::string_view srun_needs_;
  int open_mpi_ = 0;  ///< Its major version, if that is what this is.
};

}  // namespace manamill
