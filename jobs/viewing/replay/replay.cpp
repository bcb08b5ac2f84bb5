#include "jobs/viewing/replay/replay.hpp"

#include "engine/game/describe.hpp"
#include "io/pages/page.hpp"
#include "jobs/run/figures.hpp"
#include "jobs/run/games/repeats.hpp"
#include "jobs/viewing/replay/replay_page.hpp"
#include "jobs/viewing/replay/verification.hpp"

namespace manamill {
namespace {

Json choice_json(const Game& game, const Option& taken) {
  return {{"turn", game.turn()},
          {"player", game.decision().player},
          {"kind", name_of(game.decision().kind)},
          {"verb", name_of(taken.verb)},
          {"object", taken.object == kNoObject ? Json() : Json(taken.object)},
          {"value", taken.value},
          {"text", describe(game, taken)}};
}

/// `page` is empty unless one is wanted. `run` is the folder that may hold the game's run.json.
ReplayResult replay_stored_game(const Job& job, const StoredGames& stored, std::size_t row,
                                const std::string& page, const std::filesystem::path& run) {
  const StoredGame& game = stored.games()[row];
  const ShardCatalog& catalog = stored.catalog();
  GameLog log;
  Json choices = Json::array();
  Game last = stored.start(row);
  const auto mismatch =
      stored.replay(row, [&](const Game& before, Option taken, const Game& after) {
        log.add(before, taken, after);
        if (before.decision().options.size() > 1) choices.push_back(choice_json(before, taken));
        last = after;
      });
  if (!mismatch && !last.over()) log.add_early_ending(last, game.outcome);

  if (catalog.rules_revision != kRulesRevision) {
    job.note("This game was played under " + revision_words(catalog.rules_revision) + ".");
  }
  const std::array decks{catalog.decks[game.decks[0]].name, catalog.decks[game.decks[1]].name};
  const std::array bots{catalog.bots[game.bots[0]], catalog.bots[game.bots[1]]};
  Json json = {{"game", game.index},      {"seed", std::to_string(game.seed)},
               {"decks", decks},          {"bots", bots},
               {"starter", game.starter}, {"outcome", kOutcomes[game.outcome].name},
               {"turns", game.turns},     {"choices", choices}};
  if (mismatch) {
    const std::string error = fmt::format("game {} does not replay: {}", game.index, *mismatch);
    return {{page.empty() ? json : Json(), JobResult::Status::Failed, error}, log};
  }
  if (!page.empty()) {
    write_replay_page(job, page, stored, row, run);
    json["html"] = page;
  }
  return {{json}, log};
}

}  // namespace

ReplayResult run_replay(const ReplayOptions& options, Job& job) {
  if (!options.html.empty() && !options.game) throw Error::bad_input("--html needs --game N");
  if (options.verify == options.game.has_value())
    throw Error::bad_input("give either --game N or --verify");
  const std::vector<SourceFile>* own = job.given_cards();
  if (options.verify) return {verify_shards(job, options.run, own)};
  if (!job.leads()) return {};

  if (!options.html.empty()) pages::require_room_for(pages::PageKind::Replay, options.html);
  RepeatFinder seen;
  for (const auto& path : shards_at(options.run)) {
    const ShardReader shard(path);
    const std::vector<StoredGame> games = shard.games();
    const auto found = std::find_if(games.begin(), games.end(), [&](const StoredGame& game) {
      return game.index == *options.game;
    });
    if (found != games.end()) {
      return replay_stored_game(job, StoredGames(path, own), found - games.begin(), options.html,
                                absolute(path).parent_path() / "..");
    }
    seen.add(path, shard.run(), shard.indices());
  }
  throw Error::bad_input(fmt::format("{}: has no game {} among its {}, which count from 0",
                                     options.run, *options.game, with_commas(seen.distinct())));
}

}  // namespace manamill
