#include "jobs/viewing/analysis/positions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "engine/game/supposing.hpp"
#include "io/files/text_file.hpp"
#include "io/scenarios/scenario_file.hpp"

namespace manamill {
namespace {

std::size_t place_of_scenario(const std::vector<scenario::Scenario>& scenarios,
                              const std::string& file, const std::string& name) {
  if (name.empty() && scenarios.size() == 1) return 0;
  if (name.empty()) {
    throw Error::bad_input(
        fmt::format("{}: holds {} scenarios; --name picks one", file, scenarios.size()));
  }
  std::vector<std::string> names;
  names.reserve(scenarios.size());
  for (const scenario::Scenario& one : scenarios) names.push_back(one.name);
  const auto found = std::find(names.begin(), names.end(), name);
  if (found != names.end()) return found - names.begin();
  throw Error::bad_input(
      fmt::format("{}: has no scenario '{}'{}", file, name, suggestion(name, names)));
}

StudiedPosition position_in_row(std::unique_ptr<StoredGames> stored, std::size_t row,
                                const StoredMoment& moment) {
  std::optional<StudiedPosition> found;
  std::uint64_t choices = 0;
  const auto mismatch = stored->replay(row, [&](const Game& before, Option taken, const Game&) {
    if (found || before.decision().options.size() < 2) return;
    if (choices >= moment.choice && before.turn() >= moment.turn) {
      found = {fmt::format("game {}, choice {}", moment.game, choices),
               with_options(before, stored->catalog().options), taken};
    }
    ++choices;
  });
  if (mismatch) {
    throw Error::fault(fmt::format("game {} does not replay: {}", moment.game, *mismatch));
  }
  if (!found) {
    throw Error::bad_input(
        fmt::format("game {} has no decision that late: it has {} choices, from 0, and {} turns",
                    moment.game, choices, stored->games()[row].turns));
  }
  found->stored = std::move(stored);
  return std::move(*found);
}

}  // namespace

StudiedPosition scenario_position(const CardPool& pool, const std::string& file,
                                  const std::string& name, std::uint64_t seed) {
  const std::vector<scenario::Scenario> scenarios = parse_scenarios(pool, read_text(file));
  const scenario::Scenario& chosen = scenarios[place_of_scenario(scenarios, file, name)];
  auto [failure, game] = scenario::run(pool, chosen, seed);
  if (failure.empty() && !game.over()) game = asked_again(game, {});
  if (failure.empty() && game.over()) failure = "the game ends before anyone has a decision";
  if (!failure.empty()) {
    throw Error::bad_input(fmt::format("{}: {}: {}", file, chosen.name, failure));
  }
  return {chosen.name, game};
}

StudiedPosition stored_position(const std::vector<SourceFile>* own, const std::string& run,
                                const StoredMoment& moment) {
  for (const auto& path : shards_at(run)) {
    const std::vector<std::uint64_t> indices = ShardReader(path).indices();
    const auto found = std::find(indices.begin(), indices.end(), moment.game);
    if (found == indices.end()) continue;
    return position_in_row(std::make_unique<StoredGames>(path, own, /*all_cards=*/true),
                           found - indices.begin(), moment);
  }
  throw Error::bad_input(fmt::format("{}: has no game {}; games count from 0", run, moment.game));
}

}  // namespace manamill
