#include "jobs/drafting/picks/draft_train.hpp"

#include <cmath>

#include "io/files/text_file.hpp"
#include "io/picks/draft_split.hpp"
#include "jobs/drafting/picks/accuracy_report.hpp"
#include "jobs/drafting/picks/training_run.hpp"

namespace manamill {
namespace {

void require_fitting_options(const DraftTrainOptions& options) {
  const auto refuse_if = [&](bool wrong, const char* flag) {
    if (!wrong) return;
    throw Error::bad_input(fmt::format("--{} does not go with --model {}", flag, options.model));
  };
  refuse_if(options.archetypes && options.model != "archetype", "archetypes");
  refuse_if(options.layers && options.model != "mlp", "layers");
  refuse_if(options.no_mask && options.model != "mlp", "no-mask");
  refuse_if(options.width && options.model == "archetype", "width");
  refuse_if(options.networks && options.model == "archetype", "networks");
  if (options.width.value_or(0) % picking::kGrain != 0) {
    throw Error::bad_input(fmt::format("--width must be a multiple of {}", picking::kGrain));
  }
}

Json filter_settings(const PickDataOptions& data) {
  Json settings = Json::object();
  if (data.min_win_rate) settings["min-win-rate"] = std::round(*data.min_win_rate * 1e6) / 1e6;
  if (data.min_games) settings["min-games"] = *data.min_games;
  if (data.min_rank) settings["min-rank"] = *data.min_rank;
  return settings;
}

void note_unseen_cards(const Job& job, const PickTable& table, const TrainingPlan& plan) {
  std::vector<bool> seen(table.cards().size());
  for (const std::uint32_t place : plan.training_drafts) {
    const PickTable::Draft& draft = table.drafts()[place];
    for (std::size_t at = 0; at < draft.rows; ++at) {
      for (const CardPlace card : table.row(draft.first_row + at).pack) seen[card] = true;
    }
  }
  const auto first = std::find(seen.begin(), seen.end(), false);
  if (first == seen.end()) return;
  job.note(fmt::format("note: cards in no pack that is learnt from: {}, such as '{}'",
                       std::count(first, seen.end(), false), table.cards()[first - seen.begin()]));
}

/// Tries the run's weights file with numbers as long as any that training can give.
void require_room_for_weights(const PickTable& table, std::size_t archetypes) {
  constexpr float kLongestWeight = 1.00000105e-10F;
  const std::size_t count = table.cards().size() * archetypes;
  const auto refusal = [&](const std::string& cause) {
    return Error::bad_input(
        fmt::format("--archetypes {} for {} cards: {}", archetypes, table.cards().size(), cause));
  };
  if (count > kMaxTextBytes / sizeof("\"A1\": 0"))
    throw refusal("the weights would not fit a file");
  ArchetypeWeights weights{table.cards(), {}, std::vector(count, kLongestWeight)};
  while (weights.archetypes.size() < archetypes) {
    weights.archetypes.push_back(fmt::format("A{}", weights.archetypes.size() + 1));
  }
  try {
    require_readable_weights({"weights.json", weights_text(weights, WeightsLayout::Named)});
  } catch (const Error& error) {
    throw refusal(error.what());
  }
}

/// A run must go on with the picks that it began with, even where 0.1.0 misread the files.
PickData read_picks_of_run(const PickDataOptions& options, const Job& job) {
  PickData data = read_picks(options);
  if (job.out().empty() || !is_first_release_run(job.out())) return data;
  const Json begun_with = read_run(job.out())["config"].value("data", Json());
  if (begun_with == fingerprint_of_picks(data.table)) return data;
  data = read_picks(options, /*as_first_release=*/true);
  data.notes.emplace_back(
      "this run goes on with the picks as 0.1.0 read them; a new run would read the files "
      "otherwise");
  return data;
}

}  // namespace

JobResult run_draft_train(const DraftTrainOptions& options, Job& job) {
  require_within(options.limits());
  require_fitting_options(options);
  if (!job.leads()) {
    job.open_run("draft train", Json::object());
    job.begin_run();
    return {};
  }
  const PickData data = read_picks_of_run(options.data, job);
  const PickTable& table = data.table;
  const TrainingPlan plan = plan_training(options, table);
  if (plan.shape.kind == "archetype" && !holds_run(job.out())) {
    require_room_for_weights(table, plan.shape.width);
  }
  Json settings = filter_settings(options.data);
  settings.update(plan.settings(table));
  job.open_run("draft train", settings);
  TrainingRun run(job, table, plan);
  job.begin_run();

  Json json;
  account_for(data, job, json);
  note_unseen_cards(job, table, plan);
  if (job.cluster().size() > 1) job.note("note: only the first rank trains");

  const bool finished = run.train();

  const std::uint64_t learnt = picks_in(table, plan.training_drafts);
  const std::uint64_t validated = picks_in(table, plan.validation_drafts);
  json.update({{"picks", table.size()},
               {"training_picks", learnt},
               {"validation_picks", validated},
               {"holdout_picks", table.size() - learnt - validated},
               {"kind", plan.shape.kind},
               {"epochs", run.epochs()},
               {"seconds", run.seconds()},
               {"picks_per_second", run.picks_per_second()},
               {"validation", run.accuracy() ? accuracy_json(*run.accuracy()) : Json()},
               {"model", run.model_path().string()}});
  if (plan.shape.kind == "archetype") json["weights"] = run.weights_path().string();
  return {json, stopped_if(!finished)};
}

}  // namespace manamill
