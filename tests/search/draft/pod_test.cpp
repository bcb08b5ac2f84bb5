#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <set>

#include "search/draft/archetype_picker.hpp"
#include "search/draft/pod_table.hpp"
#include "tests/support/sets.hpp"

namespace manamill {
namespace {

std::vector<DraftCard> booster_from(const BoosterGenerator& generator, Random& random) {
  std::vector<DraftCard> booster(generator.size());
  generator.fill(booster, random);
  return booster;
}

/// How many commons, uncommons, rares and mythics.
std::array<int, 4> rarities_in(const CardSet& set, std::span<const DraftCard> cards) {
  std::array<int, 4> counts{};
  for (const DraftCard card : cards) ++counts[static_cast<std::size_t>(set.cards[card].rarity)];
  return counts;
}

TEST(Boosters, OfSixthEditionHaveItsMakeUpWithEveryColourAndNoRepeat) {
  const CardSet& set = sixth_edition();
  const BoosterGenerator generator(set);
  Random random(1);
  std::set<DraftCard> seen;
  for (int count = 0; count < 2000; ++count) {
    const std::vector<DraftCard> booster = booster_from(generator, random);
    ASSERT_EQ(rarities_in(set, booster), (std::array{11, 3, 1, 0}));
    ASSERT_EQ(std::set(booster.begin(), booster.end()).size(), 15U);
    unsigned colors = 0;
    for (const DraftCard card : std::span(booster).first(11)) colors |= set.cards[card].identity;
    ASSERT_EQ(colors, trait::kColors);
    seen.insert(booster.begin(), booster.end());
  }
  EXPECT_EQ(seen.size(), 330U) << "all but the basic lands";
}

TEST(Boosters, OfAnotherSizeDifferInTheirCommons) {
  const CardSet& set = sixth_edition();
  Random random(1);
  EXPECT_EQ(rarities_in(set, booster_from(BoosterGenerator(set, 20), random)),
            (std::array{16, 3, 1, 0}));
  EXPECT_EQ(rarities_in(set, booster_from(BoosterGenerator(set, 8), random)),
            (std::array{4, 3, 1, 0}));
  EXPECT_EQ(booster_from(BoosterGenerator(set, 1), random).size(), 1U);
}

TEST(Boosters, FollowTheWeightsOfLayoutsAndSheets) {
  const CardSet set{.cards = {{"A"}, {"B"}, {"C"}, {"D"}},
                    .sheets = {{.entries = {{0, 1}, {1, 3}}, .repeats = true},
                               {.entries = {{2, 1}, {3, 1}}, .fixed = true}},
                    .layouts = {{4, {{0, 2}}}, {1, {{1, 2}}}}};
  const BoosterGenerator generator(set);
  Random random(1);
  std::map<std::vector<DraftCard>, double> shares;
  for (int count = 0; count < 10'000; ++count) shares[booster_from(generator, random)] += 1e-4;
  EXPECT_EQ(shares.size(), 5U);
  EXPECT_NEAR((shares[{2, 3}]), 0.2, 0.015);
  EXPECT_NEAR((shares[{1, 1}]), 0.8 * 9 / 16, 0.015);
  EXPECT_NEAR((shares[{0, 0}]), 0.8 / 16, 0.01);
}

TEST(Boosters, RepeatCardsOnlyWhereASheetIsTooSmall) {
  CardSet set{.cards = {{"A"}, {"B"}}};
  add_classic_boosters(set);
  Random random(1);
  EXPECT_EQ(booster_from(BoosterGenerator(set), random).size(), 15U);
  EXPECT_THAT(booster_from(BoosterGenerator(set, 2), random), testing::UnorderedElementsAre(0, 1));
}

TEST(Pods, PassLeftThenRightThenLeft) {
  const BoosterGenerator generator(sixth_edition(), 7);
  PodTable table(generator, 5, 3);
  table.add_picker(*random_picker_source(), sixth_edition().names(), 1);
  const PodRecord pod = table.draft(1, 0, true);

  std::map<std::array<int, 3>, std::multiset<DraftCard>> shown;
  std::map<std::array<int, 3>, std::multiset<DraftCard>> passed;
  for (int seat = 0; seat < 5; ++seat) {
    pod.for_each_turn(table.shape(), seat, [&](const PickTurn& turn, DraftCard taken) {
      std::multiset<DraftCard> pack(turn.pack.begin(), turn.pack.end());
      if (turn.pick_number > 0) shown[{turn.pack_number, turn.pick_number, seat}] = pack;
      ASSERT_TRUE(pack.extract(taken));
      const int neighbour = (seat + (turn.pack_number == 1 ? 4 : 1)) % 5;
      if (!pack.empty()) passed[{turn.pack_number, turn.pick_number + 1, neighbour}] = pack;
    });
  }
  EXPECT_EQ(shown.size(), 5U * 3 * 6);
  EXPECT_EQ(shown, passed);
}

TEST(Pods, RecordThePreferencesThatEachPickWasMadeBy) {
  const CardSet& set = sixth_edition();
  const ArchetypeSource source(default_archetype_weights(set));
  const BoosterGenerator generator(set);
  PodTable table(generator, 2, 3);
  table.add_picker(source, set.names());
  table.add_picker(*random_picker_source(), set.names());
  const PodRecord pod = table.draft(3, 4, true);
  EXPECT_EQ(pod.picks, table.draft(3, 4).picks);
  EXPECT_NE(pod.picks, table.draft(3, 5).picks);

  std::vector<float> expected(10, 1);
  pod.for_each_turn(table.shape(), 0, [&](const PickTurn& turn, DraftCard taken) {
    const auto logged = std::span(pod.preferences).subspan(turn.pool.size() * 10, 10);
    EXPECT_EQ(std::vector(logged.begin(), logged.end()), expected);
    for (std::size_t at = 0; at < 10; ++at) expected[at] += source.weights().row(taken)[at];
  });
  EXPECT_TRUE(std::isnan(pod.preferences.back())) << "the random seat has none";
}

}  // namespace
}  // namespace manamill
