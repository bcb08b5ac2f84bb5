#include <functional>

#include "io/files/text_file.hpp"
#include "jobs/run/games/stored_games.hpp"
#include "tests/jobs/card_metrics.hpp"

namespace manamill {
namespace {

/// What an onlooker sees of a replay. It reads neither a shard's histories nor the engine's.
struct Onlooker {
  std::array<std::map<std::string, CopiesByPlace>, kPlayers> copies;
  std::array<int, kPlayers> mulligans{};
  std::map<ObjectId, int> cast_turns;
  std::array<ObjectSet, kPlayers> kept{};
  State last;

  /// The last seven cards that each player holds before the first turn.
  void watch_hands(const State& state) {
    for (Player seat = 0; seat < kPlayers; ++seat) {
      if (state.players[seat].hand.size() == 7) kept[seat] = state.players[seat].hand;
    }
  }

  void watch(const Game& before, const Option& taken, const Game& after) {
    const State& was = before.state();
    last = after.state();
    if (was.decision.kind == DecisionKind::Mulligan && taken.verb == Verb::Yes) {
      ++mulligans[was.decision.player];
    }
    if (taken.verb == Verb::Cast || taken.verb == Verb::Play) {
      cast_turns.emplace(taken.object, was.turn);
    }
    if (was.turn == 0) watch_hands(was);
    if (last.turn == 0) return;
    const bool tutoring = was.spells.any() && name(was.spells.first()) == "Ancestral Memories";
    for (ObjectId id = kFirstCard; id < last.card_end; ++id) {
      CopiesByPlace& card = copies[last.objects[id].owner][name(id)];
      const bool in_hand = last.objects[id].zone == Zone::Hand;
      if (was.turn == 0) {
        ++card["deck"];
        if (kept[last.objects[id].owner].has(id)) ++card["opening_hand"];
      } else if (in_hand && was.objects[id].zone == Zone::Library) {
        ++card[tutoring ? "tutored" : "drawn"];
      }
    }
  }
  [[nodiscard]] const std::string& name(ObjectId id) const {
    return last.pool->name(last.objects[id].card);
  }
  [[nodiscard]] bool had(Player seat, const std::string& card) {
    return copies[seat][card]["opening_hand"] + copies[seat][card]["drawn"] > 0;
  }
};

struct StatsOfRuns : testing::Test {
  [[nodiscard]] Arguments sim(std::uint64_t games, const std::string& name = "run") const {
    return sim_of(games, {"--out", folder / name});
  }

