#include "jobs/tournament/sim.hpp"

namespace manamill {
namespace {

std::optional<Sprt> sprt_of(const SimOptions& options) {
  Sprt sprt = options.test;
  sprt.scale = options.elo_scale == "normalized" ? Sprt::Scale::Normalized : Sprt::Scale::Logistic;
  if (!options.sprt) {
    if (sprt == Sprt{} && options.sprt_step == Series{}.least_stage) return std::nullopt;
    throw Error::bad_input("the flags of the sequential test do nothing without --sprt");
  }
  if (sprt.elo0 >= sprt.elo1) {
    throw Error::bad_input(
        fmt::format("--elo0 ({:g}) must be less than --elo1 ({:g})", sprt.elo0, sprt.elo1));
  }
  if (const double reach = Sprt::reach_of(sprt.scale); sprt.elo0 < -reach || sprt.elo1 > reach) {
    throw Error::bad_input(
        fmt::format("--elo0 and --elo1 must be from -{0:g} to {0:g} on the {1} scale", reach,
                    options.elo_scale));
  }
  return sprt;
}

Json sim_settings(const SimOptions& options, const Lineup& lineup, std::uint64_t games) {
  Json settings = lineup.settings();
  settings["games"] = games;
  if (!options.sprt) return settings;
  settings.update({{"sprt", true},
                   {"elo0", options.test.elo0},
                   {"elo1", options.test.elo1},
                   {"alpha", options.test.alpha},
                   {"beta", options.test.beta},
                   {"elo-scale", options.elo_scale},
                   {"sprt-step", options.sprt_step}});
  return settings;
}

Json sprt_json(const Sprt& sprt, const std::string& scale, const PairCounts& pairs) {
  constexpr std::array kResults{"open", "H0", "H1"};
  return {{"verdict", kResults.at(static_cast<std::size_t>(sprt.result(pairs)))},
          {"llr", sprt.llr(pairs)},
          {"lower", sprt.lower()},
          {"upper", sprt.upper()},
          {"elo0", sprt.elo0},
          {"elo1", sprt.elo1},
          {"alpha", sprt.alpha},
          {"beta", sprt.beta},
          {"elo_scale", scale}};
}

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

}  // namespace

JobResult run_sim(const SimOptions& options, Job& job) {
  require_within(options.limits());
  require_values("--decks", options.decks.size(), kPlayers);
  require_values("--bots", options.bots.size(), kPlayers);
  const Lineup lineup(job, {options.decks.front(), options.decks.back()},
                      {options.bots.front(), options.bots.back()});
  const std::optional<Sprt> sprt = sprt_of(options);
  const auto seating = [](std::uint64_t /*index*/) { return Seating{{0, 1}, {0, 1}}; };
  Series series{options.games.value_or(sprt ? 1'000'000 : 1000), seating, !job.out().empty()};
  if (sprt) {
    series.least_stage = options.sprt_step;
    series.settled = [&](const Tally& so_far) {
      return sprt->result(so_far.pairs) != Sprt::Result::Open;
    };
  }
  if (series.stored)
    job.open_run("sim", sim_settings(options, lineup, series.games), &lineup.pool());

  const SeriesResult result = play_series(job, lineup, series);
  Json json = sim_json(lineup, result);
  if (sprt) json["sprt"] = sprt_json(*sprt, options.elo_scale, result.tally.pairs);
  return {json, stopped_if(result.stopped)};
}

}  // namespace manamill
