#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/files/text_file.hpp"
#include "io/runs/run_identity.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/output/table.hpp"
#include "jobs/pods/csv_export.hpp"
#include "jobs/pods/picker_loading.hpp"
#include "jobs/pods/pod_series.hpp"
#include "jobs/pods/set_flags.hpp"

namespace manamill {
namespace {

constexpr std::uint64_t kMostSimPods = 1'000'000'000;
constexpr int kMostSimRounds = 20;

/// Throws for the first of the `lacking` cards that a booster may hold.
void require_printed_cards(const CardSet& set, const BoosterGenerator& generator,
                           std::vector<DraftCard> lacking, const std::string& complaint) {
  std::erase_if(lacking, [&](DraftCard card) { return !generator.prints(card); });
  if (lacking.empty()) return;
  throw Error::bad_input(fmt::format("{} {} of the cards in the boosters of {}, such as '{}'",
                                     complaint, lacking.size(), set.code,
                                     set.cards[lacking[0]].name));
}

class DraftSimCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    flags.number("pods", pods_, {1, kMostSimPods}, "how many");
    set_.declare(flags);
    set_.declare_booster(flags);
    flags.list("pickers", "PICKER", pickers_,
               "who takes the seats, by turns: random, archetype, archetype:FILE or model:FILE");
    flags.number("seats", seats_, {1, kMostSeats}, "drafters in a pod");
    flags.number("rounds", rounds_, {1, kMostSimRounds}, "packs that each opens");
    flags.number("pack-size", pack_size_, {1, kMostBoosterCards},
                 "cards in a pack (default: the set's own)");
    flags.toggle("play", play_, "build the decks, and score the pickers by games between them");
    flags.text("bot", "BOT", bot_, "who plays those decks");
    ratings_.declare(flags);
    flags.toggle("no-csv", no_csv_, "with --out, keep only the HDF5 logs");
  }

  int run(Context& context) override {
    const CardSet set = set_.load(context);
    const BoosterGenerator generator(set, pack_size_);
    PodTable table(generator, seats_, rounds_);
    // The rounds are text, because a run lets a number of that name rise.
    Json settings = {{"set", SetFlags::setting(set)},
                     {"pods", pods_},
                     {"pickers", seat_pickers(set, generator, table)},
                     {"seats", seats_},
                     {"rounds", std::to_string(rounds_)},
                     {"pack-size", generator.size()},
                     {"play", play_}};
    const Lineup lineup(context, {}, {bot_});
    std::optional<PodGames> games;
    if (play_) {
      const std::vector<Points> worths = ratings_.worths(context, set);
      require_playable_pods(set, generator, games.emplace(lineup, set, worths));
      settings["bot"] = lineup.settings()["bots"][0];
      settings["ratings"] = fingerprint_of(json_text(worths));
    }

    const std::filesystem::path out = context.settings().out;
    PodSeries series{&table, context.settings().seed, pods_, games ? &*games : nullptr};
    if (!out.empty()) {
      context.open_run(settings);
      series.log = {set.code, set.cards,          table.shape(),
                    pickers_, table.archetypes(), run_identity(shards_of_run(out))};
    }
    const PodSeriesResult result = draft_series(context, series);
    if (!context.cluster().leads()) return kExitDone;

    bool finished = result.tally.pods == pods_;
    const std::filesystem::path csv = out / "picks.csv.gz";
    const bool exports = finished && series.log && !no_csv_;
    if (exports) finished = export_pods(context, *series.log, pods_, csv);
    report(context, set, series, result, exports && finished ? Json(csv.string()) : Json());
    return finished ? kExitDone : context.stopped();
  }

 private:
  /// Gives them as a setting, with the contents of their files.
  Json seat_pickers(const CardSet& set, const BoosterGenerator& generator, PodTable& table) const {
    if (std::ssize(pickers_) > seats_) {
      throw Error::bad_input(
          fmt::format("--pickers names {}, but there are only {} seats", pickers_.size(), seats_));
    }
    Json setting = Json::array();
    for (const std::string& name : pickers_) {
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
                             const PodGames& games) const {
    if (pickers_.size() < 2) throw Error::bad_input("--play needs two --pickers or more");
    std::vector<DraftCard> unplayable;
    for (std::size_t place = 0; place < set.cards.size(); ++place) {
      const auto card = static_cast<DraftCard>(place);
      if (!games.plays(card)) unplayable.push_back(card);
    }
    require_printed_cards(set, generator, unplayable, "--play: the engine lacks");
  }

  void report(const Context& context, const CardSet& set, const PodSeries& series,
              const PodSeriesResult& result, const Json& csv) const {
    const PodShape& shape = series.table->shape();
    const PodTally& tally = result.tally;
    const std::uint64_t games =
        play_ ? 2 * PodGames::rival_meetings(*series.table).size() * tally.pods : 0;
    const Json json = {{"set", set.code},
                       {"pods", tally.pods},
                       {"picks", tally.pods * shape.picks()},
                       {"seats", shape.seats},
                       {"rounds", shape.rounds},
                       {"pack_size", shape.pack_size},
                       {"pickers", pickers_json(series, tally, pickers_)},
                       {"games", games},
                       {"digest", fmt::format("{:016x}", tally.digest)},
                       {"csv", csv},
                       {"played", result.drafted},
                       {"seconds", result.seconds}};
    Table totals("ll");
    totals.add({"set", fmt::format("{}, {} packs of {} for each of {} seats", set.code,
                                   shape.rounds, shape.pack_size, shape.seats)});
    totals.add({"pods", with_commas(tally.pods)});
    totals.add({"picks", with_commas(json["picks"])});
    if (result.drafted > 0)
      totals.add({"pods/s", as_rate(static_cast<double>(result.drafted) / result.seconds)});
    totals.add({"digest", json["digest"].get<std::string>()});
    if (csv.is_string()) totals.add({"CSV", csv.get<std::string>()});
    context.report(json, pickers_text(json["pickers"]) + "\n" + totals.text());
  }

  std::uint64_t pods_ = 100;
  SetFlags set_;
  std::vector<std::string> pickers_{"archetype"};
  int seats_ = PodShape().seats;
  int rounds_ = PodShape().rounds;
  std::optional<int> pack_size_;
  bool play_ = false;
  std::string bot_ = "greedy";
  RatingsFlag ratings_;
  bool no_csv_ = false;
};

const Registration<DraftSimCommand> kDraftSimCommand({
    .name = "draft sim",
    .summary = "Simulates booster drafts, and logs every pick",
    .example = "--pods 200 --pickers archetype random --play",
    .out = CommandInfo::Out::Optional,
});

}  // namespace
}  // namespace manamill
