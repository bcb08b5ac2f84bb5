#include <gmock/gmock.h>

#include <map>

#include "engine/core/fixed_list.hpp"
#include "engine/core/object_set.hpp"
#include "engine/core/random.hpp"
#include "engine/core/spelling.hpp"

namespace manamill {
namespace {

using testing::ElementsAre;

TEST(ObjectSet, IteratesInOrderAcrossEmptyWords) {
  ObjectSet set;
  for (const ObjectId id : {254, 0, 63, 192}) set.add(id);
  std::vector<int> ids;
  for (const ObjectId id : set) ids.push_back(id);
  EXPECT_THAT(ids, ElementsAre(0, 63, 192, 254));
  EXPECT_EQ(set.nth(2), 192);
  EXPECT_EQ(set.nth(4), kNoObject);
  EXPECT_EQ((ObjectSet::all() - set).size(), 251);
  EXPECT_TRUE(ObjectSet::of(kNoObject).empty());
}

TEST(FixedList, KeepsItsOrderThroughInsertsAndErasures) {
  FixedList<int, 4> list;
  list.push_back(2);
  list.insert(0, 1);
  list.insert(2, 4);
  list.insert(2, 3);
  EXPECT_TRUE(list.full());
  list.erase(1);
  list.erase_if([](int item) { return item == 4; });
  EXPECT_THAT(std::vector(list.begin(), list.end()), ElementsAre(1, 3));
}

TEST(Random, IsSplitMix64) {
  // The first outputs of the published generator from a state of 0, which seed 0 gives.
  Random random(0);
  EXPECT_EQ(random.next(), 0xE220A8397B1DCDAFULL);
  EXPECT_EQ(random.next(), 0x6E789E6AA1B965F4ULL);
}

TEST(Random, ShufflesIntoEveryOrderEquallyOften) {
  Random random(5);
  std::map<std::array<int, 4>, int> counts;
  for (int round = 0; round < 24000; ++round) {
    std::array<int, 4> items{0, 1, 2, 3};
    random.shuffle(std::span<int>(items));
    ++counts[items];
  }
  double chi_squared = 0;
  for (const auto& [order, count] : counts)
    chi_squared += (count - 1000.0) * (count - 1000.0) / 1000;
  EXPECT_EQ(counts.size(), 24U);
  EXPECT_LT(chi_squared, 49.7);  // The 99.9th percentile at 23 degrees of freedom.
}

TEST(Spelling, FoldsNamesAndSuggestsOnlyNearOnes) {
  EXPECT_EQ(fold_name("  ÆTHER \t Flash "), "aether flash");
  EXPECT_EQ(fold_name("Zur’s Weirding"), "zur's weirding");
  const std::vector<std::string> known{"Shock", "Terror"};
  EXPECT_EQ(suggestion("teror", known), " (did you mean 'Terror'?)");
  EXPECT_EQ(suggestion("Armageddon", known), "");
}

}  // namespace
}  // namespace manamill
