#include "cluster/ranks/mpi_library.hpp"

#include <charconv>

namespace manamill {

// The plugins are those of Slurm's "MPI Users Guide".
MpiLibrary::MpiLibrary(std::string_view version) {
  const auto says = [&](std::string_view words) {
    return version.find(words) != std::string_view::npos;
  };
  if (constexpr std::string_view kOpenMpi = "Open MPI v"; version.starts_with(kOpenMpi)) {
    std::from_chars(version.data() + kOpenMpi.size(), version.data() + version.size(), open_mpi_);
    name_ = "Open MPI " + std::to_string(open_mpi_);
    plugin_ = "pmix";
  } else if (says("Intel(R) MPI")) {
    name_ = "Intel MPI";
    plugin_ = "pmi2";
    srun_needs_ = " with I_MPI_PMI_LIBRARY set to Slurm's libpmi2.so";
  } else if (says("CRAY MPICH")) {
    name_ = "Cray MPICH";
  } else if (says("MPICH") || says("MVAPICH")) {
    name_ = says("MVAPICH") ? "MVAPICH" : "MPICH";
    // The text holds the arguments with which it was configured.
    plugin_ = says("--with-pmix") || says("--with-pmi=pmix") ? "pmix" : "pmi2";
  }
}

bool MpiLibrary::cannot_serve(const Launch& launch) const {
  // Open MPI 4 may have been built with Slurm's PMI, and the others may have ways of their own.
  if (open_mpi_ == 0 || launch.offers_pmix || launch.launcher == Launcher::OpenMpi) return false;
  return open_mpi_ >= 5 || !launch.offers_pmi;
}

std::string MpiLibrary::refusal(const Launch& launch) const {
  const bool srun = launch.launcher == Launcher::Srun;
  const std::string count = launch.size ? std::to_string(*launch.size) : "several";
  const std::string cause =
      (srun ? "srun started " + count + " tasks" : "the launcher started " + count + " processes") +
      " that cannot meet through " + name_ + "; ";
  if (!srun) return cause + "use the mpiexec of the MPI that Manamill was built with";
  if (plugin_.empty()) return cause + "give srun the one of --mpi=list that suits it";
  return cause + "give srun --mpi=" + std::string(plugin_) + std::string(srun_needs_) +
         ", or use that MPI's own mpiexec";
}

}  // namespace manamill
