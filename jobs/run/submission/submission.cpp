#include "jobs/run/submission/submission.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <thread>

#include "io/files/folder.hpp"
#include "io/files/sealed_file.hpp"
#include "io/files/text_file.hpp"
#include "io/runs/outputs.hpp"
#include "io/runs/status_file.hpp"

namespace manamill {
namespace {

constexpr const char* kJobIdFile = "job.id";

}  // namespace

KeptScript keep_script(const std::filesystem::path& run, const std::string& text) {
  make_folder(run);
  const auto is_number = [](std::string_view text) {
    return text.ends_with('\n') &&
           slurm::JobId::parse(std::string(text.substr(0, text.size() - 1)));
  };
  require_room_for(run / kJobIdFile, {"a job's number", is_number});
  for (int number = 1;; ++number) {
    std::filesystem::path path = run / (number == 1 ? "job.sh" : fmt::format("job-{}.sh", number));
    const bool is_new = !is_present(path) && !is_symlink(path);
    if (is_new) write_sealed(path, text);
    if (is_regular_file(path) && read_bytes(path, kMaxTextBytes) == text) return {path, is_new};
  }
}

void keep_job_id(const std::filesystem::path& run, const slurm::JobId& job) {
  write_sealed(run / kJobIdFile, job.text() + "\n", IfExists::Replace);
}

std::optional<slurm::JobId> job_id_of(const std::filesystem::path& run) {
  std::string line;
  std::ifstream(run / kJobIdFile) >> line;
  return slurm::JobId::parse(line);
}

bool has_queued_job(const std::filesystem::path& run) {
  const std::optional<slurm::JobId> job = job_id_of(run);
  return job && slurm::standing_of(*job, run) == slurm::Standing::InQueue;
}

bool ran_in_job(const std::filesystem::path& run, std::uint64_t job) {
  return read_status(run)["job_id"] == std::to_string(job);
}

void wait_for_job(const std::filesystem::path& run, const slurm::JobId& job) {
  // Sites frown on frequent questions. A controller that doesn't answer is waited for.
  constexpr std::chrono::milliseconds kLongestGap{30'000};
  std::chrono::milliseconds gap{500};
  while (slurm::standing_of(job, run) != slurm::Standing::Gone && is_present(run)) {
    std::this_thread::sleep_for(gap);
    gap = std::min(gap * 21 / 20, kLongestGap);
  }
}

}  // namespace manamill
