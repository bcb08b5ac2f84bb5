#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/picks/draft_split.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/output/table.hpp"
#include "jobs/picks/accuracy_report.hpp"
#include "jobs/picks/pick_flags.hpp"
#include "jobs/picks/training_run.hpp"

namespace manamill {
namespace {

void note_unseen_cards(const Context& context, const PickTable& table, const TrainingPlan& plan) {
  std::vector<bool> seen(table.cards().size());
  for (const std::uint32_t place : plan.training_drafts) {
    const PickTable::Draft& draft = table.drafts()[place];
    for (std::size_t at = 0; at < draft.rows; ++at) {
      for (const CardPlace card : table.row(draft.first_row + at).pack) seen[card] = true;
    }
  }
  const auto first = std::find(seen.begin(), seen.end(), false);
  if (first == seen.end()) return;
  context.note(fmt::format("note: cards in no pack that is learnt from: {}, such as '{}'",
                           std::count(first, seen.end(), false),
                           table.cards()[first - seen.begin()]));
}

void report_draft_training(const Context& context, Json json, const PickTable& table,
                           const TrainingPlan& plan, const TrainingRun& run) {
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
  Table text("ll");
  text.add({"picks", fmt::format("{}, of which {} are learnt from", with_commas(table.size()),
                                 with_commas(learnt))});
  text.add({"epochs", fmt::format("{} in {}, at {} picks/s", run.epochs(),
                                  as_duration(run.seconds()), as_rate(run.picks_per_second()))});
  if (run.accuracy()) {
    const picking::Agreement all = run.accuracy()->overall();
    text.add({"validation",
              fmt::format("top 1 {}, top 2 {}, top 3 {}, on {} picks", as_percent(all.top(1)),
                          as_percent(all.top(2)), as_percent(all.top(3)), with_commas(validated))});
  }
  text.add({"model", run.model_path().string()});
  if (plan.shape.kind == "archetype") {
    json["weights"] = run.weights_path().string();
    text.add({"weights", run.weights_path().string()});
  }
  context.report(json, text.text());
}

class DraftTrainCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    data_.declare(flags);
    training_.declare(flags);
  }

  int run(Context& context) override {
    training_.check();
    if (!context.cluster().leads()) {
      context.open_run(Json::object());
      return kExitDone;
    }
    const PickData data = data_.read();
    const TrainingPlan plan = training_.plan_for(data.table);
    Json settings = Json::object();
    data_.add_to(settings);
    settings.update(plan.settings(data.table));
    context.open_run(settings);

    Json json;
    account_for(data, context, json);
    note_unseen_cards(context, data.table, plan);
    if (context.cluster().size() > 1) context.note("note: only the first rank trains");
    TrainingRun run(context, data.table, plan);
    const bool finished = run.train();
    report_draft_training(context, std::move(json), data.table, plan, run);
    return finished ? kExitDone : context.stopped();
  }

 private:
  PickFlags data_;
  TrainingFlags training_;
};

const Registration<DraftTrainCommand> kDraftTrainCommand({
    .name = "draft train",
    .summary = "Fits a picker to recorded picks",
    .example = "--data draft_data_public.DSK.PremierDraft.csv.gz --out runs/dsk",
    .out = CommandInfo::Out::Required,
});

}  // namespace
}  // namespace manamill
