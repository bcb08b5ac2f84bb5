#include <gmock/gmock.h>

#include <numeric>

#include "engine/draft/card_names.hpp"
#include "engine/library/card_library.hpp"
#include "search/draft/archetype_picker.hpp"
#include "search/draft/card_worth.hpp"
#include "search/draft/pick_style.hpp"
#include "search/draft/pod_table.hpp"
#include "tests/support/sets.hpp"

namespace manamill {
namespace {

struct DraftBuilding : testing::Test {
  [[nodiscard]] DraftCard card(const char* name) const {
    return CardNames(set.names()).find(name).value_or(0);
  }
  [[nodiscard]] std::vector<DraftCard> pool_of(
      std::initializer_list<std::pair<int, const char*>> lines) const {
    std::vector<DraftCard> pool;
    for (const auto& [copies, name] : lines) pool.insert(pool.end(), copies, card(name));
    return pool;
  }

  const CardSet& set = sixth_edition();
  std::vector<Points> worths = judged_worths(set, built_in_pool());
  DeckBuilder builder{set, worths};
};

TEST_F(DraftBuilding, PlaysTheBestTwoColoursWithLandsToMatch) {
  const DraftDeck deck = builder.build(pool_of({{16, "Trained Armodon"},
                                                {8, "Wind Drake"},
                                                {3, "Shock"},
                                                {6, "Tranquility"},
                                                {12, "Circle of Protection: Red"}}));
  EXPECT_EQ(deck.cards, pool_of({{16, "Trained Armodon"}, {8, "Wind Drake"}}));
  // 8 and 32 symbols, each raised by a sixth of all 40, share 16 lands as 4.4 and 11.6.
  EXPECT_THAT(deck.basics, testing::ElementsAre(0, 4, 0, 0, 12));
}

TEST_F(DraftBuilding, TakesOnlyLandsThatServeTwoOfItsColours) {
  const DraftDeck deck = builder.build(
      pool_of({{12, "Grizzly Bears"}, {12, "Shock"}, {1, "Karplusan Forest"}, {1, "Brushland"}}));
  EXPECT_THAT(deck.cards, testing::Contains(card("Karplusan Forest")));
  EXPECT_THAT(deck.cards, testing::Not(testing::Contains(card("Brushland"))));
}

TEST_F(DraftBuilding, KeepsTheCurveLow) {
  const DraftDeck deck = builder.build(pool_of({{20, "Air Elemental"}, {20, "Wind Drake"}}));
  EXPECT_EQ(std::ranges::count(deck.cards, card("Air Elemental")), 7);
}

TEST_F(DraftBuilding, MakesFortyCastableCardsOfAnyPoolInAnyOrder) {
  Random random(5);
  for (std::size_t size = 0; size < 120; ++size) {
    std::vector<DraftCard> pool(size);
    for (DraftCard& place : pool) place = static_cast<DraftCard>(random.below(335));
    const DraftDeck deck = builder.build(pool);
    EXPECT_EQ(std::accumulate(deck.basics.begin(), deck.basics.end(), deck.cards.size()), 40U);
    for (const DraftCard played : deck.cards) {
      EXPECT_LE(std::ranges::count(deck.cards, played), std::ranges::count(pool, played));
      EXPECT_TRUE(set.cards[played].is("Land") ||
                  casting_needs(set.cards[played]).met_by(deck.colors));
    }
    random.shuffle(std::span(pool));
    EXPECT_EQ(builder.build(pool).cards, deck.cards);
  }
}

TEST_F(DraftBuilding, PrefersRemovalAndCreaturesToNarrowCards) {
  for (const char* good : {"Terror", "Pacifism", "Blaze", "Air Elemental", "Grizzly Bears"}) {
    for (const char* narrow : {"Stone Rain", "Circle of Protection: Red", "Tranquility", "Fog"}) {
      EXPECT_GT(worths[card(good)], worths[card(narrow)]) << good << " and " << narrow;
    }
  }
}

TEST_F(DraftBuilding, TakesItsRatingsFromAPicker) {
  const ArchetypeSource source({{"Fog", "Terror"}, {"any"}, {5, -5}});
  const std::vector<Points> rated = picker_worths(set, source);
  EXPECT_GT(rated[card("Fog")], rated[card("Shock")]);
  EXPECT_GT(rated[card("Shock")], rated[card("Terror")]);
}

TEST_F(DraftBuilding, AStyleMovesTowardsWhatTheJudgeRewards) {
  const std::vector<double> values(worths.begin(), worths.end());
  const PickStyle blind{{0, 0, 0, 0, 0}};
  for (const double sign : {1.0, -1.0}) {
    const auto scorer = [&](const DraftDeck& deck) {
      double total = 0;
      for (const DraftCard played : deck.cards) total += sign * values[played] / 1000;
      return total;
    };
    const PickStyle next = improved_style({&set, values, worths}, blind, builder, scorer, 1);
    EXPECT_GT(sign * next.knobs[PickStyle::Power], 0.1);
  }
}

TEST(CastingNeedsOfCosts, KnowHybridPhyrexianAndMissingOnes) {
  const CastingNeeds needs = casting_needs({.mana_cost = "{X}{10}{W/U}{2/B}{G/P}{R}"});
  EXPECT_EQ(needs.mana_value, 17);
  EXPECT_THAT(needs.symbols, testing::ElementsAre(0b00011, 0b01000));
  EXPECT_TRUE(needs.met_by(0b01010));
  EXPECT_FALSE(needs.met_by(0b10111));
  EXPECT_THAT(casting_needs({.identity = 0b10100}).symbols, testing::ElementsAre(4, 16));
}

}  // namespace
}  // namespace manamill
