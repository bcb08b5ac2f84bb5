#include <nlohmann/json.hpp>

#include "jobs/cli/command.hpp"
#include "jobs/draft_selfplay/draft_tutor.hpp"
#include "jobs/output/table.hpp"
#include "jobs/pods/pod_series.hpp"

namespace manamill {
namespace {

/// Gives the closing evaluation boosters and games that no training has seen.
constexpr std::uint64_t kDraftVerdictStream = UINT64_MAX - 4;

class DraftSelfplayCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    plan_.declare(flags);
    flags.number("eval-pods", eval_pods_, {0, 1'000'000'000},
                 "pods of the new picker with the default archetype picker, with 32 games each");
  }

  int run(Context& context) override {
    const DraftJob job(context, plan_);
    const bool leads =
        context.open_run(plan_.settings(job.lineup, context.settings().out)) != nullptr;
    const auto tutor = leads ? std::make_unique<DraftTutor>(job) : nullptr;
    const auto play = [&](std::uint64_t /*epoch*/, const IndexSet& games, const Bytes& briefing) {
      return play_draft_epoch(job, games, briefing);
    };
    const bool finished = run_epochs(context, tutor.get(), play);

    Bytes weights = tutor ? pack_values(tutor->checkpoint().weights.values) : Bytes{};
    context.cluster().broadcast(weights);
    const PodTable table = job.table(weights, true);
    const PodSeries series{&table, mix(context.settings().seed, kDraftVerdictStream), eval_pods_,
                           &job.games};
    const PodTally tally = finished ? draft_series(context, series).tally : PodTally{};
    if (tutor) report(context, *tutor, series, tally);
    return finished && tally.pods == eval_pods_ ? kExitDone : context.stopped();
  }

 private:
  void report(const Context& context, const DraftTutor& tutor, const PodSeries& series,
              const PodTally& tally) const {
    const std::uint64_t epochs = tutor.learnt();
    const std::string model = tutor.model_file().string();
    Json json = {{"epochs", epochs},
                 {"pods", epochs * plan_.epoch_pods},
                 {"games", plan_.games_of(epochs).begin},
                 {"model", epochs > 0 ? Json(model) : Json()},
                 {"evaluation", Json()},
                 {"seconds", tutor.checkpoint().seconds}};
    Table totals("ll");
    for (const char* key : {"epochs", "pods", "games"}) totals.add({key, with_commas(json[key])});
    totals.add({"time", as_duration(tutor.checkpoint().seconds)});
    if (epochs > 0) totals.add({"model", model});
    std::string text = totals.text();
    if (tally.pods > 0) {
      const Json pickers = pickers_json(series, tally, {"model:" + model, "archetype"});
      json["evaluation"] = pickers[0];
      json["evaluation"].update(
          {{"opponent", "archetype"}, {"pods", tally.pods}, {"seed", series.seed}});
      text += "\n" + pickers_text(pickers);
    }
    context.report(json, text);
  }

  DraftPlan plan_;
  std::uint64_t eval_pods_ = 300;
};

const Registration<DraftSelfplayCommand> kDraftSelfplayCommand({
    .name = "draft selfplay",
    .summary = "Trains a picker on the games that its Sixth Edition decks win",
    .example = "--minutes 1 --out runs/drafter",
    .out = CommandInfo::Out::Required,
});

}  // namespace
}  // namespace manamill
