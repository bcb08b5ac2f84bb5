#include "jobs/training/selfplay.hpp"

#include "jobs/training/ppo_learner.hpp"

namespace manamill {
namespace {

/// Plays that many mirror games with the run's model against random, and as many against greedy,
/// taking the decks in turn. Every rank must call it.
Json evaluate_model(Job& job, const std::vector<std::string>& decks, std::uint64_t games) {
  Json against = Json::object();
  if (games == 0) return against;
  const Lineup lineup(job, decks, {"net:" + model_of_run(job.out()).string(), "random", "greedy"});
  for (const std::uint32_t opponent : {1U, 2U}) {
    const auto seating = [&](std::uint64_t index) {
      const auto deck = static_cast<std::uint32_t>(index / 2 % decks.size());
      return Seating{{deck, deck}, {0, opponent}};
    };
    const Tally tally = play_series(job, lineup, {games, seating}).tally;
    const auto [score, low, high] = tally.score(0);
    against[lineup.catalog().bots[opponent]] = {
        {"games", tally.games}, {"score", score}, {"low", low}, {"high", high}};
  }
  return against;
}

/// A job that Slurm has given a GPU has asked for one, and never does without it unless told to.
learning::DeviceChoice wanted_device(const std::string& flag) {
  const bool has_gpus = number_in_environment("SLURM_GPUS_ON_NODE") > 0;
  return learning::parse_device(flag == "auto" && has_gpus ? "cuda" : flag);
}

}  // namespace

JobResult run_selfplay(const SelfplayOptions& options, Job& job) {
  require_within(options.limits());
  require_values("--decks", options.decks.size());
  const learning::DeviceChoice device = wanted_device(options.device);
  // A model of the first release has rows for all its cards, and keeps them.
  const bool has_all = is_first_release_run(job.out());
  const Lineup lineup(job, options.decks, {},
                      has_all ? job.library().default_names() : std::vector<std::string>{});
  SelfplayPlan plan{options};
  const Json settings = plan.settle(lineup, job.out());
  const SelfplaySetup setup{job, lineup, plan,
                            std::make_shared<const learning::Vocabulary>(lineup.pool())};
  const bool learns = job.leads() && !job.options().dry_run;
  const auto learner = learns ? std::make_unique<PpoLearner>(setup, device) : nullptr;
  job.open_run("selfplay", settings, &lineup.pool());
  if (learner) learner->take_up();

  const bool finished = run_epochs(job, learner.get(), std::bind_front(play_epoch, setup),
                                   static_cast<std::uint64_t>(plan.trajectory_megabytes * 1e6));
  const Json against = evaluate_model(job, options.decks, finished ? options.eval_games : 0);
  if (!learner) return {};
  const Checkpoint& checkpoint = learner->checkpoint();
  return {
      .json = {{"epochs", checkpoint.epochs},
               {"games", checkpoint.games},
               {"samples", checkpoint.samples},
               {"model", checkpoint.epochs > 0 ? Json(model_of_run(job.out()).string()) : Json()},
               {"weights", weights_fingerprint(checkpoint.model.weights)},
               {"seconds", checkpoint.seconds},
               {"device", learner->device()},
               {"against", against}},
      .status = stopped_if(!finished || job.stopping())};
}

}  // namespace manamill
