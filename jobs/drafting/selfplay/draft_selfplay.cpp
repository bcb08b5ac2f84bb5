#include "jobs/drafting/selfplay/draft_selfplay.hpp"

#include "jobs/drafting/pods/pod_series.hpp"
#include "jobs/drafting/pods/run_boosters.hpp"
#include "jobs/drafting/selfplay/draft_learner.hpp"

namespace manamill {
namespace {

/// Gives the closing evaluation boosters and games that no training has seen.
constexpr std::uint64_t kDraftEvaluationStream = UINT64_MAX - 4;

}  // namespace

DraftSelfplayResult run_draft_selfplay(const DraftSelfplayOptions& options, Job& job) {
  require_within(options.limits());
  const DraftSetup setup(job, options);
  Json settings = {{"epochs", options.budget.setting("draft selfplay", job.out())},
                   {"epoch-pods", options.epoch_pods},
                   {"bot", setup.lineup.settings()["bots"][0]}};
  record_collation(setup.set, settings);
  job.open_run("draft selfplay", settings, &setup.lineup.pool());
  const auto learner = job.leads() ? std::make_unique<DraftLearner>(setup) : nullptr;
  const auto play = [&](std::uint64_t /*epoch*/, const IndexSet& games, const Bytes& weights) {
    return play_draft_epoch(setup, games, weights);
  };
  const bool finished = run_epochs(job, learner.get(), play);

  Bytes weights = learner ? pack_values(learner->checkpoint().weights.values) : Bytes{};
  job.cluster().broadcast(weights);
  const PodTable table = setup.table(weights, true);
  const PodSeries series{&table, mix(job.seed(), kDraftEvaluationStream), options.eval_pods,
                         &setup.games};
  const PodTally tally = finished ? draft_series(job, series).tally : PodTally{};
  if (!learner) return {};

  const std::uint64_t epochs = learner->learnt();
  const std::string model = learner->model_file().string();
  Json json = {{"epochs", epochs},
               {"pods", epochs * options.epoch_pods},
               {"games", setup.games_of(epochs).begin},
               {"model", epochs > 0 ? Json(model) : Json()},
               {"evaluation", Json()},
               {"seconds", learner->checkpoint().seconds}};
  if (tally.pods > 0) {
    const Json pickers = pickers_json(series, tally, {"model:" + model, "archetype"});
    json["evaluation"] = pickers[0];
    json["evaluation"].update(
        {{"opponent", "archetype"}, {"pods", tally.pods}, {"seed", series.seed}});
    return {{json, stopped_if(tally.pods < options.eval_pods)}, pickers};
  }
  return {{json, stopped_if(!finished || options.eval_pods > 0)}};
}

}  // namespace manamill
