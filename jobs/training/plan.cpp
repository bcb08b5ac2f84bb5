#include "jobs/training/plan.hpp"

namespace manamill {
namespace {

constexpr std::uint64_t kLongestWarmStart = 400;
constexpr double kSearchEpochsAMinute = 8;
/// Sets the choice of opponents apart from the random streams of the games and the learner.
constexpr std::uint64_t kPoolStream = UINT64_MAX - 1;

}  // namespace

learning::Ablation SelfplayPlan::ablation() const {
  if (without == "components") return learning::Ablation::Components;
  return without == "relations" ? learning::Ablation::Relations : learning::Ablation::None;
}

std::optional<std::uint64_t> SelfplayPlan::opponent_for(std::uint64_t epoch,
                                                        std::uint64_t seed) const {
  if (searches(epoch) || pool_size == 0 || pool_share == 0 || version_for(epoch) <= first_pooled())
    return std::nullopt;
  const std::uint64_t pooled = (version_for(epoch) - 1 - first_pooled()) / pool_every + 1;
  const std::uint64_t back =
      Random(mix(mix(seed, kPoolStream), epoch)).below(std::min(pooled, pool_size));
  return first_pooled() + (pooled - 1 - back) * pool_every;
}

Json SelfplayPlan::settle(const Lineup& lineup, const std::string& out) {
  const std::uint64_t most_epochs = budget.setting("selfplay", out);
  const auto& [epochs, minutes] = budget;
  if (!search_epochs) search_epochs = recorded_count(out, "search-epochs");
  if (!search_epochs) {
    std::uint64_t count = kLongestWarmStart;
    if (epochs) count = std::min(count, *epochs / 3);
    if (minutes)
      count = std::min(count, static_cast<std::uint64_t>(*minutes * kSearchEpochsAMinute));
    search_epochs = std::max<std::uint64_t>(count, 1);
  }
  return {{"decks", lineup.settings()["decks"]},
          {"epochs", most_epochs},
          {"search-epochs", *search_epochs},
          {"search-games", search_games},
          {"search-iterations", search_iterations},
          {"ppo-games", ppo_games},
          {"pool-size", pool_size},
          {"pool-every", pool_every},
          {"pool-share", pool_share},
          {"method", method},
          {"without", without},
          {"model", model},
          {"learning-rate", learning_rate ? Json(*learning_rate) : Json()}};
}

}  // namespace manamill
