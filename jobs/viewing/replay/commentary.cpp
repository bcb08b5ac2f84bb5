#include "jobs/viewing/replay/commentary.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "io/runs/run_folder.hpp"
#include "jobs/run/lineup/bot_loading.hpp"
#include "search/play/match.hpp"

namespace manamill {
namespace {

constexpr int kCommentaryIterations = 100;

/// The seeds of a game that plain bots played in that run.
std::optional<GameSeeds> recorded_seeds(Json record, const StoredGame& game) {
  // Self-play's searches draw other numbers than a bot's.
  if (record["command"].get<std::string>().ends_with("selfplay")) return std::nullopt;
  if (!record["config"]["seed"].is_number_unsigned()) return std::nullopt;
  const GameSeeds seeds = seeds_for(record["config"]["seed"], game.index);
  return seeds.game == game.seed ? std::optional(seeds) : std::nullopt;
}

bool has_recorded_files(Json record, const BotSpec& spec, const CardPool& pool) {
  const Json& bots = record["config"]["bots"];
  try {
    return std::find(bots.begin(), bots.end(), bot_setting(spec, pool)) != bots.end();
  } catch (const Error&) {
    return false;
  }
}

/// Why that bot's searches can't be repeated, or nothing.
std::string obstacle_to_repeating(const std::string& bot, const StoredGame& game,
                                  const std::filesystem::path& run, const CardPool& pool) {
  if (bot != "mcts" && !bot.starts_with("mcts:")) return "this player does not search";
  if (!holds_run(run)) return "the shard lies outside its run, which has the bot's seed";
  const Json record = read_run(run);
  if (!recorded_seeds(record, game)) return "this run's searches can't be repeated";
  const BotSpec spec = parse_bot_spec(bot);
  if ((spec.net.empty() && spec.belief.empty()) || has_recorded_files(record, spec, pool))
    return "";
  return spec.belief.empty() && spec.book.empty() ? "the bot's model file is gone or has changed"
                                                  : "one of the bot's files is gone or has changed";
}

}  // namespace

Commentary::Commentary(const StoredGames& stored, std::size_t row, Player seat,
                       const std::filesystem::path& run)
    : options_(stored.catalog().options) {
  const StoredGame& game = stored.games()[row];
  const std::string& bot = stored.catalog().bots[game.bots[seat]];
  doubt_ = obstacle_to_repeating(bot, game, run, stored.pool());
  BotSpec spec{.kind = BotSpec::Kind::Mcts, .search = {.iterations = kCommentaryIterations}};
  random_ = Random(mix(game.seed, seat));
  if (is_own()) {
    spec = parse_bot_spec(bot);
    random_ = Random(recorded_seeds(read_run(run), game)->bots[seat]);
  }
  iterations_ = spec.search.iterations;
  search_ = make_search(spec, stored.pool(), bot_loaders(stored.pool()));
}

const SearchResult& Commentary::consider(const Game& game, const Option& taken) {
  const Game played = with_options(game, options_);
  const SearchResult& result = search_->run(played.view(), random_.next());
  // A book may have overruled the search on a mulligan.
  if (is_own() && game.decision().kind != DecisionKind::Mulligan &&
      game.decision().options[result.best] != taken) {
    doubt_ = "repeating the bot's search gave other choices than the stored ones";
  }
  return result;
}

std::string Commentary::method() const {
  if (is_own()) return "The bot's own search, repeated from its seed.";
  return fmt::format("An analysis of up to {} iterations, not the player's own figures: {}.",
                     iterations_, doubt_);
}

}  // namespace manamill
