#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "jobs/cli/command.hpp"
#include "jobs/games/series.hpp"
#include "jobs/games/sprt_flags.hpp"
#include "jobs/games/totals_table.hpp"

namespace manamill {
namespace {

Json sim_json(const Lineup& lineup, const SeriesResult& result) {
  const Tally& tally = result.tally;
  const ScoreEstimate first = tally.score(0);
  const Rating lead = elo_of_pairs(tally.pairs);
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
          {"pairs", tally.pairs},
          {"elo", lead.elo},
          {"elo_error", lead.error},
          {"decisions", tally.decisions},
          {"turns", tally.turns},
          {"digest", tally.digest_text()},
          {"played", result.played},
          {"seconds", result.seconds}};
}

std::string sim_text(const Lineup& lineup, const SeriesResult& result,
                     const std::optional<Sprt>& sprt) {
  const Tally& tally = result.tally;
  Table seats("llrrr");
  seats.add({"bot", "deck", "wins", "score", "95% interval"});
  for (Player seat = 0; seat < kPlayers; ++seat) {
    const auto [score, low, high] = tally.score(seat);
    seats.add({lineup.catalog().bots[seat], lineup.decks()[seat].name,
               with_commas(tally.wins[seat]), as_percent(score),
               as_percent(low) + " to " + as_percent(high)});
  }
  Table totals = totals_table(tally, result.played, result.seconds);
  const Rating lead = elo_of_pairs(tally.pairs);
  totals.add({"Elo lead", fmt::format("{:+.1f} ± {:.1f}", lead.elo, lead.error)});
  if (sprt) totals.add({"SPRT", sprt_text(*sprt, tally.pairs)});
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
    flags.number(
        "games", games_, {1, kMaxGames},
        "how many, in pairs that swap who starts (default: 1000; with --sprt, up to a million)");
    sprt_.declare(flags);
  }

  int run(Context& context) override {
    const Lineup lineup(context, {decks_.front(), decks_.back()}, {bots_.front(), bots_.back()});
    const std::optional<Sprt> sprt = sprt_.test();
    const std::uint64_t games = games_.value_or(sprt ? 1'000'000 : 1000);
    const bool stored = !context.settings().out.empty();
    if (stored) {
      Json settings = lineup.settings();
      settings["games"] = games;
      sprt_.add_to(settings);
      context.open_run(settings);
    }

    const auto seating = [](std::uint64_t /*index*/) { return Seating{{0, 1}, {0, 1}}; };
    Series series{games, seating, stored};
    sprt_.apply_to(series);
    const SeriesResult result = play_series(context, lineup, series);

    Json json = sim_json(lineup, result);
    if (sprt) json["sprt"] = sprt_json(*sprt, result.tally.pairs);
    context.report(json, sim_text(lineup, result, sprt));
    return result.stopped ? context.stopped() : kExitDone;
  }

 private:
  std::vector<std::string> decks_;
  std::vector<std::string> bots_{"greedy"};
  std::optional<std::uint64_t> games_;
  SprtFlags sprt_;
};

const Registration<SimCommand> kSimCommand({
    .name = "sim",
    .summary = "Plays one bot and deck against another",
    .example = "--decks red-aggro green-ramp --bots greedy random --games 10000",
    .out = CommandInfo::Out::Optional,
});

}  // namespace
}  // namespace manamill
