#include "io/shards/shard_writer.hpp"
#include "jobs/replay/stored_games.hpp"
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
  const auto changed = write_shard(folder.path(), shard.catalog(), records);

  const Finished finished = run_program(program_with({"replay", changed, "--verify", "--json"}));
  EXPECT_EQ(finished.status, 1);
  EXPECT_EQ(Json::parse(finished.out)["mismatches"], 3);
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
