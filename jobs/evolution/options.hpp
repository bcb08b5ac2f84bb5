#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "jobs/cli/flags.hpp"
#include "search/evolution/breeding.hpp"
#include "search/evolution/contest.hpp"

namespace manamill::evolution {

/// The flags of `evolve`, as they were given.
struct Options {
  std::vector<std::string> opponents;  ///< None stands for all stock decks.
  std::string bot = "greedy";
  std::string fitness = "gauntlet";
  std::uint64_t generations = 30;
  BreedingSettings breeding;  ///< Its `elites` follow from the member below.
  std::optional<std::size_t> elites;
  ContestSettings contest;

  int size = Constraints{}.size;
  int copies = Constraints{}.copies;
  std::string colors = "WUBRG";
  std::string pool;
  std::vector<std::string> ban;
  std::vector<std::string> require;
  std::vector<std::string> start;

  std::uint64_t validation_games = 2000;
  std::vector<std::string> check_bots;
  std::uint64_t check_games = 200;

  void declare(FlagSet& flags);
};

}  // namespace manamill::evolution
