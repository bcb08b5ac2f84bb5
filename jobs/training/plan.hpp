#pragma once

#include "jobs/training/selfplay.hpp"
#include "learner/training/torch_module.hpp"

namespace manamill {

/// What a self-play run does in which epoch. Epochs count from 0.
struct SelfplayPlan : SelfplayOptions {
  /// Fills in the defaults that depend on other flags or on the run in `out`, and gives the
  /// settings for Job::open_run. Throws Error if nothing says when to stop.
  [[nodiscard]] Json settle(const Lineup& lineup, const std::string& out);

  [[nodiscard]] bool searches(std::uint64_t epoch) const { return epoch < *search_epochs; }
  /// Whether the epochs after those are played by a search with the network, and not by PPO.
  [[nodiscard]] bool guides() const { return method == "search"; }
  [[nodiscard]] learning::Ablation ablation() const;
  /// Whether the weights that have learnt from so many epochs meet the fixed bots.
  [[nodiscard]] bool spars(std::uint64_t version) const {
    return spar_games > 0 && (version % spar_every == 0 || version == *search_epochs);
  }

  /// The indices of an epoch's games.
  [[nodiscard]] IndexRange games_of(std::uint64_t epoch) const {
    const std::uint64_t searched = std::min(epoch, *search_epochs);
    const std::uint64_t first = searched * search_games + (epoch - searched) * ppo_games;
    return {first, first + (searches(epoch) ? search_games : ppo_games)};
  }

  /// How many epochs the weights that play a PPO epoch have learnt from. They lack the epoch just
  /// before, which is being learnt meanwhile; only the first PPO epoch waits for it.
  [[nodiscard]] std::uint64_t version_for(std::uint64_t epoch) const {
    return epoch == *search_epochs ? epoch : epoch - 1;
  }

  /// Whether the weights that have learnt from so many epochs join the pool of past opponents.
  [[nodiscard]] bool pools(std::uint64_t version) const {
    return pool_size > 0 && version >= first_pooled() &&
           (version - first_pooled()) % pool_every == 0;
  }
  /// The version that the warm start ends with, if there is one.
  [[nodiscard]] std::uint64_t first_pooled() const {
    return *search_epochs > 0 ? *search_epochs : pool_every;
  }

  /// The past version that some of an epoch's games are against: one of the latest in the pool that
  /// are older than the version that plays. It follows from the seed, so a resumed run has the
  /// same.
  [[nodiscard]] std::optional<std::uint64_t> opponent_for(std::uint64_t epoch,
                                                          std::uint64_t seed) const;
};

}  // namespace manamill
