#include "search/evolution/contest.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "search/evolution/ratings.hpp"
#include "tests/search/evolution/decks.hpp"

namespace manamill::evolution {
namespace {

using testing::ElementsAre;

/// A contest without luck among decks that are named after their places.
Field contest_among(const std::vector<double>& strengths, const std::vector<Places>& groups = {}) {
  Field field;
  while (field.size() < strengths.size()) field.push_back({{std::to_string(field.size()), {}}});
  const auto play = [&](Field& players, const Places& places, std::uint64_t games) {
    for (const std::size_t place : places) {
      players[place].games = games;
      players[place].half_points = std::lround(strengths[place] * 2 * static_cast<double>(games));
    }
    return true;
  };
  EXPECT_TRUE(hold_contest(field, {.games = 100, .rounds = 3}, groups, play));
  return field;
}

std::vector<std::string> standings_of(const Field& field) {
  std::vector<std::string> lines;
  for (const Contender& contender : field) {
    lines.push_back(contender.deck.name + ":" + std::to_string(contender.games));
  }
  return lines;
}

TEST(Contest, GivesCloseContendersMoreGames) {
  EXPECT_THAT(standings_of(contest_among({0.60, 0.67, 0.2, 0.70, 0.68, 0.69, 0.3, 0.66})),
              ElementsAre("3:400", "5:400", "4:200", "1:200", "7:100", "0:100", "6:100", "2:100"));
}

TEST(Contest, EndsOnceTheLeaderStandsAlone) {
  EXPECT_THAT(standings_of(contest_among({0.3, 0.9, 0.5, 0.4})),
              ElementsAre("1:100", "2:100", "3:100", "0:100"));
}

TEST(Contest, SettlesEachGroupToo) {
  EXPECT_THAT(standings_of(contest_among({0.3, 0.9, 0.5, 0.31}, {{0, 3}, {1, 2}})),
              ElementsAre("1:100", "2:100", "3:400", "0:400"));
}

TEST(Contest, EndsWhenTheJobIsStopped) {
  Field field(4);
  EXPECT_FALSE(hold_contest(field, {}, {}, [](auto&&...) { return false; }));
}

// The outcomes are made up: each Shock in the opening hand is worth a tenth of a win.
TEST(Ratings, FindTheCardThatWinsGames) {
  const Deck deck = listed({{"Mountain", 52}, {"Shock", 4}, {"Blaze", 4}});
  const CardId shock = sixth().require("Shock");
  constexpr int kGames = 20'000;
  std::vector<Trials> trials(sixth().size());
  Random random(1);
  double wins = 0;
  for (int seed = 0; seed < kGames; ++seed) {
    const Game dealt(sixth(), deck, deck, seed, 0);
    double chance = 0.4;
    for (const ObjectId card : dealt.state().players[0].hand) {
      if (deck.cards[card - kFirstCard] == shock) chance += 0.1;
    }
    const bool won = random.unit() < chance;
    if (won) ++wins;
    note_trial(trials, dealt, deck, won ? 2 : 0);
  }
  CardRatings ratings;
  ratings.learn(trials, 60, wins / kGames);
  // Half of the cards near the top are in the hand.
  EXPECT_NEAR(ratings.lift(shock), 0.05, 0.012);
  EXPECT_NEAR(ratings.lift(sixth().require("Blaze")), 0, 0.015);
  EXPECT_EQ(ratings.lift(sixth().require("Terror")), 0);
}

}  // namespace
}  // namespace manamill::evolution
