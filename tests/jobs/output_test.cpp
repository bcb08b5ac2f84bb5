#include <gtest/gtest.h>

#include "jobs/cli/progress_bar.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/run/figures.hpp"
#include "jobs/run/games/tally.hpp"

namespace manamill {
namespace {

TEST(Table, AlignsByCharacters) {
  Table table("lrl");
  table.add({"card", "n", "note"});
  table.add({"Æther Flash", "100"});
  EXPECT_EQ(table.text(), "card           n  note\nÆther Flash  100\n");
}

TEST(Figures, ReadWell) {
  EXPECT_EQ(with_commas(1'002'030), "1,002,030");
  EXPECT_EQ(as_rate(0.25), "0.250");
  EXPECT_EQ(as_rate(99.97), "100");
  EXPECT_EQ(as_duration(59.7), "1 min 00 s");
  EXPECT_EQ(as_duration(7500), "2 h 05 min");
}

TEST(Progress, TakesItsRateFromThisJobAlone) {
  const ProgressBar progress("games", 1000, 200);
  EXPECT_EQ(progress.summary(0, 1), "20.0%  200 of 1,000 games");
  EXPECT_EQ(progress.summary(50, 5), "25.0%  250 of 1,000 games  10.0/s  1 min 15 s left");
}

TEST(Tally, KeepsCappedGamesApart) {
  Tally tally;
  tally.add({.starter = 1, .outcome = Outcome::SecondSeatWins});
  tally.add({.starter = 0, .outcome = Outcome::SecondSeatWins});
  tally.add({.outcome = Outcome::Draw});
  tally.add({.outcome = Outcome::Capped});
  EXPECT_EQ(tally.wins, (std::array<std::uint64_t, 2>{0, 2}));
  EXPECT_EQ(tally.draws, 1);
  EXPECT_EQ(tally.capped, 1);
  EXPECT_EQ(tally.starter_wins, 1);
  EXPECT_EQ(tally.score(1).score, 0.75);
}

TEST(Tally, DigestNoticesGamesThatSwapPlaces) {
  const auto digest = [](std::initializer_list<StoredGame> games) {
    Tally tally;
    for (const StoredGame& game : games) tally.add(game);
    return tally.digest;
  };
  const std::uint64_t right = digest({{.index = 0, .digest = 7}, {.index = 1, .digest = 8}});
  EXPECT_EQ(digest({{.index = 1, .digest = 8}, {.index = 0, .digest = 7}}), right);
  EXPECT_NE(digest({{.index = 0, .digest = 8}, {.index = 1, .digest = 7}}), right);
}

TEST(Tally, GivesWilsonsInterval) {
  const ScoreEstimate even = Tally{.games = 100, .wins = {50, 50}}.score(0);
  EXPECT_NEAR(even.low, 0.4038, 1e-4);
  EXPECT_NEAR(even.high, 0.5962, 1e-4);
  const ScoreEstimate perfect = Tally{.games = 10, .wins = {10, 0}}.score(0);
  EXPECT_NEAR(perfect.low, 0.7225, 1e-4);
  EXPECT_EQ(perfect.high, 1);
}

}  // namespace
}  // namespace manamill
