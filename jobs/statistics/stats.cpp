#include "jobs/statistics/stats.hpp"

#include "io/csv/csv_writer.hpp"
#include "io/files/sealed_file.hpp"
#include "io/runs/outputs.hpp"
#include "io/shards/shard.hpp"
#include "jobs/run/figures.hpp"
#include "jobs/statistics/counting.hpp"
#include "jobs/statistics/sources.hpp"
#include "jobs/statistics/tables.hpp"

namespace manamill {
namespace {

/// The game files of the family that begins at `place`; or none, if it begins elsewhere.
std::vector<std::filesystem::path> family_of(std::span<const GameSource> files, std::size_t place) {
  std::vector<std::filesystem::path> paths;
  for (const GameSource& file : files) {
    if (!file.is_shard && file.family == place) paths.push_back(file.path);
  }
  return paths;
}

/// Shares the files among all ranks and threads. The result is complete on rank 0 alone.
GameCounts count_files(Job& job, const std::vector<GameSource>& files, const SeatFilter& filter) {
  std::vector<GameCounts> by_worker(job.threads());
  const auto is_stopping = [&] { return job.stopping(); };
  const auto count = [&](int worker, IndexRange batch) {
    for (std::size_t place = batch.begin; place < batch.end; ++place) {
      if (const GameSource& file = files[place]; file.is_shard) {
        count_shard(file.path, file.repeats, filter, by_worker[worker]);
      } else {
        count_game_files(family_of(files, place), filter, is_stopping, by_worker[worker]);
      }
    }
  };
  job.share("files", IndexSet({0, files.size()}), job.threads(), count);

  GameCounts mine;
  for (const GameCounts& totals : by_worker) mine += totals;
  GameCounts all;
  for (const Bytes& bytes : job.cluster().gather(mine.pack())) all += GameCounts::unpack(bytes);
  return all;
}

void note_mixed_hands(const Job& job, const GameCounts& totals) {
  if (totals.with_bottomed == 0 || totals.without_bottomed == 0) return;
  job.note(
      fmt::format("The figures mix two definitions of the opening hand: {} of the games leave out "
                  "the cards put "
                  "on the bottom, as 0.1.0 and older 17Lands files do, and others count all seven.",
                  with_commas(totals.without_bottomed)));
}

bool starts_as_stats_table(std::string_view start) {
  return std::ranges::any_of(
      std::array{card_row({}, {}), deck_row({}, {}), pair_row({}, {})},
      [&](const Json& columns) { return start.starts_with(csv_table(columns, Json::array())); });
}

/// A table replaces an earlier one, but never an input or another table of this job.
void require_free_outputs(const StatsOptions& options, const GameSources& sources) {
  std::error_code ignored;
  const auto place_of = [&](const std::filesystem::path& path) {
    return weakly_canonical(absolute(path), ignored);
  };
  std::vector<std::filesystem::path> taken = sources.repeated_files;
  for (const GameSource& file : sources.files) taken.push_back(file.path);
  for (const std::string& output : {options.csv, options.deck_csv, options.pair_csv}) {
    if (output.empty()) continue;
    const std::filesystem::path place = place_of(output);
    if (std::ranges::find(taken, place, place_of) != taken.end()) {
      throw Error::bad_input(output + ": is an input or another output; choose another file");
    }
    require_room_for(output, {"a table of statistics", starts_as_stats_table});
    taken.push_back(place);
  }
}

void write_csv(const std::string& path, const Json& columns, const Json& rows) {
  if (!path.empty()) write_sealed(path, csv_table(columns, rows), IfExists::Replace);
}

}  // namespace

JobResult run_stats(const StatsOptions& options, Job& job) {
  require_within(options.limits());
  require_values("PATH", options.paths.size());
  const GameSources sources =
      find_sources(job.cluster(), options.paths, GamesWanted::ShardsAndTables);
  if (job.leads()) require_free_outputs(options, sources);
  const GameCounts totals = count_files(job, sources.files, options.filter);
  if (!job.leads() || job.stopping()) return {Json(), stopped_if(job.stopping())};
  options.filter.require_all_met(totals);

  const PairOrder order = options.pairs_by == "synergy" ? PairOrder::Synergy : PairOrder::WinRate;
  const Json stats = {{"games", totals.games},
                      {"decks", deck_rows(totals)},
                      {"cards", card_rows(totals)},
                      {"pairs", pair_rows(totals, order, options.pairs)}};
  write_csv(options.deck_csv, deck_row({}, {}), stats["decks"]);
  write_csv(options.csv, card_row({}, {}), stats["cards"]);
  write_csv(options.pair_csv, pair_row({}, {}), stats["pairs"]);
  for (const std::string& line : sources.notes) job.note(line);
  sources.repeats.tell(job);
  for (const auto& [line, times] : totals.notes) job.note(line);
  note_mixed_hands(job, totals);
  for (const auto& [revision, games] : totals.other_revisions) {
    job.note(fmt::format("{} of the games were played under {}.", with_commas(games),
                         revision_words(revision)));
  }
  return {stats};
}

}  // namespace manamill
