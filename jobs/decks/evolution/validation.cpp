#include "jobs/decks/evolution/validation.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace manamill::evolution {
namespace {

Json figures_of(const Tally& tally) {
  const ScoreEstimate estimate = tally.score(0);
  return {{"score", estimate.score}, {"low", estimate.low},   {"high", estimate.high},
          {"games", tally.games},    {"wins", tally.wins[0]}, {"losses", tally.wins[1]},
          {"draws", tally.draws},    {"capped", tally.capped}};
}

/// One matchup for each deck and opponent. Opponents get whole pairs of games.
MatchRound round_for(const Plan& plan, const Validation& validation) {
  MatchRound round{.seed = seed_of(plan.seed, Stream::Validation, validation.generation),
                   .bot = validation.bot,
                   .decks = plan.lineup.decks()};
  const std::uint64_t opponents = round.decks.size();
  const auto first_game = [&](std::uint64_t opponent) {
    return std::min((validation.games + 1) / 2 * opponent / opponents * 2, validation.games);
  };
  for (const Deck& deck : validation.decks) {
    for (std::uint64_t opponent = 0; opponent < opponents; ++opponent) {
      round.matchups.push_back({.deck = round.decks.size(),
                                .opponents = {opponent, opponent + 1},
                                .games = {first_game(opponent), first_game(opponent + 1)}});
    }
    round.decks.push_back(deck);
  }
  return round;
}

}  // namespace

std::optional<Json> validate(const Job& job, const Plan& plan, MatchRunner& runner,
                             const Validation& validation) {
  const Progress progress = job.progress("games", validation.decks.size() * validation.games);
  const auto played = runner.play(round_for(plan, validation), progress);
  if (!played) return std::nullopt;

  Json results = Json::array();
  for (auto tally = played->matchups.begin(); tally != played->matchups.end();) {
    Tally total;
    Json by_opponent = Json::array();
    for (const Deck& opponent : plan.lineup.decks()) {
      by_opponent.push_back({{"deck", opponent.name}});
      by_opponent.back().update(figures_of(*tally));
      total += *tally++;
    }
    results.push_back({{"bot", plan.lineup.catalog().bots[validation.bot]}});
    results.back().update(figures_of(total));
    results.back()["opponents"] = by_opponent;
  }
  return std::make_optional<Json>(std::move(results));
}

}  // namespace manamill::evolution
