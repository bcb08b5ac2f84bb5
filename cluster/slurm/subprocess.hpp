#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace manamill::slurm {

struct SubprocessResult {
  bool succeeded = false;
  std::string output;  ///< Standard output and standard error together.
};

/// Variables by name.
using Environment = std::map<std::string, std::string>;

[[nodiscard]] Environment own_environment();

/// Runs a program of the PATH in `folder` to its end. Nothing if it can't be started.
[[nodiscard]] std::optional<SubprocessResult> run_subprocess(std::vector<std::string> words,
                                                             const std::filesystem::path& folder,
                                                             const Environment& environment);

}  // namespace manamill::slurm
