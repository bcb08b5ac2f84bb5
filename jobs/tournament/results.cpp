#include "jobs/tournament/results.hpp"

#include "jobs/tournament/standings.hpp"

namespace manamill {
namespace {

/// Null for what is undefined without games.
Json interval_json(const char* key, std::uint64_t games, const ScoreEstimate& estimate) {
  if (games == 0) return {{key, nullptr}, {"low", nullptr}, {"high", nullptr}};
  return {{key, estimate.score}, {"low", estimate.low}, {"high", estimate.high}};
}

Json win_rate_json(std::uint64_t games, std::uint64_t wins) {
  Json json = {{"games", games}, {"wins", wins}};
  const auto trials = static_cast<double>(games);
  const double rate = games == 0 ? 0 : static_cast<double>(wins) / trials;
  json.update(interval_json("win_rate", games, wilson_interval(rate, trials)));
  return json;
}

/// Seat 0's results.
Json record_json(const Tally& tally) {
  Json json = {{"games", tally.games},
               {"wins", tally.wins[0]},
               {"losses", tally.wins[1]},
               {"draws", tally.draws},
               {"capped", tally.capped}};
  json.update(interval_json("score", tally.games, tally.score(0)));
  return json;
}

Json standing_json(const Entrant& entrant, const Standing& standing,
                   const TournamentResult& result) {
  const Tally& total = standing.total;
  Json json = {{"bot", entrant.bot_name},
               {"deck", entrant.deck_name},
               {"elo", standing.rating.elo},
               {"elo_error", standing.rating.error}};
  json.update(record_json(total));
  json["on_play"] = win_rate_json(total.starts[0], total.wins_on_play[0]);
  json["on_draw"] = win_rate_json(total.starts[1], total.wins[0] - total.wins_on_play[0]);
  if (!result.match_points.empty()) {
    json["match_points"] = result.match_points[standing.entrant];
  }
  return json;
}

Json matchups_json(const std::vector<Standing>& ranked) {
  Json matrix = Json::array();
  for (const Standing& standing : ranked) {
    Json row = Json::array();
    for (const Standing& opponent : ranked) {
      const auto met = standing.against.find(opponent.entrant);
      row.push_back(met == standing.against.end() ? Json() : record_json(met->second));
    }
    matrix.push_back(std::move(row));
  }
  return matrix;
}

Json rounds_json(const std::vector<Standing>& ranked, const TournamentResult& result) {
  std::vector<std::size_t> places(ranked.size());
  for (std::size_t place = 0; place < places.size(); ++place) {
    places[ranked[place].entrant] = place;
  }
  Json rounds = Json::array();
  for (std::size_t table = 0; table < result.pairings.size(); ++table) {
    if (table % (places.size() / 2) == 0) rounds.push_back(Json::array());
    const auto [first, second] = result.pairings[table];
    rounds.back().push_back({{"entrants", Json::array({places[first], places[second]})},
                             {"wins", result.tallies[table].wins}});
  }
  return rounds;
}

}  // namespace

Json tournament_json(const std::vector<Entrant>& entrants, const TournamentResult& result) {
  const std::vector<Standing> ranked = standings_of(entrants.size(), result);
  const Tally total = sum_of(result.tallies);
  const std::uint64_t decided = total.wins[0] + total.wins[1];
  Json standings = Json::array();
  for (const Standing& standing : ranked) {
    standings.push_back(standing_json(entrants[standing.entrant], standing, result));
  }
  Json json = {{"complete", !result.stopped},
               {"games", total.games},
               {"draws", total.draws},
               {"capped", total.capped},
               {"decisions", total.decisions},
               {"turns", total.turns},
               {"digest", total.digest_text()},
               {"on_play", win_rate_json(total.games, total.starter_wins)},
               {"on_draw", win_rate_json(total.games, decided - total.starter_wins)},
               {"standings", std::move(standings)},
               {"matchups", matchups_json(ranked)}};
  if (!result.match_points.empty()) json["rounds"] = rounds_json(ranked, result);
  return json;
}

}  // namespace manamill
