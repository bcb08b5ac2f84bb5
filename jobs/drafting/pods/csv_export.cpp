#include "jobs/drafting/pods/csv_export.hpp"

#include <fmt/format.h>

#include <map>

#include "io/csv/csv_rows.hpp"
#include "io/files/sealed_stream.hpp"
#include "io/pods/pod_csv.hpp"
#include "io/streams/gzip_packer.hpp"

namespace manamill {

void require_exportable(const std::vector<SetCard>& cards) {
  if (PodCsv({.cards = cards}).header().size() <= kMaxCsvRowBytes) return;
  throw Error::bad_input(fmt::format(
      "the heading of picks.csv.gz would be over {} bytes long for {} cards; give --no-csv",
      kMaxCsvRowBytes, cards.size()));
}

bool export_pods(Job& job, const PodHeading& heading, std::uint64_t pods,
                 const std::filesystem::path& file) {
  std::vector<std::filesystem::path> logs;
  job.await_files("the logs of all pods", [&] {
    logs = list_pod_logs(job.shards());
    std::uint64_t sealed = 0;
    for (const std::filesystem::path& log : logs) {
      sealed += read_pod_outcomes(log).size();
      job.check();
    }
    return sealed == pods;
  });

  const PodCsv csv(heading);
  SealedStream stream(file);
  GzipPacker packer;
  stream.append(packer.pack(csv.header()));
  const Progress progress = job.progress("pods as CSV", pods);
  // The logs of several ranks interleave, so some pods must wait for their turn.
  std::map<std::uint64_t, PodRecord> waiting;
  std::uint64_t next = 0;
  for (const std::filesystem::path& log : logs) {
    for (PodRecord& pod : read_pod_records(log)) {
      const std::uint64_t index = pod.outcome.index;
      waiting.emplace(index, std::move(pod));
    }
    while (const auto due = waiting.extract(next)) {
      if (job.stopping()) return false;
      stream.append(packer.pack(csv.rows(due.mapped())));
      progress(++next);
      job.cluster().check();
    }
  }
  stream.append(packer.finish());
  stream.seal();
  return true;
}

}  // namespace manamill
