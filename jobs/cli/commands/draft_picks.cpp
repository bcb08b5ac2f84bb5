#include "jobs/cli/command.hpp"
#include "jobs/cli/flag_groups.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/drafting/picks/draft_eval.hpp"
#include "jobs/drafting/picks/draft_fetch.hpp"
#include "jobs/drafting/picks/draft_train.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

void declare_draft_fetch(FlagSet& flags, DraftFetchOptions& options) {
  flags.text("set", "SET", options.set, "the set's code, such as DSK").positional = true;
  flags.text("event", "NAME", options.event, "the kind of draft, such as TradDraft");
  flags.text("out", "DIR", options.out, "the folder for the file");
  flags.toggle("refresh", options.refresh, "download it again even if it is there");
  flags.text("base-url", "URL", options.base_url, "where the public data sets are");
}

std::string draft_fetch_text(const Json& file) {
  return fmt::format(
      "{}: {} bytes{}\nData by {}\n", file["file"].get<std::string>(), with_commas(file["bytes"]),
      file["downloaded"] == true ? "" : ", there already; --refresh downloads it again",
      file["credit"].get<std::string>());
}

const Registration kDraftFetchCommand({
    .name = "draft fetch",
    .summary = "Downloads a set's human picks from 17Lands",
    .example = "DSK --out data",
    .make = command_of(declare_draft_fetch, run_draft_fetch, draft_fetch_text),
});

void declare_pick_data(FlagSet& flags, PickDataOptions& options) {
  flags.obey(options.limits());
  flags
      .list("data", "FILE", options.paths,
            "17Lands draft files, converted picks, or runs of draft sim")
      .required = true;
  flags.number("min-win-rate", options.min_win_rate,
               "only drafters in this win-rate bucket or above");
  flags.number("min-games", options.min_games, "only drafters in this games bucket or above");
  flags.choice("min-rank", options.min_rank, "only drafters of this rank or above");
  flags.toggle("skip-bad-rows", options.skip_bad_rows, "count rows with a wrong value, and go on");
}

void declare_draft_convert(FlagSet& flags, DraftConvertOptions& options) {
  declare_pick_data(flags, options.data);
  flags.text("out", "FILE", options.out, "the HDF5 file to write").required = true;
}

std::string draft_convert_text(const Json& file) {
  return fmt::format("{}: {} picks of {} drafts, with {} cards\n", file["file"].get<std::string>(),
                     with_commas(file["picks"]), with_commas(file["drafts"]),
                     with_commas(file["cards"]));
}

const Registration kDraftConvertCommand({
    .name = "draft convert",
    .summary = "Stores 17Lands draft files as compact HDF5",
    .example = "--data draft_data_public.DSK.PremierDraft.csv.gz --out dsk.h5",
    .make = command_of(declare_draft_convert, run_draft_convert, draft_convert_text),
});

void declare_draft_stats(FlagSet& flags, DraftStatsOptions& options) {
  declare_pick_data(flags, options.data);
  flags.number("seats", options.seats, "the picks after which a pack comes round again");
}

std::string draft_stats_text(const Json& stats) {
  const auto mean = [](const Json& pick) {
    return pick.is_null() ? "-" : fmt::format("{:.2f}", pick.get<double>());
  };
  Table table("lrrrr");
  table.add({"card", "seen", "ALSA", "taken", "ATA"});
  for (const Json& card : stats["cards"]) {
    table.add({card["name"], with_commas(card["seen"]), mean(card["alsa"]),
               with_commas(card["taken"]), mean(card["ata"])});
  }
  return table.text();
}

const Registration kDraftStatsCommand({
    .name = "draft stats",
    .summary = "Shows how early each card goes: ALSA and ATA",
    .example = "--data draft_data_public.DSK.PremierDraft.csv.gz",
    .make = command_of(declare_draft_stats, run_draft_stats, draft_stats_text),
});

void declare_draft_train(FlagSet& flags, DraftTrainOptions& options) {
  declare_pick_data(flags, options.data);
  flags.choice("model", options.model, "the kind of model");
  flags.number("epochs", options.epochs, "passes over the picks (default: by their number)");
  flags.number("holdout", options.holdout, "the share of drafts to set aside for draft eval");
  flags.number("validation", options.validation,
               "a further share, scored after each epoch (default: 0.05)");
  flags.number("archetypes", options.archetypes, "archetype: how many (default: 10)");
  flags.number("layers", options.layers, "mlp: hidden layers (default: 1)");
  flags.toggle("no-mask", options.no_mask,
               "mlp: learn to choose among all cards, not only the pack's");
  flags.number("width", options.width,
               "of a hidden layer (default: 400 for mlp, 64 or 128 for context)");
  flags.number("networks", options.networks,
               "how many vote; each trains on one thread (default: 1 for mlp, 2 or 4 for context)");
}

std::string draft_train_text(const Json& run) {
  Table text("ll");
  text.add({"picks", fmt::format("{}, of which {} are learnt from", with_commas(run["picks"]),
                                 with_commas(run["training_picks"]))});
  text.add({"epochs", fmt::format("{} in {}, at {} picks/s", json_text(run["epochs"]),
                                  as_duration(run["seconds"]), as_rate(run["picks_per_second"]))});
  if (const Json& all = run["validation"]; !all.is_null()) {
    text.add(
        {"validation", fmt::format("top 1 {}, top 2 {}, top 3 {}, on {} picks",
                                   as_percent(all["top1"]), as_percent(all["top2"]),
                                   as_percent(all["top3"]), with_commas(run["validation_picks"]))});
  }
  text.add({"model", run["model"]});
  if (run.contains("weights")) text.add({"weights", run["weights"]});
  return text.text();
}

const Registration kDraftTrainCommand({
    .name = "draft train",
    .summary = "Fits a picker to recorded picks",
    .example = "--data draft_data_public.DSK.PremierDraft.csv.gz --out runs/dsk",
    .out = CommandInfo::Out::Required,
    .make = command_of(declare_draft_train, run_draft_train, draft_train_text),
});

void declare_draft_eval(FlagSet& flags, DraftEvalOptions& options) {
  flags.text("picker", "PICKER", options.picker, "random, archetype:FILE or model:FILE").required =
      true;
  declare_pick_data(flags, options.data);
  flags.number("holdout", options.holdout,
               "score only the drafts that draft train sets aside with the same value");
  flags.toggle("allow-unknown", options.allow_unknown,
               "go on past cards that the picker doesn't know");
  declare_set(flags, options.set);
}

std::string draft_eval_text(const Json& accuracy) {
  Table table("lrrrr");
  table.add({"", "picks", "top 1", "top 2", "top 3"});
  const auto add = [&](const std::string& label, const Json& row) {
    table.add({label, with_commas(row["picks"]), as_percent(row["top1"]), as_percent(row["top2"]),
               as_percent(row["top3"])});
  };
  for (const Json& row : accuracy["by_pick"]) {
    add("pack " + json_text(row["pack"]) + ", pick " + json_text(row["pick"]), row);
  }
  for (const Json& row : accuracy["by_pack"]) add("pack " + json_text(row["pack"]), row);
  add("all", accuracy);
  return table.text();
}

const Registration kDraftEvalCommand({
    .name = "draft eval",
    .summary = "Measures how often a picker agrees with recorded picks",
    .example = "--picker model:runs/dsk/model.h5 --data picks.csv.gz",
    .make = command_of(declare_draft_eval, run_draft_eval, draft_eval_text),
});

}  // namespace
}  // namespace manamill
