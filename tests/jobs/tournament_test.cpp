#include <set>
#include <thread>

#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"
#include "io/shards/shard_reader.hpp"
#include "jobs/tournament/pairings.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

Arguments tournament_of(std::uint64_t games, const Arguments& more = {}) {
  return Arguments{"tournament", "--decks", "red-aggro", "green-midrange", "white-aggro"} +
         Arguments{"--bots", "random", "greedy", "--games", std::to_string(games)} + more;
}

TEST(Tournament, PlaysEveryPairingAndRatesEveryEntrant) {
  const Json result = result_of(tournament_of(21));
  EXPECT_EQ(result["games"], 15 * 21);
  ASSERT_EQ(result["standings"].size(), 6);
  for (std::size_t row = 0; row < 6; ++row) {
    const Json& standing = result["standings"][row];
    EXPECT_EQ(standing["bot"], row < 3 ? "greedy" : "random");
    EXPECT_EQ(standing["games"], 5 * 21);
    EXPECT_GT(standing["elo_error"], 0);
    EXPECT_NEAR(standing["on_play"]["games"], 52.5, 0.5);
    int wins = 0;
    for (std::size_t column = 0; column < 6; ++column) {
      const Json& matchup = result["matchups"][row][column];
      ASSERT_EQ(matchup.is_null(), row == column);
      if (row == column) continue;
      EXPECT_EQ(matchup["wins"], result["matchups"][column][row]["losses"]);
      wins += matchup["wins"].get<int>();
    }
    EXPECT_EQ(standing["wins"], wins);
  }
  EXPECT_THAT(output_of(tournament_of(21)),
              testing::HasSubstr(result["digest"].get<std::string>()));
}

TEST(Tournament, OfTwoEntrantsIsASim) {
  const Arguments match{"--decks", "red-aggro", "green-ramp", "--games", "31"};
  const Json sim = result_of(Arguments{"sim"} + match);
  const Json tournament = result_of(Arguments{"tournament"} + match);
  EXPECT_EQ(tournament["digest"], sim["digest"]);
  EXPECT_EQ(tournament["on_play"]["wins"], sim["starter_wins"]);
}

TEST(Tournament, AGauntletPitsTheFirstEntrantsAgainstTheRest) {
  const Json result = result_of(tournament_of(4, {"--format", "gauntlet", "--challengers", "2"}));
  for (const Json& standing : result["standings"]) {
    EXPECT_EQ(standing["games"], standing["deck"] == "red-aggro" ? 16 : 8);
  }
}

TEST(Tournament, RefusesWhatMakesNoSense) {
  expect_refusal({"tournament", "--decks", "red-aggro"}, "from 2 to 500 entrants");
  expect_refusal({"tournament", "--decks", "red-aggro", "red-aggro"}, "has 'red-aggro' twice", 3);
  expect_refusal(tournament_of(2, {"--rounds", "2"}), "--rounds needs --format swiss");
  expect_refusal(tournament_of(2, {"--format", "swiss", "--rounds", "6"}), "at most 5");
  expect_refusal(tournament_of(2, {"--format", "gauntlet", "--challengers", "6"}), "at most 5");
}

TEST(Tournament, RunsItsExampleConfig) {
  const std::string config = MANAMILL_SOURCE_DIR "/jobs/examples/tournament.json";
  EXPECT_EQ(result_of({"tournament", "--config", config, "--games", "2"})["rounds"].size(), 4);
}

TEST(SwissField, PairsWinnersAndAvoidsRematchesAndSecondByes) {
  SwissField field(9, 1);
  std::set<Pairing> met;
  std::array<int, 9> rounds_played{};
  for (int round = 0; round < 5; ++round) {
    const std::vector<Pairing> pairings = field.next_round();
    ASSERT_EQ(pairings.size(), 4);
    EXPECT_TRUE(round != 1 ||
                field.match_points(pairings[0][0]) + field.match_points(pairings[0][1]) == 2);
    std::vector<Tally> tallies;
    for (const auto& [first, second] : pairings) {
      EXPECT_TRUE(met.insert({std::min(first, second), std::max(first, second)}).second);
      ++rounds_played[first];
      ++rounds_played[second];
      tallies.push_back({.games = 1, .wins = {first < second ? 1U : 0U, first < second ? 0U : 1U}});
    }
    field.finish_round(pairings, tallies);
  }
  EXPECT_THAT(rounds_played, testing::Each(testing::AnyOf(4, 5)));
  EXPECT_EQ(field.match_points(0), 5);
}

