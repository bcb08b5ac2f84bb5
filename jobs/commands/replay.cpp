#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/game/describe.hpp"
#include "io/pages/page.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/output/table.hpp"
#include "jobs/replay/game_log.hpp"
#include "jobs/replay/replay_page.hpp"
#include "jobs/replay/stored_games.hpp"
#include "jobs/replay/verification.hpp"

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
int show_stored_game(const Context& context, const StoredGames& stored, std::size_t row,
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

  const std::array decks{catalog.decks[game.decks[0]].name, catalog.decks[game.decks[1]].name};
  const std::array bots{catalog.bots[game.bots[0]], catalog.bots[game.bots[1]]};
  Json json = {{"game", game.index},
               {"seed", std::to_string(game.seed)},
               {"decks", decks},
               {"bots", bots},
               {"starter", game.starter},
               {"outcome", outcome_names().at(static_cast<std::size_t>(game.outcome))},
               {"turns", game.turns},
               {"choices", choices}};
  if (page.empty()) {
    context.report(json, fmt::format("Game {}: A is {} with {}, B is {} with {}. {} starts.\n\n{}",
                                     game.index, bots[0], decks[0], bots[1], decks[1],
                                     game.starter == 0 ? 'A' : 'B', log.text()));
  } else if (!mismatch) {
    write_replay_page(page, stored, row, run);
    json["html"] = page;
    context.report(json, page + "\n");
  }
  if (mismatch)
    throw Error::fault(fmt::format("game {} does not replay: {}", game.index, *mismatch));
  return kExitDone;
}

class ReplayCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    Flag& run = flags.text("run", "DIR", run_, "a run's folder, or one shard");
    run.positional = true;
    run.required = true;
    flags.number("game", game_, {0, UINT64_MAX}, "shows the game with this index, from 0");
    flags.text("html", "FILE", page_, "writes that game as a page to step through");
    flags.toggle("verify", verify_, "plays every game again, and compares it with its record");
  }

  int run(Context& context) override {
    if (!page_.empty() && !game_) throw Error::bad_input("--html needs --game N");
    if (verify_ == game_.has_value()) throw Error::bad_input("give either --game N or --verify");
    const CardPool* pool = context.settings().cards.empty() ? nullptr : &context.pool();
    return verify_ ? verify(context, pool) : show(context, pool);
  }

 private:
  int verify(Context& context, const CardPool* pool) const {
    const auto [games, mismatches, first] = verify_shards(context, shards_at(run_), pool);
    Json json = {{"games", games}, {"mismatches", mismatches}};
    Table table("ll");
    table.add({"games", with_commas(games)});
    table.add({"mismatches", with_commas(mismatches)});
    if (mismatches > 0) {
      json["first_mismatch"] = first;
      table.add({"first", first});
    }
    context.report(json, table.text());
    return mismatches == 0 ? kExitDone : kExitFault;
  }

  int show(const Context& context, const CardPool* pool) const {
    if (!context.cluster().leads()) return kExitDone;
    if (!page_.empty()) pages::require_room_for(pages::PageKind::Replay, page_);
    std::uint64_t seen = 0;
    for (const auto& path : shards_at(run_)) {
      const std::vector<StoredGame> games = ShardReader(path).games();
      const auto found = std::find_if(games.begin(), games.end(),
                                      [&](const StoredGame& game) { return game.index == *game_; });
      if (found != games.end()) {
        return show_stored_game(context, StoredGames(path, pool), found - games.begin(), page_,
                                absolute(path).parent_path() / "..");
      }
      seen += games.size();
    }
    throw Error::bad_input(fmt::format("{}: has no game {} among its {}, which count from 0", run_,
                                       *game_, with_commas(seen)));
  }

  std::string run_;
  std::optional<std::uint64_t> game_;
  std::string page_;
  bool verify_ = false;
};

const Registration<ReplayCommand> kReplayCommand({
    .name = "replay",
    .summary = "Shows a stored game, or checks that all of a run's games replay",
    .example = "runs/first --game 7",
});

}  // namespace
}  // namespace manamill
