#include "jobs/evolution/validation.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "jobs/output/progress.hpp"

namespace manamill::evolution {
namespace {

Json figures_of(const Tally& tally) {
  const ScoreEstimate estimate = tally.score(0);
  return {{"score", estimate.score}, {"low", estimate.low},   {"high", estimate.high},
          {"games", tally.games},    {"wins", tally.wins[0]}, {"losses", tally.wins[1]},
          {"draws", tally.draws},    {"capped", tally.capped}};
}

/// One bout for each deck and opponent. Opponents get whole pairs of games.
Fixtures fixtures_for(const Plan& plan, const Validation& validation) {
  Fixtures fixtures{.seed = seed_of(plan.seed, Stream::Validation, validation.generation),
                    .bot = validation.bot,
                    .decks = plan.lineup.decks()};
  const std::uint64_t opponents = fixtures.decks.size();
  const auto first_game = [&](std::uint64_t opponent) {
    return std::min((validation.games + 1) / 2 * opponent / opponents * 2, validation.games);
  };
  for (const Deck& deck : validation.decks) {
    for (std::uint64_t opponent = 0; opponent < opponents; ++opponent) {
      fixtures.bouts.push_back({.deck = fixtures.decks.size(),
                                .opponents = {opponent, opponent + 1},
                                .games = {first_game(opponent), first_game(opponent + 1)}});
    }
    fixtures.decks.push_back(deck);
  }
  return fixtures;
}

}  // namespace

std::optional<Json> validate(const Plan& plan, Referee& referee, const Validation& validation) {
  Progress progress(/*visible=*/true, "games", validation.decks.size() * validation.games);
  const auto played = referee.play(fixtures_for(plan, validation), progress.ticker());
  if (!played) return std::nullopt;

  Json results = Json::array();
  for (auto tally = played->bouts.begin(); tally != played->bouts.end();) {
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
