#include "jobs/tournament/pairings.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

Arguments odd_games(const Arguments& more) {
  const std::string config = MANAMILL_SOURCE_DIR "/tests/jobs/odd-games.json";
  return Arguments{"tournament", "--config", config, "--bots", "random"} + more;
}

int widest_start_gap(const Json& result) {
  int widest = 0;
  for (const Json& standing : result["standings"]) {
    const int gap =
        standing["on_play"]["games"].get<int>() - standing["on_draw"]["games"].get<int>();
    widest = std::max(widest, std::abs(gap));
  }
  return widest;
}

TEST(OddGames, AreStartedByAllEntrantsAlikeInEveryFormat) {
  for (const std::string games : {"1", "3"}) {
    const auto gap = [&](const Arguments& format) {
      return widest_start_gap(result_of(odd_games(Arguments{"--games", games} + format)));
    };
    EXPECT_EQ(gap({}), 0);
    EXPECT_EQ(gap({"--format", "gauntlet"}), 1);
    EXPECT_EQ(gap({"--format", "gauntlet", "--challengers", "3"}), 1);
    EXPECT_LE(gap({"--format", "swiss", "--rounds", "7"}), 2);
  }
}

TEST(OddGames, GrowIntoTheSameGamesAsAFreshRun) {
  const ScratchFolder folder;
  for (const std::string games : {"1", "3", "4", "5"}) {
    EXPECT_EQ(totals_of(result_of(odd_games({"--games", games, "--out", folder / "run"}))),
              totals_of(result_of(odd_games({"--games", games}))));
  }
  EXPECT_EQ(result_of(odd_games({"--games", "5", "--out", folder / "run"}))["played"], 0);
}

/// The widest gap between an entrant's rounds in the two seats, at any time, if those in the first
/// seat win at the given rate.
int widest_seat_gap(std::uint32_t entrants, double first_wins) {
  SwissField field(entrants, entrants, /*shares_first_seat=*/true);
  Random random(entrants);
  std::vector<int> leads(entrants);
  int widest = 0;
  for (std::uint32_t round = 0; round < entrants; ++round) {
    const std::vector<Pairing> pairings = field.next_round();
    EXPECT_EQ(pairings.size(), entrants / 2);
    std::vector<Tally> tallies;
    for (const auto& [first, second] : pairings) {
      widest = std::max({widest, std::abs(++leads[first]), std::abs(--leads[second])});
      ++tallies.emplace_back().wins[random.unit() < first_wins ? 0 : 1];
    }
    field.finish_round(pairings, tallies);
  }
  return widest;
}

TEST(OddGames, LeaveNoSwissEntrantMoreThanTwoStartsAheadOrBehind) {
  for (std::uint32_t entrants = 2; entrants <= 24; ++entrants) {
    for (const double first_wins : {0.0, 0.5, 1.0}) {
      EXPECT_LE(widest_seat_gap(entrants, first_wins), 2) << entrants;
    }
  }
}

}  // namespace
}  // namespace manamill
