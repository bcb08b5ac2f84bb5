#include "jobs/tournament/sim.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

void declare_sim(FlagSet& flags, SimOptions& options) {
  Flag& decks =
      flags.list("decks", "DECK", options.decks, "two stock decks or files; one for a mirror");
  decks.required = true;
  decks.most = kPlayers;
  flags.list("bots", "BOT", options.bots, "who plays each deck: random, greedy, mcts or net:FILE")
      .most = kPlayers;
  flags.number(
      "games", options.games,
      "how many, in pairs that swap who starts (default: 1000; with --sprt, up to a million)");
  flags.toggle("sprt", options.sprt,
               "stops once it is settled whether seat 0 leads by elo1 or elo0");
  flags.number("elo0", options.test.elo0, "for --sprt: the lead under H0");
  flags.number("elo1", options.test.elo1, "for --sprt: the lead under H1");
  flags.number("alpha", options.test.alpha, "for --sprt: the risk of wrongly accepting H1");
  flags.number("beta", options.test.beta, "for --sprt: the risk of wrongly accepting H0");
  flags.choice("elo-scale", options.elo_scale, "for --sprt, the kind of Elo");
  flags.number("sprt-step", options.sprt_step, "for --sprt: the fewest games between looks");
}

std::string sprt_text(const Json& sprt) {
  const auto number = [&](const char* key) { return sprt[key].get<double>(); };
  const std::string verdict = sprt["verdict"];
  const bool ahead = verdict == "H1";
  const std::string finding =
      verdict == "open"
          ? fmt::format("not settled between {:g} and {:g}", number("elo0"), number("elo1"))
          : fmt::format("{}: a lead of {:g} rather than {:g}", verdict,
                        number(ahead ? "elo1" : "elo0"), number(ahead ? "elo0" : "elo1"));
  return fmt::format("{} {} Elo (LLR {:.2f}; bounds {:.2f}, {:.2f})", finding,
                     sprt["elo_scale"].get<std::string>(), number("llr"), number("lower"),
                     number("upper"));
}

std::string sim_text(const Json& sim) {
  const Tally tally{
      .games = sim["games"], .wins = sim["wins"], .draws = sim["draws"], .capped = sim["capped"]};
  Table seats("llrrr");
  seats.add({"bot", "deck", "wins", "score", "95% interval"});
  for (Player seat = 0; seat < kPlayers; ++seat) {
    const auto [score, low, high] = tally.score(seat);
    seats.add({sim["bots"][seat], sim["decks"][seat], with_commas(tally.wins[seat]),
               as_percent(score), as_percent(low) + " to " + as_percent(high)});
  }
  Table totals = totals_table(sim, sim["starter_wins"]);
  totals.add({"Elo lead", fmt::format("{:+.1f} ± {:.1f}", sim["elo"].get<double>(),
                                      sim["elo_error"].get<double>())});
  if (sim.contains("sprt")) totals.add({"SPRT", sprt_text(sim["sprt"])});
  return seats.text() + "\n" + totals.text();
}

const Registration kSimCommand({
    .name = "sim",
    .summary = "Plays one bot and deck against another",
    .example = "--decks red-aggro green-ramp --bots greedy random --games 10000",
    .out = CommandInfo::Out::Optional,
    .make = command_of(declare_sim, run_sim, sim_text),
});

}  // namespace
}  // namespace manamill
