#include "jobs/drafting/selfplay/draft_setup.hpp"

#include <nlohmann/json.hpp>

#include "io/shards/shard_sink.hpp"
#include "jobs/drafting/pods/run_boosters.hpp"
#include "jobs/run/epochs/epochs.hpp"
#include "jobs/run/games/game_worker.hpp"
#include "search/draft/archetype_picker.hpp"
#include "search/draft/card_worth.hpp"

namespace manamill {
namespace {

CardSet selfplay_set(Job& job) {
  CardSet set = built_in_set(job.library());
  keep_collation_of_run(job, set);
  return set;
}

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

void play_training_pod(const DraftSetup& setup, const PodTable& table, std::uint64_t pod,
                       ShardSink& sink) {
  const std::uint64_t seed = setup.job.seed();
  const std::vector<Deck> decks = setup.games.decks(table.shape(), table.draft(seed, pod));
  GameWorker worker(setup.lineup, seed, decks);
  GameRecords records;
  for (std::uint64_t game = 0; game < kTrainingPodGames; ++game) {
    worker.play(pod * kTrainingPodGames + game, {.decks = kTrainingMeetings[game / 2]}, &records);
  }
  std::vector<DeckList> lists(decks.size());
  std::ranges::transform(decks, lists.begin(),
                         [&](const Deck& deck) { return list_of(setup.lineup.pool(), deck); });
  sink.add_with_decks(std::move(records), std::move(lists));
}

}  // namespace

DraftSetup::DraftSetup(Job& its_job, DraftSelfplayOptions its_plan)
    : job(its_job),
      plan(std::move(its_plan)),
      set(selfplay_set(job)),
      lineup(job, {}, {plan.bot}, reach_of(set)),
      worths(judged_worths(set, lineup.pool())),
      games(lineup, set, worths) {}

PodTable DraftSetup::table(const Bytes& weights, bool mixed) const {
  ArchetypeWeights learnt = defaults;
  learnt.values = unpack_values<std::vector<float>>(weights);
  if (learnt.values.size() != defaults.values.size())
    throw Error::fault("the ranks differ in their cards");
  PodTable table(generator, PodShape().seats, PodShape().rounds);
  table.add_picker(ArchetypeSource(std::move(learnt)), defaults.cards);
  if (mixed) table.add_picker(ArchetypeSource(defaults), defaults.cards);
  return table;
}

std::uint64_t play_draft_epoch(const DraftSetup& setup, const IndexSet& games,
                               const Bytes& weights) {
  const PodTable own = setup.table(weights, false);
  const PodTable mixed = setup.table(weights, true);
  IndexSet pods = pods_of_games(games);
  ShardSink sink(setup.job.shards(), setup.lineup.catalog(), {.time = setup.job.seal_time()});
  const auto play = [&](int /*worker*/, IndexRange batch) {
    for (std::uint64_t pod = batch.begin; pod < batch.end; ++pod) {
      play_training_pod(setup, is_baseline_pod(pod) ? mixed : own, pod, sink);
    }
  };
  const std::uint64_t played =
      setup.job.share("pods", std::move(pods), actor_threads(setup.job), play);
  sink.flush();
  return played * kTrainingPodGames;
}

}  // namespace manamill
