#pragma once

#include "cluster/work/index_set.hpp"
#include "engine/draft/archetype_weights.hpp"
#include "jobs/drafting/pods/pod_games.hpp"
#include "jobs/drafting/selfplay/draft_selfplay.hpp"

namespace manamill {

/// In a training pod each seat plays a pair of games with one other, so game G is of pod G / 8.
/// The first seat of each is even.
inline constexpr std::array<PodGames::Meeting, 4> kTrainingMeetings{
    {{0, 3}, {2, 5}, {4, 7}, {6, 1}}};
inline constexpr std::uint64_t kTrainingPodGames = 2 * kTrainingMeetings.size();

/// In these pods the odd seats go to the default picker, which tells how far learning has come.
[[nodiscard]] constexpr bool is_baseline_pod(std::uint64_t pod) {
  return pod % 8 == 0;
}

/// What every rank of `draft selfplay` has.
struct DraftSetup {
  DraftSetup(Job& its_job, DraftSelfplayOptions its_plan);

  [[nodiscard]] IndexRange games_of(std::uint64_t epoch) const {
    const std::uint64_t size = plan.epoch_pods * kTrainingPodGames;
    return {epoch * size, (epoch + 1) * size};
  }
  /// The learnt weights in all seats or, if `mixed`, in the even ones against the default picker.
  [[nodiscard]] PodTable table(const Bytes& weights, bool mixed) const;

  Job& job;
  DraftSelfplayOptions plan;
  CardSet set;
  BoosterGenerator generator{set};
  ArchetypeWeights defaults = default_archetype_weights(set);
  Lineup lineup;
  std::vector<Points> worths;
  PodGames games;
};

/// Drafts, builds and plays the pods of those games with those weights, as PlayEpoch.
[[nodiscard]] std::uint64_t play_draft_epoch(const DraftSetup& setup, const IndexSet& games,
                                             const Bytes& weights);

}  // namespace manamill