  ScratchFolder folder;
  std::filesystem::path run = folder / "run";
};

TEST_F(StatsOfRuns, EqualWhatReplaysShow) {
  folder.write("memories.txt",
               "45 Island\n10 Ancestral Memories\n10 Air Elemental\n10 Wind Drake\n");
  folder.write("goblins.txt", "16 Mountain\n20 Raging Goblin\n4 Shock\n");
  output_of({"sim", "--decks", folder / "memories.txt", folder / "goblins.txt", "--bots", "random",
             "--games", "150", "--out", run});

  ExpectedMetrics expected;
  std::map<std::string, int> sums;
  for (const auto& path : shards_at(run)) {
    const StoredGames stored(path);
    for (std::size_t row = 0; row < stored.games().size(); ++row) {
      Onlooker seen;
      ASSERT_FALSE(stored.replay(row, std::bind_front(&Onlooker::watch, &seen)));
      for (Player seat = 0; seat < kPlayers; ++seat) {
        const bool won = Game(seen.last).winner() == seat;
        for (const auto& [name, copies] : seen.copies[seat]) expected.add(name, copies, won);
      }
      for (const auto& [id, turn] : seen.cast_turns) {
        ++expected.cards[seen.name(id)]["cast"];
        if (seen.name(id) == "Shock") sums["shock turns"] += turn;
      }
      sums["tutored"] += seen.copies[0]["Island"]["tutored"];
      sums["mulligans"] += seen.mulligans[1];
      sums["turns"] += seen.last.turn;
      if (seen.had(1, "Shock") && seen.had(1, "Raging Goblin")) ++sums["together"];
    }
  }
  ASSERT_GT(sums["tutored"], 0);

  const Json stats = result_of({"stats", run});
  expected.expect_in(stats);
  const Json shock = row_named(stats["cards"], "Shock");
  EXPECT_EQ(shock["cast_turn"], sums["shock turns"] / shock["cast"].get<double>());
  EXPECT_EQ(shock["cast_rate"], shock["cast"].get<double>() / shock["gih_games"].get<double>());
  const Json goblins = row_named(stats["decks"], "goblins");
  EXPECT_EQ(goblins["mulligans"], sums["mulligans"] / 150.0);
  EXPECT_EQ(goblins["turns"], sums["turns"] / 150.0);
  EXPECT_EQ(goblins["colors"], "R");
  EXPECT_EQ(goblins["lands"], 16);
  EXPECT_EQ(goblins["curve"], Json::array({0, 24, 0, 0, 0, 0, 0, 0}));
  EXPECT_EQ(result_of({"stats", run, "--decks", "goblins"})["pairs"][0]["games"], sums["together"]);
}

TEST_F(StatsOfRuns, AreTheSameOnAnyThreadsAndRanks) {
  for (const unsigned games : {10, 30, 60, 100}) output_of(sim(games));
  const Json one = result_of({"stats", run, "--threads", "1"});
  EXPECT_EQ(one["games"], 100);
  EXPECT_EQ(result_of({"stats", run, run, "--threads", "2"}, 3), one);
  EXPECT_THAT(output_of({"stats", run}), testing::HasSubstr("white-blue-control"));
}

TEST_F(StatsOfRuns, CountAGameOnceHoweverItIsGiven) {
  output_of(sim(40));
  output_of(sim(15, "again"));
  output_of(sim(70, "again"));
  std::filesystem::copy(run, folder / "copy", std::filesystem::copy_options::recursive);
  EXPECT_EQ(result_of({"stats", run, run, folder / "copy", run / "shards", shards_at(run).at(0)}),
            result_of({"stats", run}));
  EXPECT_EQ(result_of({"stats", run, folder / "again"}), result_of({"stats", folder / "again"}));

  output_of(sim(40, "other") + Arguments{"--seed", "2"});
  EXPECT_EQ(result_of({"stats", run, folder / "other"})["games"], 80);
}

TEST_F(StatsOfRuns, FilterByDeckAndBot) {
  const Json result = result_of(sim(40));
  const Json greedy = result_of({"stats", run, "--bots", "greedy"});
  ASSERT_EQ(greedy["decks"].size(), 1);
  EXPECT_EQ(greedy["decks"][0]["wins"], result["wins"][0]);
  EXPECT_EQ(greedy, result_of({"stats", run, "--decks", "red-aggro"}));
  EXPECT_EQ(result_of({"stats", run, "--decks", "red-aggro", "--bots", "random"})["games"], 0);
  expect_refusal({"stats", run, "--decks", "red-agro"}, "did you mean 'red-aggro'", 3);
  expect_refusal({"stats", run, "--bots", "mcts"}, "they have greedy, random");
}

TEST_F(StatsOfRuns, KeepDecksOfOneNameApart) {
  folder.write("a/best.txt", "20 Mountain\n20 Shock\n");
  folder.write("b/best.txt", "20 Forest\n20 Grizzly Bears\n");
  const Json result = result_of({"tournament", "--decks", folder / "a/best.txt",
                                 folder / "b/best.txt", "--games", "4", "--out", run});
  const std::string label = result["standings"][0]["deck"];
  EXPECT_THAT(label, testing::MatchesRegex("best#[0-9a-f]{6}"));
  EXPECT_EQ(result_of({"stats", run})["decks"].size(), 2);
  EXPECT_EQ(result_of({"stats", run, "--decks", label})["decks"].at(0)["name"], label);
}

TEST_F(StatsOfRuns, RefuseDamagedAndForeignShards) {
  output_of(sim(200));
  output_of(sim(20, "other") + Arguments{"--seed", "2"});
  const Arguments stats{"stats", run, "--csv", folder / "cards.csv"};
  folder.write("run/shards/more.h5", read_bytes(shards_at(folder / "other").at(0), kMaxTextBytes));
  expect_refusal(stats, "more.h5: does not belong to this run", 3);

  std::string shard = read_bytes(shards_at(run).at(0), kMaxTextBytes);
  shard[shard.size() / 2] ^= 1;
  folder.write("run/shards/more.h5", shard);
  expect_refusal(stats, "more.h5: damaged");
  folder.write("run/shards/more.h5", "something else");
  expect_refusal(stats, "more.h5: not an HDF5 file");
  EXPECT_FALSE(exists(folder / "cards.csv"));
}

TEST_F(StatsOfRuns, WriteNoFormulaIntoACsvFile) {
  folder.write("=1+1.txt", "20 Mountain\n20 Shock\n");
  output_of({"sim", "--decks", folder / "=1+1.txt", "--games", "2", "--out", run});
  output_of({"stats", run, "--deck-csv", folder / "d.csv", "--pair-csv", folder / "p.csv"});
  EXPECT_THAT(read_text(folder / "d.csv").text, testing::HasSubstr("\n'=1+1,4,"));
  EXPECT_THAT(read_text(folder / "p.csv").text, testing::StartsWith("first,second,games,"));
}

}  // namespace
}  // namespace manamill
