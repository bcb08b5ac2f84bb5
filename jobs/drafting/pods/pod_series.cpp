#include "jobs/drafting/pods/pod_series.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cluster/work/work_queue.hpp"
#include "io/pods/pod_sink.hpp"
#include "jobs/run/dispensable.hpp"
#include "jobs/run/games/repeats.hpp"

namespace manamill {
namespace {

/// Strikes the log's pods from `missing`, and counts them.
void enter_pod_log(const std::filesystem::path& log, const PodHeading& own, RepeatFinder& finder,
                   IndexSet& missing, PodTally& tally) {
  const std::vector<PodOutcome> pods = read_pod_outcomes(log);
  if (read_pod_heading(log).run != own.run) {
    throw Error::bad_input(log.string() + ": does not belong to this run");
  }
  finder.add(log, own.run, read_pod_indices(log));
  finder.refuse_copies();
  for (const PodOutcome& pod : pods) {
    if (!missing.remove(pod.index)) {
      throw Error::bad_input(fmt::format("{}: does not belong to this run: pod {} is past the end",
                                         log.string(), pod.index));
    }
    tally.add(pod);
  }
}

/// Does so for all that earlier jobs have sealed.
PodTally tally_logged_pods(Job& job, const PodHeading& own, IndexSet& missing) {
  PodTally tally;
  RepeatFinder finder("pods");
  for (const std::filesystem::path& log : list_pod_logs(job.shards())) {
    read_dispensable("to go on; pods that are then missing are drafted again",
                     [&] { enter_pod_log(log, own, finder, missing, tally); });
    job.check();
  }
  return tally;
}

std::uint64_t rival_games_of(const PodTable& table, std::size_t picker) {
  std::uint64_t games = 0;
  for (const PodGames::Meeting& seats : PodGames::rival_meetings(table)) {
    for (const std::uint32_t seat : seats) {
      if (table.picker_at(static_cast<int>(seat)) == picker) games += 2;
    }
  }
  return games;
}

}  // namespace

PodSeriesResult draft_series(Job& job, const PodSeries& series) {
  Cluster& cluster = job.cluster();
  PodSeriesResult result;
  IndexSet missing({0, series.pods});
  std::optional<PodSink> sink;
  if (series.log) {
    if (cluster.leads()) result.tally = tally_logged_pods(job, *series.log, missing);
    job.begin_run();
    sink.emplace(job.shards(), *series.log, job.seal_time());
  }

  const int threads = job.threads();
  std::vector<PodTally> tallies(threads);
  const auto draft = [&](int worker, IndexRange batch) {
    for (std::uint64_t index = batch.begin; index < batch.end; ++index) {
      PodRecord pod = series.table->draft(series.seed, index, sink.has_value());
      if (series.games) series.games->play_rivals(*series.table, series.seed, pod);
      tallies[worker].add(pod.outcome);
      if (sink) sink->add(std::move(pod));
    }
  };
  const std::uint64_t before = result.tally.pods;
  const std::uint64_t games_a_pod =
      series.games ? 2 * PodGames::rival_meetings(*series.table).size() : 0;
  const Progress progress = job.progress("pods", series.pods, before);
  const auto tick = [&](std::uint64_t done) {
    if (sink) job.advance({(before + done) * games_a_pod, before + done, series.pods, "pods"});
    return progress(done);
  };
  if (sink && !missing.empty()) job.extend_run();
  const auto began = std::chrono::steady_clock::now();
  result.drafted = share_work(cluster, {std::move(missing), threads, draft, tick});
  if (sink) sink->flush();
  tick(result.drafted);

  PodTally own;
  for (const PodTally& tally : tallies) own += tally;
  for (const Bytes& bytes : cluster.gather(pack_value(own)))
    result.tally += unpack_value<PodTally>(bytes);
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  return result;
}

Json pickers_json(const PodSeries& series, const PodTally& tally,
                  const std::vector<std::string>& names) {
  Json pickers = Json::array();
  for (std::size_t picker = 0; picker < names.size(); ++picker) {
    const std::size_t seats =
        (series.table->shape().seats + names.size() - 1 - picker) / names.size();
    Json entry = {{"picker", names[picker]}, {"seats", seats}};
    if (series.games) {
      const std::uint64_t games = rival_games_of(*series.table, picker);
      const auto [score, low, high] = tally.score(picker, games);
      entry.update({{"games", games * tally.pods}, {"score", score}, {"low", low}, {"high", high}});
    }
    pickers.push_back(entry);
  }
  return pickers;
}

}  // namespace manamill
