#include "jobs/draft_selfplay/draft_job.hpp"

#include <nlohmann/json.hpp>

#include "cluster/work/work_queue.hpp"
#include "io/shards/shard_sink.hpp"
#include "jobs/epochs/epochs.hpp"
#include "jobs/games/dealer.hpp"
#include "jobs/output/progress.hpp"
#include "search/draft/archetype_picker.hpp"
#include "search/draft/card_worth.hpp"

namespace manamill {
namespace {

/// A pod's games are sealed together, so any that are missing are all of its games.
IndexSet pods_of_games(const IndexSet& games) {
  IndexSet pods;
  for (const auto& [begin, end] : games.runs()) {
    if (begin % kTrainingPodGames != 0 || end % kTrainingPodGames != 0) {
      throw Error::bad_input("the run's shards hold only part of a pod, so some are not its own");
    }
    pods.add({begin / kTrainingPodGames, end / kTrainingPodGames});
  }
  return pods;
}

void play_training_pod(const DraftJob& job, const PodTable& table, std::uint64_t pod,
                       ShardSink& sink) {
  const std::uint64_t seed = job.context.settings().seed;
  const std::vector<Deck> decks = job.games.decks(table.shape(), table.draft(seed, pod));
  Dealer dealer(job.lineup, seed, decks);
  GameRecords records;
  for (std::uint64_t game = 0; game < kTrainingPodGames; ++game) {
    dealer.play(pod * kTrainingPodGames + game, {.decks = kTrainingMeetings[game / 2]}, &records);
  }
  std::vector<DeckList> lists(decks.size());
  std::ranges::transform(decks, lists.begin(),
                         [&](const Deck& deck) { return list_of(job.lineup.pool(), deck); });
  sink.add_with_decks(std::move(records), std::move(lists));
}

}  // namespace

void DraftPlan::declare(FlagSet& flags) {
  flags.number("epochs", epochs, {1, 1'000'000}, "stop after this many epochs");
  flags.number("minutes", minutes, {0.001, 1e6}, "begin no epoch after this much training time");
  flags.number("epoch-pods", epoch_pods, {1, 1'000'000}, "pods in an epoch, with 8 games each");
  flags.text("bot", "BOT", bot, "who plays the decks");
}

Json DraftPlan::settings(const Lineup& lineup, const std::string& out) const {
  if (!epochs && !minutes) throw Error::bad_input("draft selfplay needs --epochs N or --minutes M");
  const Json recorded = holds_run(out) ? read_run(out)["config"]["epochs"] : Json(0U);
  return {{"epochs", epochs ? Json(*epochs) : recorded},
          {"epoch-pods", epoch_pods},
          {"bot", lineup.settings()["bots"][0]}};
}

DraftJob::DraftJob(Context& its_context, DraftPlan its_plan)
    : context(its_context),
      plan(std::move(its_plan)),
      lineup(context, {}, {plan.bot}),
      worths(judged_worths(set, lineup.pool())),
      games(lineup, set, worths) {}

PodTable DraftJob::table(const Bytes& weights, bool mixed) const {
  ArchetypeWeights learnt = defaults;
  learnt.values = unpack_values<std::vector<float>>(weights);
  if (learnt.values.size() != defaults.values.size())
    throw Error::fault("the ranks differ in their cards");
  PodTable table(generator, PodShape().seats, PodShape().rounds);
  table.add_picker(ArchetypeSource(std::move(learnt)), defaults.cards);
  if (mixed) table.add_picker(ArchetypeSource(defaults), defaults.cards);
  return table;
}

std::uint64_t play_draft_epoch(const DraftJob& job, const IndexSet& games, const Bytes& briefing) {
  Cluster& cluster = job.context.cluster();
  const PodTable own = job.table(briefing, false);
  const PodTable mixed = job.table(briefing, true);
  IndexSet pods = pods_of_games(games);
  ShardSink sink(shards_of_run(job.context.settings().out), job.lineup.catalog(),
                 {.time = job.context.settings().seal_time()});
  Progress progress(cluster.leads(), "pods", pods.size());
  const auto play = [&](int /*worker*/, IndexRange batch) {
    for (std::uint64_t pod = batch.begin; pod < batch.end; ++pod) {
      play_training_pod(job, is_yardstick_pod(pod) ? mixed : own, pod, sink);
    }
  };
  const std::uint64_t played =
      share_work(cluster, {std::move(pods), actor_threads(job.context), play, progress.ticker()});
  sink.flush();
  return played * kTrainingPodGames;
}

}  // namespace manamill
