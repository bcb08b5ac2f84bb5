#include "cluster/slurm/scheduler.hpp"

#include <algorithm>
#include <charconv>
#include <set>
#include <sstream>

#include "cluster/slurm/variables.hpp"
#include "engine/core/error.hpp"

namespace manamill::slurm {

std::string JobId::text() const {
  return std::to_string(number) + (cluster.empty() ? "" : ";" + cluster);
}

std::optional<JobId> JobId::parse(const std::string& line) {
  JobId job;
  const char* end = line.data() + line.size();
  const auto [stop, failure] = std::from_chars(line.data(), end, job.number);
  if (failure != std::errc{} || (stop != end && *stop != ';')) return std::nullopt;
  if (stop != end) job.cluster.assign(stop + 1, end);
  return job;
}

JobId submit_script(const std::filesystem::path& script, const Environment& environment) {
  const auto sbatch = run_subprocess({"sbatch", "--parsable", script.filename()},
                                     script.parent_path(), environment);
  if (!sbatch) {
    throw Error::bad_input(
        "cannot run sbatch: is this a machine of a Slurm cluster? --dry-run writes the script");
  }
  // Sites add notices of their own. The id is a line by itself.
  std::istringstream lines(sbatch->output);
  std::string words;
  for (std::string line; std::getline(lines, line);) {
    if (const auto job = JobId::parse(line); job && sbatch->succeeded) return *job;
    words += (words.empty() ? "" : "; ") + line;
  }
  // A controller that answers too late may have queued the job all the same.
  if (words.find("timed out") != std::string::npos) {
    throw Error::fault("Slurm has not answered for " + script.string() + ": " + words);
  }
  throw Error::bad_input("Slurm refused the job: " + words + "; --dry-run writes its script");
}

Standing standing_of(const JobId& job, const std::filesystem::path& folder) {
  std::vector<std::string> words{"squeue", "--noheader", "--all", "--format=%Z",
                                 "--jobs=" + std::to_string(job.number)};
  if (!job.cluster.empty()) words.push_back("--clusters=" + job.cluster);
  const auto squeue = run_subprocess(words, folder, without_filters(own_environment()));
  if (!squeue) return Standing::Unknown;
  const auto says = [&](const std::string& text) {
    return squeue->output.find(text) != std::string::npos;
  };
  if (!squeue->succeeded) return says("Invalid job id") ? Standing::Gone : Standing::Unknown;
  std::error_code ignored;
  return says(std::filesystem::canonical(folder, ignored).string() + "\n") ? Standing::InQueue
                                                                           : Standing::Gone;
}

std::vector<std::string> spare_gpu_nodes(const std::string& partition, int needed) {
  std::vector<std::string> words{"sinfo", "--noheader", "--Node", "--format=%N %P %G"};
  if (!partition.empty()) words.push_back("--partition=" + partition);
  const auto sinfo = run_subprocess(words, "/", without_filters(own_environment()));
  if (!sinfo || !sinfo->succeeded) return {};
  std::set<std::string> all;
  std::set<std::string> with_gpus;
  std::istringstream rows(sinfo->output);
  for (std::string node, its_partition, resources; rows >> node >> its_partition >> resources;) {
    if (partition.empty() && !its_partition.ends_with('*')) continue;
    all.insert(node);
    if (resources.find("gpu") != std::string::npos) with_gpus.insert(node);
  }
  if (with_gpus == all) return {};
  std::vector<std::string> spare(with_gpus.begin(), with_gpus.end());
  spare.resize(std::clamp<std::ptrdiff_t>(std::ssize(all) - needed, 0, std::ssize(spare)));
  return spare;
}

}  // namespace manamill::slurm
