#include "jobs/cli/command.hpp"
#include "jobs/cli/flag_groups.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/drafting/pods/draft_build.hpp"
#include "jobs/drafting/pods/draft_sim.hpp"
#include "jobs/drafting/selfplay/draft_selfplay.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

void declare_ratings(FlagSet& flags, std::string& picker) {
  flags.text("ratings", "PICKER", picker,
             "build by this picker's order of first picks, and not by the builder's own judgement");
}

std::string pickers_text(const Json& pickers) {
  Table table("lrrrr");
  if (pickers[0].contains("score")) {
    table.add({"picker", "seats", "games", "score", "95% interval"});
  } else {
    table.add({"picker", "seats"});
  }
  for (const Json& entry : pickers) {
    std::vector<std::string> cells{entry["picker"].get<std::string>(), with_commas(entry["seats"])};
    if (entry.contains("score")) {
      cells.insert(cells.end(),
                   {with_commas(entry["games"]), as_percent(entry["score"]), interval_text(entry)});
    }
    table.add(std::move(cells));
  }
  return table.text();
}

void declare_draft_sim(FlagSet& flags, DraftSimOptions& options) {
  flags.number("pods", options.pods, "how many");
  declare_set(flags, options.set);
  flags.text("booster", "KIND", options.booster,
             "cube, rarity, or one of MTGJSON's, such as arena");
  flags.list("pickers", "PICKER", options.pickers,
             "who takes the seats, by turns: random, archetype, archetype:FILE or model:FILE");
  flags.number("seats", options.seats, "drafters in a pod");
  flags.number("rounds", options.rounds, "packs that each opens");
  flags.number("pack-size", options.pack_size, "cards in a pack (default: the set's own)");
  flags.toggle("play", options.play,
               "build the decks, and score the pickers by games between them");
  flags.text("bot", "BOT", options.bot, "who plays those decks");
  declare_ratings(flags, options.ratings);
  flags.toggle("no-csv", options.no_csv, "with --out, keep only the HDF5 logs");
}

std::string draft_sim_text(const Json& sim) {
  Table totals("ll");
  totals.add({"set", fmt::format("{}, {} packs of {} for each of {} seats",
                                 sim["set"].get<std::string>(), json_text(sim["rounds"]),
                                 json_text(sim["pack_size"]), json_text(sim["seats"]))});
  for (const char* key : {"pods", "picks"}) totals.add({key, with_commas(sim[key])});
  const double drafted = sim["played"];
  if (drafted > 0) totals.add({"pods/s", as_rate(drafted / sim["seconds"].get<double>())});
  totals.add({"digest", sim["digest"]});
  if (sim["csv"].is_string()) totals.add({"CSV", sim["csv"]});
  return pickers_text(sim["pickers"]) + "\n" + totals.text();
}

const Registration kDraftSimCommand({
    .name = "draft sim",
    .summary = "Simulates booster drafts, and logs every pick",
    .example = "--pods 200 --pickers archetype random --play",
    .out = CommandInfo::Out::Optional,
    .make = command_of(declare_draft_sim, run_draft_sim, draft_sim_text),
});

void declare_draft_selfplay(FlagSet& flags, DraftSelfplayOptions& options) {
  declare_budget(flags, options.budget);
  flags.number("epoch-pods", options.epoch_pods, "pods in an epoch, with 8 games each");
  flags.text("bot", "BOT", options.bot, "who plays the decks");
  flags.number("eval-pods", options.eval_pods,
               "pods of the new picker with the default archetype picker, with 32 games each");
}

std::string draft_selfplay_text(const DraftSelfplayResult& result) {
  const Json& json = result.json;
  Table totals("ll");
  for (const char* key : {"epochs", "pods", "games"}) totals.add({key, with_commas(json[key])});
  totals.add({"time", as_duration(json["seconds"])});
  if (!json["model"].is_null()) totals.add({"model", json["model"]});
  return totals.text() + (result.pickers.is_null() ? "" : "\n" + pickers_text(result.pickers));
}

const Registration kDraftSelfplayCommand({
    .name = "draft selfplay",
    .summary = "Trains a picker on the games that its Sixth Edition decks win",
    .example = "--minutes 1 --out runs/drafter",
    .out = CommandInfo::Out::Required,
    .make = command_of(declare_draft_selfplay, run_draft_selfplay, draft_selfplay_text),
});

void declare_draft_build(FlagSet& flags, DraftBuildOptions& options) {
  flags
      .list("pool", "CARD", options.pool,
            "the cards, each once for every copy, or a file that lists them")
      .required = true;
  declare_set(flags, options.set);
  declare_ratings(flags, options.ratings);
}

std::string draft_build_text(const Json& deck) {
  std::string text;
  for (const auto& [name, copies] : deck["main"].items()) {
    text += fmt::format("{} {}\n", copies.get<int>(), name);
  }
  return text;
}

const Registration kDraftBuildCommand({
    .name = "draft build",
    .summary = "Builds a 40-card deck from a drafted pool",
    .example = "--pool pool.txt > deck.txt",
    .make = command_of(declare_draft_build, run_draft_build, draft_build_text),
});

}  // namespace
}  // namespace manamill
