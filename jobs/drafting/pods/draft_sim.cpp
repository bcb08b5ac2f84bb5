#include "jobs/drafting/pods/draft_sim.hpp"

#include "io/files/text_file.hpp"
#include "io/runs/run_identity.hpp"
#include "jobs/drafting/loading.hpp"
#include "jobs/drafting/pods/csv_export.hpp"
#include "jobs/drafting/pods/pod_series.hpp"
#include "jobs/drafting/pods/run_boosters.hpp"

namespace manamill {
namespace {

/// Throws for the first of the `lacking` cards that a booster may hold.
void require_printed_cards(const CardSet& set, const BoosterGenerator& generator,
                           std::vector<DraftCard> lacking, const std::string& complaint) {
  std::erase_if(lacking, [&](DraftCard card) { return !generator.prints(card); });
  if (lacking.empty()) return;
  throw Error::bad_input(fmt::format("{} {} of the cards in the boosters of {}, such as '{}'",
                                     complaint, lacking.size(), set.code,
                                     set.cards[lacking[0]].name));
}

/// Gives them as a setting, with the contents of their files.
Json seat_pickers(const DraftSimOptions& options, const CardSet& set,
                  const BoosterGenerator& generator, PodTable& table) {
  if (std::ssize(options.pickers) > options.seats) {
    throw Error::bad_input(fmt::format("--pickers names {}, but there are only {} seats",
                                       options.pickers.size(), options.seats));
  }
  Json setting = Json::array();
  for (const std::string& name : options.pickers) {
    const PickerSpec spec = parse_picker(name);
    const std::unique_ptr<PickerSource> source = load_picker(spec, set);
    require_printed_cards(set, generator, source->unknown_cards(set.names()),
                          spec.file + ": doesn't know");
    table.add_picker(*source, set.names(), spec.temperature);
    setting.push_back(
        {{"name", name}, {"file", spec.file.empty() ? Json() : file_setting(spec.file)}});
  }
  return setting;
}

void require_playable_pods(const CardSet& set, const BoosterGenerator& generator,
                           const PodGames& games) {
  std::vector<DraftCard> unplayable;
  for (std::size_t place = 0; place < set.cards.size(); ++place) {
    const auto card = static_cast<DraftCard>(place);
    if (!games.plays(card)) unplayable.push_back(card);
  }
  require_printed_cards(set, generator, unplayable, "--play: the engine lacks");
}

}  // namespace

JobResult run_draft_sim(const DraftSimOptions& options, Job& job) {
  require_within(options.limits());
  require_values("--pickers", options.pickers.size());
  const LoadedSet loaded = load_drafted_set(job, options);
  const CardSet& set = loaded.set;
  const BoosterGenerator generator(set, options.pack_size);
  PodTable table(generator, options.seats, options.rounds);
  // The rounds are text, because a run lets a number of that name rise.
  Json settings = {{"set", set_setting(set)},
                   {"pods", options.pods},
                   {"pickers", seat_pickers(options, set, generator, table)},
                   {"seats", options.seats},
                   {"rounds", std::to_string(options.rounds)},
                   {"pack-size", generator.size()},
                   {"play", options.play}};
  record_collation(set, settings);
  const Lineup lineup(job, {}, {options.bot},
                      options.play ? reach_of(set) : std::vector<std::string>{});
  std::optional<PodGames> games;
  if (options.play) {
    const std::vector<Points> worths = load_worths(job, options.ratings, set);
    if (options.pickers.size() < 2) throw Error::bad_input("--play needs two --pickers or more");
    require_playable_pods(set, generator, games.emplace(lineup, set, worths));
    settings["bot"] = lineup.settings()["bots"][0];
    settings["ratings"] = fingerprint_of(json_text(worths));
  }

  for (const std::string& warning : loaded.warnings) job.note("warning: " + warning);
  const std::filesystem::path out = job.out();
  PodSeries series{&table, job.seed(), options.pods, games ? &*games : nullptr};
  if (!out.empty()) {
    if (!options.no_csv && !holds_run(out)) require_exportable(set.cards);
    job.open_run("draft sim", settings, &lineup.pool());
    series.log = {set.code,        set.cards,          table.shape(),
                  options.pickers, table.archetypes(), run_identity(shards_of_run(out))};
  }
  const PodSeriesResult result = draft_series(job, series);
  if (!job.leads()) return {};

  bool finished = result.tally.pods == options.pods;
  const std::filesystem::path csv = out / "picks.csv.gz";
  const bool exports = finished && series.log && !options.no_csv;
  if (exports) finished = export_pods(job, *series.log, options.pods, csv);
  const PodShape& shape = table.shape();
  const PodTally& tally = result.tally;
  const std::uint64_t played_games =
      options.play ? 2 * PodGames::rival_meetings(table).size() * tally.pods : 0;
  const Json json = {{"set", set.code},
                     {"pods", tally.pods},
                     {"picks", tally.pods * shape.picks()},
                     {"seats", shape.seats},
                     {"rounds", shape.rounds},
                     {"pack_size", shape.pack_size},
                     {"pickers", pickers_json(series, tally, options.pickers)},
                     {"games", played_games},
                     {"digest", fmt::format("{:016x}", tally.digest)},
                     {"csv", exports && finished ? Json(csv.string()) : Json()},
                     {"played", result.drafted},
                     {"seconds", result.seconds}};
  return {json, stopped_if(!finished)};
}

}  // namespace manamill
