#include "engine/library/card_library.hpp"
#include "io/files/text_file.hpp"
#include "io/shards/shard_writer.hpp"
#include "jobs/run/games/stored_games.hpp"
#include "search/bots/bot_spec.hpp"
#include "search/play/match.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

using testing::HasSubstr;

struct Replay : testing::Test {
  /// Writes a card of the user's own, which costs `cost`, and a deck with it.
  void write_own_card(const std::string& cost) const {
    folder.write("cards/mine.cards",
                 "card Ember Pup\n  cost: " + cost +
                     "\n  type: Creature - Dog\n  size: 2/1\n  rarity: common\n");
    folder.write("pups.txt", "20 Ember Pup\n20 Mountain\n");
  }

  /// What the page of game 0 holds for its script.
  [[nodiscard]] Json page_data(const std::filesystem::path& games) const {
    output_of({"replay", games, "--game", "0", "--html", folder / "game.html"});
    const std::string page = read_text(folder / "game.html").text;
    const std::size_t start = page.find('{', page.find("id='game'"));
    return Json::parse(page.substr(start, page.find("</script>", start) - start));
  }

  ScratchFolder folder;
  std::filesystem::path run = folder / "run";
};

TEST_F(Replay, VerifiesEveryGameOnAnyRanks) {
  for (const unsigned games : {50, 100, 200}) output_of(sim_of(games, {"--out", run}));
  const Json sound = {{"games", 200}, {"mismatches", 0}};
  EXPECT_EQ(result_of({"replay", run, "--verify"}), sound);
  EXPECT_EQ(result_of({"replay", run, "--verify"}, 3), sound);
}

TEST_F(Replay, FindsGamesThatDepartFromTheirRecords) {
  output_of(sim_of(10, {"--out", run, "--threads", "1"}));
  const ShardReader shard(shards_at(run).at(0));
  GameRecords records{shard.games(), shard.choices(), shard.histories(shard.games())};
  records.games[3].seed += 1;
  records.games[5].turns += 1;
  records.games[7].outcome = Outcome::Draw;
  records.games[8].digest += 1;
  const auto changed = write_shard(folder.path(), shard.catalog(), records);

  const Finished finished = run_program(program_with({"replay", changed, "--verify", "--json"}));
  EXPECT_EQ(finished.status, 1);
  EXPECT_EQ(Json::parse(finished.out)["mismatches"], 4);
  EXPECT_THAT(finished.out, HasSubstr("game 3 of"));
  EXPECT_EQ(run_program(program_with({"replay", changed, "--game", "3"})).status, 1);
}

TEST_F(Replay, TellsAGameInWords) {
  folder.write("burn.txt", "10 Mountain\n30 Shock\n");
  folder.write("lands.txt", "40 Island\n");
  const Json totals = result_of(
      {"sim", "--decks", folder / "burn.txt", folder / "lands.txt", "--games", "2", "--out", run});
  const std::string log = output_of({"replay", run, "--game", "1"});
  for (const char* words :
       {"Game 1: A is greedy with burn, B is greedy with lands. B starts.", "Turn 2, A's",
        "A: play Mountain", "A: cast Shock", "B's life: 20 to 18", "A's Shock (stack to graveyard)",
        "B's Island (library to hand)", "A wins on turn"}) {
    EXPECT_THAT(log, HasSubstr(words));
  }
  const auto choices = [&](const char* game) {
    return result_of({"replay", run, "--game", game})["choices"].size();
  };
  EXPECT_EQ(choices("0") + choices("1"), totals["decisions"]);
  expect_refusal({"replay", run, "--game", "2"}, "has no game 2");
  expect_refusal({"replay", run}, "--game N or --verify");
  expect_refusal({"replay", folder.path(), "--verify"}, "holds no shards");
}

TEST_F(Replay, ItsJsonIsEnoughToPlayTheGameAgain) {
  output_of(sim_of(2, {"--out", run}));
  const Json json = result_of({"replay", run, "--game", "1"});
  const CardPool& pool = built_in_pool();
  const std::vector<DeckList> lists = ShardReader(shards_at(run).at(0)).catalog().decks;
  Game game(pool, deck_of(pool, lists[0]), deck_of(pool, lists[1]),
            std::stoull(json["seed"].get<std::string>()), json["starter"].get<Player>());
  const std::vector<std::string> verbs = kVerbs.names();
  for (const Json& choice : json["choices"]) {
    const auto verb = std::ranges::find(verbs, choice["verb"].get<std::string>()) - verbs.begin();
    const ObjectId object =
        choice["object"].is_null() ? kNoObject : choice["object"].get<ObjectId>();
    game.choose(game.find({static_cast<Verb>(verb), object, choice["value"]}).value());
  }
  EXPECT_TRUE(game.over());
  EXPECT_EQ(game.turn(), json["turns"]);
}

