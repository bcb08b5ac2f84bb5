#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "jobs/cli/command.hpp"
#include "jobs/games/series.hpp"
#include "jobs/output/table.hpp"

namespace manamill {
namespace {

Json sim_json(const Lineup& lineup, const SeriesResult& result) {
  const Tally& tally = result.tally;
  const ScoreEstimate first = tally.score(0);
  return {{"decks", Json::array({lineup.decks()[0].name, lineup.decks()[1].name})},
          {"bots", lineup.catalog().bots},
          {"games", tally.games},
          {"wins", tally.wins},
          {"draws", tally.draws},
          {"capped", tally.capped},
          {"starter_wins", tally.starter_wins},
          {"score", first.score},
          {"low", first.low},
          {"high", first.high},
          {"decisions", tally.decisions},
          {"turns", tally.turns},
          {"digest", tally.digest_text()},
          {"played", result.played},
          {"seconds", result.seconds}};
}

std::string sim_text(const Lineup& lineup, const SeriesResult& result) {
  const Tally& tally = result.tally;
  Table seats("llrrr");
  seats.add({"bot", "deck", "wins", "score", "95% interval"});
  for (Player seat = 0; seat < kPlayers; ++seat) {
    const auto [score, low, high] = tally.score(seat);
    seats.add({lineup.catalog().bots[seat], lineup.decks()[seat].name,
               with_commas(tally.wins[seat]), as_percent(score),
               as_percent(low) + " to " + as_percent(high)});
  }
  Table totals("ll");
  totals.add({"games", fmt::format("{} ({} drawn, {} capped)", with_commas(tally.games),
                                   with_commas(tally.draws), with_commas(tally.capped))});
  totals.add({"starter wins", as_percent(tally.per_game(tally.starter_wins))});
  totals.add({"a game", fmt::format("{:.1f} turns, {:.1f} decisions", tally.per_game(tally.turns),
                                    tally.per_game(tally.decisions))});
  const double rate = static_cast<double>(result.played) / result.seconds;
  totals.add({"played now", fmt::format("{} in {:.2f} s, {} games/s", with_commas(result.played),
                                        result.seconds, as_rate(rate))});
  totals.add({"digest", tally.digest_text()});
  return seats.text() + "\n" + totals.text();
}

class SimCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    Flag& decks = flags.list("decks", "DECK", decks_, "two stock decks or files; one for a mirror");
    decks.required = true;
    decks.most = kPlayers;
    flags.list("bots", "BOT", bots_, "who plays each deck: random, greedy, mcts or net:FILE").most =
        kPlayers;
    flags.number("games", games_, {1, kMaxGames}, "how many, in pairs that swap who starts");
  }

  int run(Context& context) override {
    const Lineup lineup(context, {decks_.front(), decks_.back()}, {bots_.front(), bots_.back()});
    const bool stored = !context.settings().out.empty();
    std::unique_ptr<RunFolder> folder;
    if (stored) {
      Json settings = lineup.settings();
      settings["games"] = games_;
      folder = context.open_run(settings);
    }

    const auto seating = [](std::uint64_t /*index*/) { return Seating{{0, 1}, {0, 1}}; };
    const SeriesResult result = play_series(context, lineup, {games_, seating, stored});
    context.report(sim_json(lineup, result), sim_text(lineup, result));
    if (result.tally.games == games_) return kExitDone;
    context.note("Stopped by a signal. The same command resumes the run.");
    return kExitStopped;
  }

 private:
  std::vector<std::string> decks_;
  std::vector<std::string> bots_{"greedy"};
  std::uint64_t games_ = 1000;
};

const Registration<SimCommand> kSimCommand({
    .name = "sim",
    .summary = "Plays one bot and deck against another",
    .example = "--decks red-aggro green-ramp --bots greedy random --games 10000",
    .out = CommandInfo::Out::Optional,
});

}  // namespace
}  // namespace manamill
