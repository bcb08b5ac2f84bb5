#include "jobs/tournament/tournament.hpp"

#include "io/files/sealed_file.hpp"
#include "jobs/tournament/results.hpp"

namespace manamill {
namespace {

TournamentPlan tournament_plan(const TournamentOptions& options, const Lineup& lineup) {
  if (options.rounds && options.format != "swiss")
    throw Error::bad_input("--rounds needs --format swiss");
  if (options.challengers && options.format != "gauntlet") {
    throw Error::bad_input("--challengers needs --format gauntlet");
  }
  TournamentPlan plan{.entrants = entrants_of(lineup.catalog()), .games = options.games};
  const auto entrants = static_cast<std::uint32_t>(plan.entrants.size());
  const auto at_most = [&](const char* flag, std::uint32_t value, std::uint32_t most) {
    if (value <= most) return value;
    throw Error::bad_input(
        fmt::format("{} must be at most {} for {} entrants, not {}", flag, most, entrants, value));
  };
  if (options.format == "swiss") {
    plan.rounds = at_most("--rounds", options.rounds.value_or(std::bit_width(entrants - 1)),
                          entrants - 1 + entrants % 2);
  } else if (options.format == "gauntlet") {
    plan.pairings = gauntlet_pairings(
        entrants, at_most("--challengers", options.challengers.value_or(1), entrants - 1));
  } else {
    plan.pairings = round_robin_pairings(entrants);
  }
  return plan;
}

Json tournament_settings(const TournamentOptions& options, const Lineup& lineup,
                         const TournamentPlan& plan) {
  Json settings = lineup.settings();
  settings["format"] = options.format;
  settings["games"] = options.games;
  if (options.format == "gauntlet") settings["challengers"] = options.challengers.value_or(1);
  if (options.format == "swiss") {
    settings["rounds"] = plan.rounds;
    // More games would change who won a round, and so the rounds after it. It can't rise.
    settings["games-in-each-swiss-pairing"] = options.games;
  }
  return settings;
}

}  // namespace

JobResult run_tournament(const TournamentOptions& options, Job& job) {
  require_within(options.limits());
  const Lineup lineup(job, options.decks.empty() ? stock_deck_names() : options.decks,
                      options.bots);
  TournamentPlan plan = tournament_plan(options, lineup);
  if (!job.out().empty())
    job.open_run("tournament", tournament_settings(options, lineup, plan), &lineup.pool());
  plan.shares_starts = job.out().empty() || !is_first_release_run(job.out());
  const TournamentResult result = play_tournament(job, lineup, plan);
  if (!job.leads()) return {};

  Json json = tournament_json(plan.entrants, result);
  if (!job.out().empty()) {
    Json file = {{"format", "manamill-tournament"}, {"format_version", 1}};
    file.update(json);
    write_sealed(std::filesystem::path(job.out()) / "tournament.json", json_text(file, 1) + "\n",
                 IfExists::Replace);
  }
  json.update({{"played", result.played}, {"seconds", result.seconds}});
  return {std::move(json), stopped_if(result.stopped)};
}

}  // namespace manamill