TEST(SwissField, SeatsEveryoneWhenRematchesCannotBeAvoided) {
  SwissField field(4, 1);
  for (int round = 0; round < 5; ++round) {
    const std::vector<Pairing> pairings = field.next_round();
    EXPECT_THAT((std::array{pairings.at(0)[0], pairings[0][1], pairings.at(1)[0], pairings[1][1]}),
                testing::UnorderedElementsAre(0, 1, 2, 3));
    field.finish_round(pairings, std::vector<Tally>(2));
  }
}

struct StoredTournament : testing::Test {
  [[nodiscard]] Arguments stored(std::uint64_t games, const Arguments& more = {}) const {
    return tournament_of(games, Arguments{"--out", run} + more);
  }

  ScratchFolder folder;
  std::filesystem::path run = folder / "run";
};

TEST_F(StoredTournament, IsTheSameOnAnyThreadsAndRanksAndAfterASignal) {
  for (const std::string format : {"round-robin", "swiss"}) {
    run = folder / format;
    const Arguments words = tournament_of(400, {"--format", format});
    Process job(program_with(words + Arguments{"--out", run, "--threads", "1", "--json"}));
    for (int waits = 0; waits < 4000 && !is_present(run / "shards"); ++waits) {
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    job.signal(SIGTERM);
    const Finished stopped = job.wait();
    ASSERT_EQ(stopped.status, 75) << stopped.err;
    EXPECT_EQ(Json::parse(stopped.out)["complete"], false);

    const Json resumed = result_of(words + Arguments{"--out", run}, 3);
    EXPECT_EQ(resumed["played"].get<int>() + Json::parse(stopped.out)["games"].get<int>(),
              resumed["games"]);
    EXPECT_EQ(totals_of(resumed), totals_of(result_of(words + Arguments{"--threads", "2"})));
  }
}

TEST_F(StoredTournament, GrowsByGamesAndKeepsItsResults) {
  output_of(stored(5));
  const Json extended = result_of(stored(12), 3);
  EXPECT_EQ(extended["played"], 15 * 7);
  EXPECT_EQ(totals_of(extended), totals_of(result_of(tournament_of(12))));

  Json file = parse_json(read_text(run / "tournament.json"));
  EXPECT_EQ(file["format"], "manamill-tournament");
  file.erase("format");
  file.erase("format_version");
  EXPECT_EQ(file, totals_of(extended));
}

TEST_F(StoredTournament, ASwissGrowsByRoundsAlone) {
  output_of(stored(7, {"--format", "swiss", "--rounds", "2"}));
  const Arguments longer{"--format", "swiss", "--rounds", "4"};
  const Json extended = result_of(stored(7, longer));
  EXPECT_EQ(extended["played"], 2 * 3 * 7);
  EXPECT_EQ(totals_of(extended), totals_of(result_of(tournament_of(7, longer))));
  expect_refusal(stored(8, longer), "swiss-pairing was 7 and is now 8");
}

TEST_F(StoredTournament, RefusesAShardOfAnotherFormat) {
  output_of(stored(2));
  output_of(tournament_of(2, {"--format", "gauntlet", "--out", folder / "other"}));
  std::filesystem::rename(list_shards(folder / "other/shards").at(0),
                          list_shards(run / "shards").at(0));
  expect_refusal(stored(2), "games-000000000000.h5: does not belong to this run");
}

TEST_F(StoredTournament, KeepsAGameOfAllStockDecksInUnder400Bytes) {
  for (const std::string bot : {"random", "greedy"}) {
    const Json result =
        result_of({"tournament", "--bots", bot, "--games", "20", "--out", run / bot});
    std::uintmax_t bytes = 0;
    for (const auto& shard : list_shards(run / bot / "shards")) bytes += file_size(shard);
    EXPECT_LT(bytes / result["games"].get<unsigned>(), 400) << bot;
  }
}

}  // namespace
}  // namespace manamill
