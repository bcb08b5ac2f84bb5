#include <fmt/format.h>
#include <gmock/gmock.h>

#include <bit>
#include <set>

#include "engine/draft/boosters.hpp"
#include "io/sets/set_file.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill::cube_test {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Names = std::vector<std::string>;

LoadedSet sample(const std::string& name) {
  return read_set_file(MANAMILL_SOURCE_DIR "/tests/io/lists/files/" + name, built_in_pool());
}

LoadedSet read(const std::string& text, const std::string& booster = "") {
  const ScratchFolder folder;
  folder.write("set", text);
  return read_set_file(folder / "set", built_in_pool(), booster);
}

std::string refusal(const std::string& text) {
  return refusal_of([&] { return read(text); });
}

Names printed(const CardSet& set) {
  const BoosterGenerator generator(set);
  Names names;
  for (std::size_t card = 0; card < set.cards.size(); ++card) {
    if (generator.prints(card)) names.push_back(set.cards[card].name);
  }
  return names;
}

/// The cards of a pod's boosters, by round and seat.
Names dealt(const CardSet& set, int seats, int rounds, std::uint64_t seed = 1) {
  const BoosterGenerator generator(set);
  std::vector<DraftCard> cards(generator.size() * seats * rounds);
  Random random(seed);
  generator.fill(cards, random, seats);
  Names names;
  for (const DraftCard card : cards) names.push_back(set.cards[card].name);
  return names;
}

TEST(Cubes, WhatAFileSetsAsideIsNotDealt) {
  const Names commons = printed(sample("cube-singleton.txt").set);
  ASSERT_EQ(commons.size(), 20U);
  for (const char* file :
       {"cube-maybeboard.txt", "cube-maybeboard.csv", "not-in-boosters.csv", "collection.csv"}) {
    EXPECT_EQ(printed(sample(file).set), commons) << file;
  }
  EXPECT_THAT(sample("cube-maybeboard.csv").warnings, ElementsAre(HasSubstr("left out (3)")));
  EXPECT_EQ(sample("cube-maybeboard.csv").set.collation, Collation::Cube);
  EXPECT_THAT(sample("collection.csv").set.copies, testing::Each(2));
  for (const char* text : {
           "0 Maro\n1 Shock\n",
           "# Mainboard\nShock\n\n# basics\nForest\n",
           "```\n// Cards\n{\"name\": \"Shock\"}\n{\"name\": \"Maro\", \"count\": 0}\n```\n",
           R"([{"name": "Maro", "count": 0}, {"name": "Shock", "count": 1}])",
           R"({"cards": {"mainboard": [{"details": {"name": "Shock"}}], "maybeboard": ["Maro"]}})",
           R"([{"name": "Maro", "booster": false}, {"name": "Shock", "booster": false},
               {"name": "Shock", "booster": true}])",
       }) {
    EXPECT_THAT(printed(read(text).set), ElementsAre("Shock")) << text;
  }
  EXPECT_THAT(printed(read("name,is_booster\nMaro,False\nShock,False\nForest,True\n").set),
              ElementsAre("Maro", "Shock"));
}

TEST(Cubes, SetsHaveTheHeadingsAndFormatsOfDecks) {
  for (const char* file : {"set-camel-case.csv", "set-colour.csv", "set-card-name.csv"}) {
    const auto [set, warnings] = sample(file);
    EXPECT_THAT(set.cards,
                ElementsAre(FieldsAre("Bar", testing::_, testing::_, trait::kGreen, Rarity::Common),
                            FieldsAre("Foo", testing::_, testing::_, trait::kRed, Rarity::Rare)));
    EXPECT_THAT(warnings, IsEmpty()) << file;
  }
  EXPECT_THAT(sample("set-forge.dck").set.names(), ElementsAre("Shock", "Terror"));
  EXPECT_THAT(read("[Creatures (1)]\n1 Maro\n[Burn (3)]\n3 Shock\n").set.copies, ElementsAre(1, 3));
  EXPECT_THAT(read(R"({"main": {"Maro": 1, "Shock": 3}})").set.copies, ElementsAre(1, 3));
  EXPECT_THAT(read("Name,Rarity,Hue\nFoo (Big),rare,R\n").warnings,
              ElementsAre(HasSubstr("'Foo (Big)' has no colours"), HasSubstr("over: 'Hue'")));
  EXPECT_THAT(read("Name,Stock\nShock,3\n").warnings, ElementsAre(HasSubstr("column 'Stock'")));
  EXPECT_THAT(read(R"([{"name": "Shock", "rarity": "common", "n": 3}])").warnings,
              ElementsAre(HasSubstr("the key 'n'")));
  EXPECT_THAT(refusal("Rarity,Color\nrare,R\n"), HasSubstr("set:1: no column is called Name"));
}

TEST(Cubes, DraftmancersSlotsEachDealTheirOwnCardsOnce) {
  const CardSet set = sample("cube-draftmancer.txt").set;
  const Names rares{"Archangel", "Maro", "Nightmare"};
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Names cards = dealt(set, 3, 1, seed);
    ASSERT_EQ(cards.size(), 15U);
    EXPECT_THAT((Names{cards[4], cards[9], cards[14]}), testing::UnorderedElementsAreArray(rares));
    EXPECT_EQ(std::set(cards.begin(), cards.end()).size(), 15U);
  }
  EXPECT_FALSE(BoosterGenerator(set).shortage(3, 1));
  EXPECT_THAT(BoosterGenerator(set).shortage(2, 2), testing::Optional(FieldsAre(1, 3, 4)));
}

