#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace manamill::slurm {

struct SubprocessResult {
  bool succeeded = false;
  std::string output;  ///< Standard output and standard error together.
};

/// Runs a program of the PATH in `folder` to its end. Nothing if it can't be started.
[[nodiscard]] std::optional<SubprocessResult> run_subprocess(std::vector<std::string> words,
                                                             const std::filesystem::path& folder);

}  // namespace manamill::slurm
