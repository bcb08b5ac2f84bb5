#include "jobs/pods/csv_export.hpp"

#include <map>

#include "cluster/ranks/signals.hpp"
#include "io/files/sealed_stream.hpp"
#include "io/pods/pod_csv.hpp"
#include "io/streams/gzip_packer.hpp"
#include "jobs/output/progress.hpp"

namespace manamill {

bool export_pods(Context& context, const PodHeading& heading, std::uint64_t pods,
                 const std::filesystem::path& file) {
  std::vector<std::filesystem::path> logs;
  context.await_files("the logs of all pods", [&] {
    logs = list_pod_logs(shards_of_run(context.settings().out));
    std::uint64_t sealed = 0;
    for (const std::filesystem::path& log : logs) {
      sealed += read_pod_outcomes(log).size();
      context.cluster().check();
    }
    return sealed == pods;
  });

  const PodCsv csv(heading);
  SealedStream stream(file);
  GzipPacker packer;
  stream.append(packer.pack(csv.header()));
  Progress progress(true, "pods as CSV", pods);
  // The logs of several ranks interleave, so some pods must wait for their turn.
  std::map<std::uint64_t, PodRecord> waiting;
  std::uint64_t next = 0;
  for (const std::filesystem::path& log : logs) {
    for (PodRecord& pod : read_pod_records(log)) {
      const std::uint64_t index = pod.outcome.index;
      waiting.emplace(index, std::move(pod));
    }
    while (const auto due = waiting.extract(next)) {
      if (stop_signalled()) return false;
      stream.append(packer.pack(csv.rows(due.mapped())));
      progress.update(++next);
      context.cluster().check();
    }
  }
  stream.append(packer.finish());
  stream.seal();
  return true;
}

}  // namespace manamill
