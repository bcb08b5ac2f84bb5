#include "jobs/decks/evolution/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/decks/deck_file.hpp"
#include "jobs/decks/evolution/constraints.hpp"

namespace manamill::evolution {
namespace {

EvolveOptions resolve(EvolveOptions options) {
  if (options.opponents.empty()) options.opponents = stock_deck_names();
  BreedingSettings& breeding = options.breeding;
  breeding.elites = options.elites.value_or(std::max<std::size_t>(breeding.population / 10, 1));
  if (breeding.elites >= breeding.population) {
    throw Error::bad_input(fmt::format("--elites must be less than the --population of {}, not {}",
                                       breeding.population, breeding.elites));
  }
  if (options.start.size() > breeding.population) {
    throw Error::bad_input(fmt::format("--start gives {} decks, more than the --population of {}",
                                       options.start.size(), breeding.population));
  }
  return options;
}

std::vector<std::string> bots_of(const EvolveOptions& options) {
  std::vector<std::string> bots{options.bot};
  bots.insert(bots.end(), options.check_bots.begin(), options.check_bots.end());
  return bots;
}

}  // namespace

Plan::Plan(Job& job, EvolveOptions given)
    : options(resolve(std::move(given))),
      seed(job.seed()),
      lineup(job, options.opponents, bots_of(options), job.library().default_names()),
      legality(lineup.pool(), read_constraints(lineup.pool(), options, job)) {
  for (const std::string& name : options.start) {
    const auto warn = [&job](const std::string& warning) { job.note(warning); };
    starts.push_back(deck_of(lineup.pool(), load_deck_list(lineup.pool().names(), name, warn)));
    if (const std::optional<std::string> objection = legality.objection_to(starts.back())) {
      throw Error::bad_input(fmt::format("--start: '{}' {}", name, *objection));
    }
  }
}

Json Plan::settings() const {
  std::vector<DeckList> start_lists;
  start_lists.reserve(starts.size());
  for (const Deck& deck : starts) start_lists.push_back(list_of(lineup.pool(), deck));

  const Json loaded = lineup.settings();
  Json settings = {{"opponents", loaded["decks"]},
                   {"bot", loaded["bots"][0]},
                   {"generations", options.generations},
                   {"population", options.breeding.population},
                   {"fitness", options.fitness},
                   {"diverse", options.breeding.diverse},
                   {"start", decks_setting(start_lists)},
                   {"games-per-deck", options.contest.games},
                   {"contest-rounds", options.contest.rounds},
                   {"elites", options.breeding.elites},
                   {"tournament-size", options.breeding.tournament},
                   {"crossover-rate", options.breeding.crossover},
                   {"mutation-rate", options.breeding.mutation},
                   {"validation-games", options.validation_games}};
  settings.update(constraints_setting(lineup.pool(), legality.constraints()));
  return settings;
}

}  // namespace manamill::evolution
