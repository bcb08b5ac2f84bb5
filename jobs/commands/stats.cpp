#include <fmt/core.h>
#include <malloc.h>

#include <nlohmann/json.hpp>

#include "cluster/work/work_queue.hpp"
#include "io/csv/csv_writer.hpp"
#include "io/files/sealed_file.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/output/progress.hpp"
#include "jobs/output/table.hpp"
#include "jobs/stats/counting.hpp"
#include "jobs/stats/sources.hpp"
#include "jobs/stats/tables.hpp"

namespace manamill {
namespace {

/// Each shard needs about the same few megabytes. Handing them back to the system after each, and
/// having them cleared again for the next, would take a fifth of the time.
void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

/// Shares the files among all ranks and threads. The result is complete on rank 0 alone.
Census take_census(Context& context, const std::vector<GameSource>& files,
                   const SeatFilter& filter) {
  Cluster& cluster = context.cluster();
  std::vector<Census> by_worker(context.threads());
  Progress progress(cluster.leads(), "files", files.size());
  const auto count = [&](int worker, IndexRange batch) {
    for (const GameSource& file : std::span(files).subspan(batch.begin, batch.size())) {
      if (file.is_shard()) {
        count_shard(file.path, file.repeats, filter, by_worker[worker]);
      } else {
        count_game_file(file.path, filter, by_worker[worker]);
      }
    }
  };
  share_work(cluster, {IndexSet({0, files.size()}), context.threads(), count, progress.ticker()});

  Census mine;
  for (const Census& census : by_worker) mine += census;
  Census all;
  for (const Bytes& bytes : cluster.gather(mine.pack())) all += Census::unpack(bytes);
  return all;
}

void note_repeats(const Context& context, const GameSources& sources) {
  if (sources.repeated_games > 0) {
    context.note(fmt::format("Left out {} repeats of games that were given already.",
                             with_commas(sources.repeated_games)));
  }
  for (const std::filesystem::path& path : sources.repeated_files) {
    context.note(fmt::format("Left out {}: the same file was given already.", path.string()));
  }
}

class StatsCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    Flag& paths = flags.list("paths", "PATH", paths_, "runs, shards or 17Lands game files");
    paths.positional = paths.required = true;
    flags.list("decks", "DECK", filter_.decks, "counts only the players with these decks");
    flags.list("bots", "BOT", filter_.bots, "counts only these players");
    flags.number("pairs", pairs_, {0, 1'000'000}, "how many of the best pairs of cards to give");
    flags.choice("pairs-by", pair_order_, {"win-rate", "synergy"}, "what ranks the pairs");
    flags.text("csv", "FILE", card_csv_, "writes the table of cards");
    flags.text("deck-csv", "FILE", deck_csv_, "writes the table of decks");
    flags.text("pair-csv", "FILE", pair_csv_, "writes the table of pairs");
  }

  int run(Context& context) override {
    keep_freed_memory();
    const GameSources sources = find_sources(context.cluster(), paths_);
    if (context.cluster().leads()) require_free_outputs(sources);
    const Census census = take_census(context, sources.files, filter_);
    if (!context.cluster().leads()) return kExitDone;
    filter_.require_all_met(census);

    const PairOrder order = pair_order_ == "synergy" ? PairOrder::Synergy : PairOrder::WinRate;
    const Json stats = {{"games", census.games},
                        {"decks", deck_rows(census)},
                        {"cards", card_rows(census)},
                        {"pairs", pair_rows(census, order, pairs_)}};
    write_csv(deck_csv_, deck_row({}, {}), stats["decks"]);
    write_csv(card_csv_, card_row({}, {}), stats["cards"]);
    write_csv(pair_csv_, pair_row({}, {}), stats["pairs"]);
    note_repeats(context, sources);
    context.report(stats, stats_text(stats));
    return kExitDone;
  }

 private:
  /// A table replaces a plain file, but never an input or another table.
  void require_free_outputs(const GameSources& sources) const {
    std::error_code ignored;
    const auto place_of = [&](const std::filesystem::path& path) {
      return weakly_canonical(absolute(path), ignored);
    };
    std::vector<std::filesystem::path> taken = sources.repeated_files;
    for (const GameSource& file : sources.files) taken.push_back(file.path);
    for (const std::string& output : {card_csv_, deck_csv_, pair_csv_}) {
      if (output.empty()) continue;
      const std::filesystem::path place = place_of(output);
      if (!is_directory(place.parent_path(), ignored)) {
        throw Error::bad_input(output + ": cannot write: its folder doesn't exist");
      }
      if (exists(place, ignored) && !is_regular_file(place, ignored)) {
        throw Error::bad_input(output + ": cannot write: it is not a plain file");
      }
      if (std::ranges::find(taken, place, place_of) != taken.end()) {
        throw Error::bad_input(output + ": is an input or another output; choose another file");
      }
      taken.push_back(place);
    }
  }

  static void write_csv(const std::string& path, const Json& columns, const Json& rows) {
    if (!path.empty()) write_sealed(path, csv_table(columns, rows), IfExists::Replace);
  }

  std::vector<std::string> paths_;
  SeatFilter filter_;
  std::size_t pairs_ = 20;
  std::string pair_order_ = "win-rate";
  std::string card_csv_;
  std::string deck_csv_;
  std::string pair_csv_;
};

const Registration<StatsCommand> kStatsCommand({
    .name = "stats",
    .summary = "Gives deck and card statistics over runs or 17Lands game files",
    .example = "runs/first runs/second --bots greedy --csv cards.csv",
});

}  // namespace
}  // namespace manamill
