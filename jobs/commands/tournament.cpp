#include "jobs/tournament/tournament.hpp"

#include <fmt/core.h>

#include <bit>
#include <nlohmann/json.hpp>

#include "jobs/cli/command.hpp"
#include "jobs/games/series.hpp"
#include "jobs/tournament/results.hpp"

namespace manamill {
namespace {

class TournamentCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    flags.list("decks", "DECK", decks_, "stock decks or files (default: all stock decks)");
    flags.list("bots", "BOT", bots_, "every bot with every deck is an entrant");
    flags.number("games", games_, {1, kMaxGames},
                 "for each pairing, in pairs that swap who starts");
    flags.choice("format", format_, {"round-robin", "swiss", "gauntlet"}, "who meets whom");
    flags.number("rounds", rounds_, {1, kMaxEntrants}, "for swiss (default: log2 of the entrants)");
    flags.number("challengers", challengers_, {1, kMaxEntrants},
                 "for gauntlet: the first entrants, who meet all the others (default: 1)");
  }

  int run(Context& context) override {
    const Lineup lineup(context, decks_.empty() ? stock_deck_names() : decks_, bots_);
    const TournamentPlan plan = plan_for(lineup);
    const RunFolder* folder = nullptr;
    if (!context.settings().out.empty()) folder = context.open_run(settings_of(lineup, plan));

    const TournamentResult result = play_tournament(context, lineup, plan);
    if (context.cluster().leads()) {
      const TournamentReport report(plan, result);
      if (folder) report.store(folder->path());
      Json json = context.settings().json || folder ? report.json() : Json::object();
      json.update({{"played", result.played}, {"seconds", result.seconds}});
      context.report(json, report.text());
    }
    return result.stopped ? context.stopped() : kExitDone;
  }

 private:
  [[nodiscard]] TournamentPlan plan_for(const Lineup& lineup) const {
    if (rounds_ && format_ != "swiss") throw Error::bad_input("--rounds needs --format swiss");
    if (challengers_ && format_ != "gauntlet") {
      throw Error::bad_input("--challengers needs --format gauntlet");
    }
    TournamentPlan plan{.entrants = entrants_of(lineup.catalog()), .games = games_};
    const auto entrants = static_cast<std::uint32_t>(plan.entrants.size());
    const auto at_most = [&](const char* flag, std::uint32_t value, std::uint32_t most) {
      if (value <= most) return value;
      throw Error::bad_input(fmt::format("{} must be at most {} for {} entrants, not {}", flag,
                                         most, entrants, value));
    };
    if (format_ == "swiss") {
      plan.rounds = at_most("--rounds", rounds_.value_or(std::bit_width(entrants - 1)),
                            entrants - 1 + entrants % 2);
    } else if (format_ == "gauntlet") {
      plan.pairings = gauntlet_pairings(
          entrants, at_most("--challengers", challengers_.value_or(1), entrants - 1));
    } else {
      plan.pairings = round_robin_pairings(entrants);
    }
    return plan;
  }

  [[nodiscard]] Json settings_of(const Lineup& lineup, const TournamentPlan& plan) const {
    Json settings = lineup.settings();
    settings["format"] = format_;
    settings["games"] = games_;
    if (format_ == "gauntlet") settings["challengers"] = challengers_.value_or(1);
    if (format_ == "swiss") {
      settings["rounds"] = plan.rounds;
      // More games would change who won a round, and so the rounds after it. This setting can't
      // rise.
      settings["games-in-each-swiss-pairing"] = games_;
    }
    return settings;
  }

  std::vector<std::string> decks_;
  std::vector<std::string> bots_{"greedy"};
  std::uint64_t games_ = 100;
  std::string format_ = "round-robin";
  std::optional<std::uint32_t> rounds_;
  std::optional<std::uint32_t> challengers_;
};

const Registration<TournamentCommand> kTournamentCommand({
    .name = "tournament",
    .summary = "Plays decks and bots against each other, and rates them",
    .example = "--decks red-aggro green-ramp white-aggro --bots greedy random --games 1000",
    .out = CommandInfo::Out::Optional,
});

}  // namespace
}  // namespace manamill
