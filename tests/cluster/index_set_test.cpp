#include "cluster/work/index_set.hpp"

#include <gtest/gtest.h>

namespace manamill {
namespace {

TEST(IndexSet, GivesTheLowestRunFirst) {
  IndexSet set({10, 20});
  set.add({2, 4});
  EXPECT_EQ(set.size(), 12);
  EXPECT_EQ(set.take(5), (IndexRange{2, 4}));
  EXPECT_EQ(set.take(5), (IndexRange{10, 15}));
  EXPECT_EQ(set.take(9), (IndexRange{15, 20}));
  EXPECT_TRUE(set.take(1).empty());
}

TEST(IndexSet, RemovesEachIndexOnce) {
  IndexSet set({0, 10});
  for (const unsigned index : {0, 9, 4, 5}) EXPECT_TRUE(set.remove(index));
  for (const unsigned index : {0, 9, 4, 10}) EXPECT_FALSE(set.remove(index));
  EXPECT_EQ(set.take(99), (IndexRange{1, 4}));
  EXPECT_EQ(set.take(99), (IndexRange{6, 9}));
  EXPECT_TRUE(set.empty());
}

TEST(IndexSet, JoinsRunsThatTouch) {
  IndexSet set({0, 2});
  for (const IndexRange range : {IndexRange{6, 8}, {2, 3}, {5, 6}, {10, 11}, {3, 5}})
    set.add(range);
  EXPECT_EQ(set.runs(), (std::vector<IndexRange>{{0, 8}, {10, 11}}));
  EXPECT_EQ(set.size(), 9);
}

TEST(IndexSet, RemovesAnotherWhollyOrNotAtAll) {
  IndexSet set({0, 10});
  IndexSet others({0, 2});
  others.add({4, 6});
  EXPECT_TRUE(set.remove_all(others));
  others = IndexSet({2, 3});
  others.add({5, 8});
  EXPECT_FALSE(set.remove_all(others));
  EXPECT_EQ(set.runs(), (std::vector<IndexRange>{{2, 4}, {6, 10}}));
  EXPECT_EQ(set.size(), 6);
}

}  // namespace
}  // namespace manamill
