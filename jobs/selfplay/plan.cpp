#include "jobs/selfplay/plan.hpp"

#include <nlohmann/json.hpp>

#include "learner/network/network.hpp"

namespace manamill {
namespace {

constexpr std::uint64_t kMostEpochs = 1'000'000;
constexpr std::uint64_t kMostEpochGames = 1'000'000;
constexpr std::uint64_t kLongestWarmStart = 400;
constexpr double kSearchEpochsAMinute = 8;
/// Sets the choice of opponents apart from the random streams of the games and the learner.
constexpr std::uint64_t kPoolStream = UINT64_MAX - 1;

/// A count among the settings of the run in `out`, if there is one.
std::optional<std::uint64_t> recorded_count(const std::filesystem::path& out, const char* key) {
  if (!holds_run(out)) return std::nullopt;
  const Json value = read_run(out)["config"][key];
  return value.is_number_unsigned() ? std::optional(value.get<std::uint64_t>()) : std::nullopt;
}

}  // namespace

void SelfplayPlan::declare(FlagSet& flags) {
  flags.number("epochs", epochs, {1, kMostEpochs}, "stop after this many epochs");
  flags.number("minutes", minutes, {0.001, 1e6}, "begin no epoch after this much training time");
  flags.number("search-epochs", search_epochs, {0, kMostEpochs},
               "epochs of MCTS games before PPO; by default the first part of the run");
  flags.number("search-games", search_games, {1, kMostEpochGames}, "games in a search epoch");
  flags.number("search-iterations", search_iterations, {1, 1'000'000}, "for each searched move");
  flags.number("ppo-games", ppo_games, {1, kMostEpochGames}, "games in each later epoch");
  flags.choice("method", method, {"ppo", "search"},
               "how the network improves after the warm start");
  flags.choice("without", without, {"nothing", "components", "relations"},
               "for an ablation: what the network is not told");
  flags.choice("model", model, learning::preset_names(), "the size of the network");
  flags.number("learning-rate", learning_rate, {1e-9, 1.0}, "PPO's; by default to suit the model");
  flags.number("pool-size", pool_size, {0, 1000}, "past versions that PPO games may be against");
  flags.number("pool-every", pool_every, {1, kMostEpochs}, "epochs between those versions");
  flags.number("pool-share", pool_share, {0.0, 1.0}, "the share of PPO games against them");
  flags.number("spar-every", spar_every, {1, kMostEpochs},
               "epochs between logged scores against random and greedy");
  flags.number("spar-games", spar_games, {0, kMostEpochGames}, "games for each of those scores");
  flags.number("keep-trajectories", trajectory_megabytes, {0.0, 1e9},
               "MB of learnt shards that keep their trajectories; older ones keep their games");
}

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
  if (!epochs && !minutes) throw Error::bad_input("selfplay needs --epochs N or --minutes M");
  if (!search_epochs) search_epochs = recorded_count(out, "search-epochs");
  if (!search_epochs) {
    std::uint64_t count = kLongestWarmStart;
    if (epochs) count = std::min(count, *epochs / 3);
    if (minutes)
      count = std::min(count, static_cast<std::uint64_t>(*minutes * kSearchEpochsAMinute));
    search_epochs = std::max<std::uint64_t>(count, 1);
  }
  return {{"decks", lineup.settings()["decks"]},
          {"epochs", epochs.value_or(recorded_count(out, "epochs").value_or(0))},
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