TEST_F(Replay, APageHasTheVisitsThatTheBotMade) {
  output_of({"sim", "--decks", "red-aggro", "--bots", "mcts:iterations=24", "random", "--seed", "5",
             "--games", "1", "--out", run});
  const Json data = page_data(run);
  EXPECT_EQ(data["seats"][0]["own_search"], true);
  EXPECT_EQ(data["seats"][1]["own_search"], false);

  // The same search on the game as it was played, without the forced steps that a page shows.
  const StoredGames stored(shards_at(run).at(0));
  Game game = stored.start(0);
  Search search(parse_bot_spec("mcts:iterations=24").search, heuristic_evaluators(stored.pool()));
  Random random(seeds_for(5, 0).bots[0]);
  for (const Json& frame : data["frames"]) {
    if (frame["decision"].is_null()) continue;
    const Json& options = frame["decision"]["options"];
    if (game.decision().player == 0) {
      const SearchResult& result = search.run(game.view(), random.next());
      for (std::size_t option = 0; option < options.size(); ++option) {
        ASSERT_EQ(options[option]["visits"], result.options.at(option).visits);
      }
    }
    const auto is_taken = [](const Json& option) { return option["taken"] == true; };
    game.choose(std::find_if(options.begin(), options.end(), is_taken) - options.begin());
  }
  EXPECT_TRUE(game.over());

  std::filesystem::copy(shards_at(run).at(0), folder / "alone.h5");
  EXPECT_THAT(page_data(folder / "alone.h5")["seats"][0]["method"].get<std::string>(),
              HasSubstr("not the player's own figures"));
}

TEST_F(Replay, APageReplacesOnlyAnEarlierReplayPage) {
  output_of(sim_of(1, {"--out", run}));
  output_of({"report", run});
  for (const auto& file : {run / "run.json", run / "report.html", shards_at(run).at(0)}) {
    const std::string before = read_bytes(file, kMaxTextBytes);
    expect_refusal({"replay", run, "--game", "0", "--html", file}, "is not a replay page");
    EXPECT_EQ(read_bytes(file, kMaxTextBytes), before);
  }
  expect_refusal({"replay", run, "--game", "0", "--html", run}, "not a plain file");
  expect_refusal({"replay", run, "--game", "0", "--html", folder / "no/page"}, "doesn't exist");
  expect_refusal({"replay", run, "--verify", "--html", folder / "page"}, "--html needs --game");
}

TEST_F(Replay, WatchingTheForcedPassesChangesNoGame) {
  const std::vector<std::string> decks = stock_deck_names();
  for (std::size_t deck = 0; deck < decks.size(); ++deck) {
    const auto out = folder / decks[deck];
    output_of({"sim", "--decks", decks[deck], decks[(deck + 5) % decks.size()], "--bots", "random",
               "--games", "10", "--out", out});
    const StoredGames stored(shards_at(out).at(0));
    for (std::size_t row = 0; row < stored.games().size(); ++row) {
      std::size_t steps = 0;
      EXPECT_EQ(stored.replay(row, [&](auto&&... /*step*/) { ++steps; }), std::nullopt);
      EXPECT_GT(steps, stored.games()[row].decisions);
    }
  }
}

TEST_F(Replay, ARunOutlivesTheFolderOfItsOwnCards) {
  write_own_card("{R}");
  const Arguments sim{"sim", "--decks", folder / "pups.txt", "--out", run, "--games"};
  const Arguments cards{"--cards", folder / "cards"};
  expect_refusal(sim + Arguments{"10"}, "Ember Pup");
  output_of(sim + Arguments{"10"} + cards);

  write_own_card("{3}{R}");
  expect_refusal(sim + Arguments{"10"} + cards, "--cards.mine.cards");
  EXPECT_EQ(run_program(program_with(Arguments{"replay", run, "--verify"} + cards)).status, 1);

  std::filesystem::remove_all(folder / "cards");
  EXPECT_EQ(result_of(sim + Arguments{"30"})["played"], 20);
  std::filesystem::rename(shards_at(run).at(1), folder / "alone.h5");
  std::filesystem::remove_all(run);
  EXPECT_EQ(result_of({"replay", folder / "alone.h5", "--verify"})["games"], 20);
}

}  // namespace
}  // namespace manamill
