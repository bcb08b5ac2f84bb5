#pragma once

#include <optional>

#include "cluster/work/index_set.hpp"
#include "engine/draft/archetype_weights.hpp"
#include "jobs/cli/flags.hpp"
#include "jobs/pods/pod_games.hpp"

namespace manamill {

/// In a training pod each seat plays a pair of games with one other, so game G is of pod G / 8.
/// The first seat of each is even.
inline constexpr std::array<PodGames::Meeting, 4> kTrainingMeetings{
    {{0, 3}, {2, 5}, {4, 7}, {6, 1}}};
inline constexpr std::uint64_t kTrainingPodGames = 2 * kTrainingMeetings.size();

/// In these pods the odd seats go to the default picker, which tells how far learning has come.
[[nodiscard]] constexpr bool is_yardstick_pod(std::uint64_t pod) {
  return pod % 8 == 0;
}

struct DraftPlan {
  std::optional<std::uint64_t> epochs;
  std::optional<double> minutes;
  std::uint64_t epoch_pods = 2000;
  std::string bot = "greedy";

  void declare(FlagSet& flags);
  /// For Context::open_run. Throws Error if the run would have no end.
  [[nodiscard]] Json settings(const Lineup& lineup, const std::string& out) const;

  [[nodiscard]] IndexRange games_of(std::uint64_t epoch) const {
    return {epoch * epoch_pods * kTrainingPodGames, (epoch + 1) * epoch_pods * kTrainingPodGames};
  }
};

/// What every rank of `draft selfplay` has.
struct DraftJob {
  DraftJob(Context& its_context, DraftPlan its_plan);

  /// The learnt weights in all seats or, if `mixed`, in the even ones against the default picker.
  [[nodiscard]] PodTable table(const Bytes& weights, bool mixed) const;

  Context& context;
  DraftPlan plan;
  const CardSet& set = sixth_edition();
  BoosterGenerator generator{set};
  ArchetypeWeights defaults = default_archetype_weights(set);
  Lineup lineup;
  std::vector<Points> worths;
  PodGames games;
};

/// Drafts, builds and plays the pods of those games with the weights of the briefing, as PlayEpoch.
[[nodiscard]] std::uint64_t play_draft_epoch(const DraftJob& job, const IndexSet& games,
                                             const Bytes& briefing);

}  // namespace manamill
