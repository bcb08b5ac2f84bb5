#include "jobs/training/selfplay.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/cli/flag_groups.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

void declare_selfplay(FlagSet& flags, SelfplayOptions& options) {
  flags.list("decks", "DECK", options.decks, "stock decks or files; any may meet any").required =
      true;
  declare_budget(flags, options.budget);
  flags.number("search-epochs", options.search_epochs,
               "epochs of MCTS games before PPO; by default the first part of the run");
  flags.number("search-games", options.search_games, "games in a search epoch");
  flags.number("search-iterations", options.search_iterations, "for each searched move");
  flags.number("ppo-games", options.ppo_games, "games in each later epoch");
  flags.choice("method", options.method, "how the network improves after the warm start");
  flags.choice("without", options.without, "for an ablation: what the network is not told");
  flags.choice("model", options.model, "the size of the network");
  flags.number("learning-rate", options.learning_rate, "PPO's; by default to suit the model");
  flags.number("pool-size", options.pool_size, "past versions that PPO games may be against");
  flags.number("pool-every", options.pool_every, "epochs between those versions");
  flags.number("pool-share", options.pool_share, "the share of PPO games against them");
  flags.number("spar-every", options.spar_every,
               "epochs between logged scores against random and greedy");
  flags.number("spar-games", options.spar_games, "games for each of those scores");
  flags.number("keep-trajectories", options.trajectory_megabytes,
               "MB of learnt shards that keep their trajectories; older ones keep their games");
  flags.text("device", "DEVICE", options.device, "where to train: auto, cpu, cuda or cuda:N");
  flags.number("eval-games", options.eval_games,
               "games of the new net against random, and as many against greedy");
}

std::string selfplay_text(const Json& result) {
  Table totals("ll");
  totals.add({"epochs", fmt::format("{} in {}", with_commas(result["epochs"]),
                                    as_duration(result["seconds"]))});
  for (const char* key : {"games", "samples"}) totals.add({key, with_commas(result[key])});
  totals.add(
      {"model", result["model"].is_null() ? "none yet" : result["model"].get<std::string>()});
  Table scores("lrrr");
  scores.add({"net against", "mirror games", "score", "95% interval"});
  for (const auto& [opponent, net] : result["against"].items()) {
    scores.add({opponent, with_commas(net["games"]), as_percent(net["score"]), interval_text(net)});
  }
  return totals.text() + (result["against"].empty() ? "" : "\n" + scores.text());
}

const Registration kSelfplayCommand({
    .name = "selfplay",
    .summary = "Trains a network on games that it plays against itself",
    .example = "--decks red-aggro green-ramp --minutes 2 --out runs/first",
    .out = CommandInfo::Out::Required,
    .make = command_of(declare_selfplay, run_selfplay, selfplay_text),
});

}  // namespace
}  // namespace manamill
