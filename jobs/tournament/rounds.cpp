#include "jobs/tournament/rounds.hpp"

#include <fmt/format.h>

#include <set>

#include "jobs/run/games/game_scheduler.hpp"
#include "jobs/run/lineup/deck_labels.hpp"

namespace manamill {
namespace {

void require_distinct(const char* flag, const std::vector<std::string>& names) {
  std::set<std::string> seen;
  for (const std::string& name : names) {
    if (seen.insert(name).second) continue;
    throw Error::bad_input(fmt::format("{} has '{}' twice", flag, name));
  }
}

/// The seat that starts the odd game at a table. Opponents alternate with the parity of their
/// numbers, so nobody's starts are off by more than one. Seats stay as they are, and a run can
/// therefore grow from any number of games to any other. A Swiss field seats the starter first.
Player odd_starter(const TournamentPlan& plan, std::size_t table) {
  if (!plan.shares_starts || plan.pairings.empty()) return 0;
  const auto [first, second] = plan.pairings[table];
  return (first + second) % 2 == 1 ? 0 : 1;
}

/// Within a round, the pairs go to the tables in turn. Slow pairings are thus spread over the whole
/// queue, a stopped run is balanced, and more games for the last round change no earlier index.
/// `pairings` must hold a round's pairings by the time that it is played.
Schedule schedule_of(const TournamentPlan& plan, const std::vector<Pairing>& pairings) {
  const std::uint64_t tables =
      plan.pairings.empty() ? plan.entrants.size() / 2 : plan.pairings.size();
  const std::uint64_t round_pairs = tables * ((plan.games + 1) / 2);
  const auto group_of = [=](std::uint64_t pair) -> std::size_t {
    return pair / round_pairs * tables + pair % tables;
  };
  const auto has = [=, &plan](std::uint64_t index) {
    const std::uint64_t pair = index / 2;
    if (pair / round_pairs >= plan.rounds) return false;
    const bool is_whole = pair % round_pairs / tables < plan.games / 2;
    return is_whole || index % 2 == odd_starter(plan, pair % tables);
  };
  const auto seating = [=, &plan, &pairings](std::uint64_t index) {
    const auto [first, second] = pairings[group_of(index / 2)];
    return Seating{.decks = {plan.entrants[first].deck, plan.entrants[second].deck},
                   .bots = {plan.entrants[first].bot, plan.entrants[second].bot}};
  };
  return {.games = plan.rounds * tables * plan.games,
          .pairs = plan.rounds * round_pairs,
          .has = has,
          .seating = seating,
          .groups = plan.rounds * tables,
          .group_of = group_of};
}

void play_swiss(GameScheduler& scheduler, const TournamentPlan& plan, std::uint64_t round_pairs,
                std::uint64_t seed, TournamentResult& result) {
  SwissField field(plan.entrants.size(), seed, plan.shares_starts && plan.games % 2 == 1);
  for (std::uint32_t round = 0; round < plan.rounds; ++round) {
    const std::vector<Pairing> pairings = field.next_round();
    result.pairings.insert(result.pairings.end(), pairings.begin(), pairings.end());
    result.stopped = !scheduler.play_until((round + 1) * round_pairs);
    if (result.stopped) break;
    field.finish_round(pairings, std::span(scheduler.tallies()).subspan(round * pairings.size()));
  }
  for (std::uint32_t entrant = 0; entrant < plan.entrants.size(); ++entrant) {
    result.match_points.push_back(field.match_points(entrant));
  }
}

}  // namespace

std::vector<Entrant> entrants_of(const ShardCatalog& catalog) {
  const std::size_t count = catalog.decks.size() * catalog.bots.size();
  if (count < 2 || count > kMaxEntrants) {
    throw Error::bad_input(
        fmt::format("a tournament has from 2 to {} entrants, but --decks times --bots makes {}",
                    kMaxEntrants, count));
  }
  std::vector<DeckKey> keys;
  keys.reserve(catalog.decks.size());
  for (const DeckList& deck : catalog.decks) keys.push_back(key_of(deck));
  const std::vector<std::string> decks = labels_of(keys);
  require_distinct("--decks", decks);
  require_distinct("--bots", catalog.bots);

  std::vector<Entrant> entrants;
  for (std::uint32_t deck = 0; deck < decks.size(); ++deck) {
    for (std::uint32_t bot = 0; bot < catalog.bots.size(); ++bot) {
      entrants.push_back({deck, bot, decks[deck], catalog.bots[bot]});
    }
  }
  return entrants;
}

TournamentResult play_tournament(Job& job, const Lineup& lineup, const TournamentPlan& plan) {
  TournamentResult result;
  result.pairings = plan.pairings;
  const Schedule schedule = schedule_of(plan, result.pairings);
  GameScheduler scheduler(job, lineup, schedule, !job.out().empty());
  if (plan.pairings.empty()) {
    play_swiss(scheduler, plan, schedule.pairs / plan.rounds, job.seed(), result);
  } else {
    result.stopped = !scheduler.play_until(schedule.pairs);
  }
  scheduler.finish();

  result.tallies = scheduler.tallies();
  result.tallies.resize(result.pairings.size());
  result.played = scheduler.played();
  result.seconds = scheduler.seconds();
  return result;
}

}  // namespace manamill
