#include "cluster/slurm/scheduler.hpp"

#include <charconv>
#include <sstream>

#include "cluster/slurm/subprocess.hpp"
#include "engine/core/error.hpp"

namespace manamill::slurm {

std::uint64_t submit_script(const std::filesystem::path& script) {
  const auto sbatch =
      run_subprocess({"sbatch", "--parsable", script.filename()}, script.parent_path());
  if (!sbatch) {
    throw Error::bad_input(
        "cannot run sbatch: is this a machine of a Slurm cluster? The script is " +
        script.string());
  }
  // Sites add notices of their own. The id is a line by itself, or comes before ";CLUSTER".
  std::istringstream lines(sbatch->output);
  std::string words;
  for (std::string line; std::getline(lines, line);) {
    std::uint64_t job = 0;
    const char* end = line.data() + line.size();
    const auto [stop, failure] = std::from_chars(line.data(), end, job);
    if (sbatch->succeeded && failure == std::errc{} && (stop == end || *stop == ';')) return job;
    words += (words.empty() ? "" : "; ") + line;
  }
  throw Error::bad_input("Slurm refused " + script.string() + ": " + words);
}

Standing standing_of(std::uint64_t job, const std::filesystem::path& folder) {
  const auto squeue = run_subprocess(
      {"squeue", "--noheader", "--all", "--format=%Z", "--jobs=" + std::to_string(job)}, folder);
  if (!squeue) return Standing::Unknown;
  const auto says = [&](const std::string& text) {
    return squeue->output.find(text) != std::string::npos;
  };
  if (!squeue->succeeded) return says("Invalid job id") ? Standing::Gone : Standing::Unknown;
  std::error_code ignored;
  return says(std::filesystem::canonical(folder, ignored).string() + "\n") ? Standing::InQueue
                                                                           : Standing::Gone;
}

}  // namespace manamill::slurm
