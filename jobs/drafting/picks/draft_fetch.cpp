#include "jobs/drafting/picks/draft_fetch.hpp"

#include "io/files/folder.hpp"
#include "io/net/url.hpp"
#include "io/runs/outputs.hpp"

namespace manamill {
namespace {

constexpr std::uint64_t kLargestDraftDownload = std::uint64_t{8} << 30U;
constexpr std::string_view kDraftDataCredit = "17Lands (www.17lands.com), CC BY 4.0";

void download_picks(const DraftFetchOptions& options, const Job& job,
                    const std::filesystem::path& file) {
  const ProvisionalFolder folder(options.out);
  require_room_for(file, {"a download", [](auto start) { return start.starts_with("\x1F\x8B"); }});
  Progress progress;
  const auto show = [&](std::uint64_t done, std::uint64_t total) {
    if (!progress && total > 0) progress = job.progress("bytes", total);
    return progress ? progress(done) : !job.stopping();
  };
  const auto notice = [&](const std::string& line) {
    progress = nullptr;
    job.note(line);
  };
  HttpClient client({.max_bytes = kLargestDraftDownload, .carry_on = show, .notice = notice});
  download_draft_data(client, options.base_url, file);
}

}  // namespace

JobResult run_draft_fetch(const DraftFetchOptions& options, Job& job) {
  if (!job.leads()) return {};
  const auto file =
      (std::filesystem::path(options.out) / draft_data_name(options.set, options.event))
          .lexically_normal();
  static_cast<void>(origin_of(options.base_url));
  const bool downloads = options.refresh || !is_present(file);
  if (downloads) download_picks(options, job, file);

  std::error_code failure;
  const std::uintmax_t bytes = file_size(file, failure);
  if (failure) throw Error::bad_input(file.string() + ": " + failure.message());
  return {.json = {{"file", file.string()},
                   {"bytes", bytes},
                   {"downloaded", downloads},
                   {"credit", kDraftDataCredit}}};
}

}  // namespace manamill