TEST(Cubes, DraftmancersSettingsAndCustomCardsAreRead) {
  const auto [set, warnings] = read(R"([CustomCards]
[{"name": "Foo", "rarity": "rare", "mana_cost": "{R}", "type": "Instant"},]
[Settings]
{"withReplacement": true, "boostersPerPlayer": 4, "predeterminedLayouts": ["A", "B"],
 "layouts": {"A": {"weight": 1, "slots": {"X": 1,}},
             "B": {"slots": [{"name": "S", "count": 1, "sheets": [{"name": "Y"}]}]}}}
[X]
Foo
[Y]
Shock F
[Z]
Maro
)");
  EXPECT_THAT(set.cards[0], FieldsAre("Foo", "{R}", "Instant", trait::kRed, Rarity::Rare));
  EXPECT_THAT(dealt(set, 2, 3), ElementsAre("Foo", "Foo", "Shock", "Shock", "Foo", "Foo"));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("'boostersPerPlayer'"), HasSubstr("sheet 'Z'")));

  EXPECT_THAT(refusal("[A(1)]\nShock\n[A(2)]\nFog\n"), HasSubstr("set:3: the sheet 'A' is given"));
  EXPECT_THAT(refusal("[A(1)]\nShock\n[B(2)]\n"), HasSubstr("'B' is missing or empty"));
  EXPECT_THAT(refusal("[Settings]\n{\n\"a\"}\n[A]\nShock\n"), HasSubstr("set:3: not JSON"));
}

TEST(Cubes, ASheetThatChanceEmptiesBorrowsFromAnother) {
  const CardSet set =
      read("[Layouts]\n- Plain (1)\n1 A\n- Lucky (1)\n1 B\n[A]\n2 Shock\n[B]\nMaro\nFog\n").set;
  ASSERT_FALSE(BoosterGenerator(set).shortage(4, 1));
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    EXPECT_THAT(dealt(set, 4, 1, seed),
                testing::UnorderedElementsAre("Shock", "Shock", "Maro", "Fog"));
  }
}

TEST(Cubes, EveryCopyIsAsLikelyWhateverItsRarity) {
  const CardSet set = read("# mainboard\n20 Shock\n10 Maro\n").set;
  double maros = 0;
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    maros += static_cast<double>(std::ranges::count(dealt(set, 1, 1, seed), "Maro")) / 2000;
  }
  EXPECT_NEAR(maros, 5, 0.15);
  EXPECT_EQ(read("# mainboard\nShock\n", "rarity").set.collation, Collation::Printed);
  EXPECT_EQ(read("name,rarity\nShock,common\n", "cube").set.collation, Collation::Cube);
}

TEST(Cubes, JsonLinesAreReadUpToTheLimitAndNoFurther) {
  const auto lines = [](std::size_t count) {
    std::string text;
    for (std::size_t card = 0; card < count; ++card) {
      text += fmt::format(R"({{"name": "C{}", "rarity": "rare"}})"
                          "\n",
                          card);
    }
    return text;
  };
  EXPECT_EQ(read(lines(kMostSetCards)).set.cards.size(), kMostSetCards);
  EXPECT_THAT(refusal(lines(200'000) + "{never reached"), HasSubstr("over 30000 different cards"));
}

/// How often each card comes in a booster of that size, from one balanced sheet.
std::vector<double> rates_of(CardSet set, int size, unsigned sure_colors) {
  constexpr int kBoosters = 20'000;
  add_classic_boosters(set);
  const BoosterGenerator generator(set, size);
  std::vector<double> rates(set.cards.size());
  std::vector<DraftCard> booster(size);
  Random random(1);
  int faulty = 0;
  for (int count = 0; count < kBoosters; ++count) {
    generator.fill(booster, random);
    unsigned colors = 0;
    for (const DraftCard card : booster) {
      rates[card] += 1.0 / kBoosters;
      if (!set.cards[card].is("Land") && std::has_single_bit(set.cards[card].identity)) {
        colors |= set.cards[card].identity;
      }
    }
    std::ranges::sort(booster);
    const bool repeats = std::ranges::adjacent_find(booster) != booster.end();
    faulty += repeats || (colors & sure_colors) != sure_colors ? 1 : 0;
  }
  EXPECT_EQ(faulty, 0);
  return rates;
}

/// So many cards of each colour, then gold ones and white lands.
CardSet commons(const std::array<int, 7>& counts) {
  constexpr std::array<ManaMask, 7> kIdentities{1, 2, 4, 8, 16, 3, 1};
  CardSet set;
  for (std::size_t kind = 0; kind < counts.size(); ++kind) {
    set.cards.insert(set.cards.end(), counts[kind],
                     {.type_line = kind == 6 ? "Land" : "Instant", .identity = kIdentities[kind]});
  }
  return set;
}

TEST(ColorBalance, KeepsEveryCardsRate) {
  using Case = std::tuple<std::array<int, 7>, int, unsigned>;
  for (const auto& [counts, size, sure] :
       {Case{{12, 10, 10, 10, 8, 10, 10}, 10, 0b11111}, Case{{4, 4, 4, 4, 3, 1, 0}, 11, 0b11111},
        Case{{12, 12, 12, 12, 2, 10, 0}, 6, 0b01111}, Case{{4, 4, 4, 4, 4, 0, 0}, 5, 0b11111}}) {
    const CardSet set = commons(counts);
    EXPECT_THAT(
        rates_of(set, size, sure),
        testing::Each(testing::DoubleNear(size / static_cast<double>(set.cards.size()), 0.014)));
  }
}

}  // namespace
}  // namespace manamill::cube_test
