#include "search/evolution/breeding.hpp"

#include <gmock/gmock.h>

#include "search/evolution/archive.hpp"
#include "search/evolution/operators.hpp"
#include "tests/search/evolution/decks.hpp"

namespace manamill::evolution {
namespace {

/// Checks the constraints from their definitions, without Legality.
void expect_within(const Constraints& constraints, const Deck& deck) {
  ASSERT_EQ(deck.cards.size(), constraints.size);
  const CardCounts held = count_cards(deck.cards);
  for (const auto& [card, copies] : constraints.required) ASSERT_GE(copies_in(held, card), copies);
  ManaMask made = 0;
  for (const auto& [id, copies] : held) {
    SCOPED_TRACE(sixth().name(id));
    const Card& card = sixth().card(id);
    ASSERT_FALSE(constraints.banned.contains(id) || sixth().is_token(id));
    ASSERT_EQ(card.cost_colors & ~constraints.colors, 0);
    if (is_land(card)) made |= colors_made(card);
    if (is_basic_land(card)) continue;
    ASSERT_LE(copies, constraints.copies);
    ASSERT_LE(copies, constraints.owned ? copies_in(*constraints.owned, id) : copies);
  }
  const Profile profile = profile_of(sixth(), deck.cards);
  ASSERT_GE(profile.lands, constraints.size * 3 / 10);
  ASSERT_LE(profile.lands, constraints.size / 2);
  ASSERT_EQ(profile.colors & ~made, 0) << "a colour has no land";
}

TEST(Operators, KeepEveryDeckLegalAndCastable) {
  const std::vector<Constraints> cases = {
      {},
      {.size = 40, .colors = parse_colors("UG")},
      {.size = 100, .copies = 1},
      {.copies = 60, .colors = parse_colors("R")},
      {.colors = 0},
      {.banned = named({"Mountain", "Swamp", "Shock"})},
      {.required = counts({{"Shock", 4}, {"Terror", 2}, {"Exile", 1}, {"City of Brass", 3}})},
      {.required = counts({{"Island", 9}, {"Shock", 4}})},
      {.size = 40,
       .copies = 10,
       .owned = counts({{"Shock", 7}, {"Terror", 7}, {"Grizzly Bears", 6}, {"Brushland", 1}})}};
  for (std::size_t number = 0; number < cases.size(); ++number) {
    SCOPED_TRACE(number);
    const Legality legality(sixth(), cases[number]);
    Random random(number);
    const BreedingContext bench{legality, {}, random};
    Deck deck = random_deck(bench);
    for (int step = 0; step < 300 && !HasFailure(); ++step) {
      const Deck stranger = random_deck(bench);
      expect_within(cases[number], stranger);
      deck = step % 10 == 0 ? cross(bench, deck, stranger) : mutate(bench, deck);
      expect_within(cases[number], deck);
    }
  }
}

struct Breeding : testing::Test {
  [[nodiscard]] static std::size_t distinct_in(const Field& field) {
    std::set<std::vector<CardId>> lists;
    for (const Contender& contender : field) lists.insert(contender.deck.cards);
    return lists.size();
  }

  Legality legality{sixth(), {}};
  CardRatings ratings;
  Random random{1};
  BreedingContext bench{legality, ratings, random};
};

TEST_F(Breeding, CanReachEveryCard) {
  std::set<CardId> seen;
  for (int deck = 0; deck < 3000; ++deck) {
    for (const CardId card : mutate(bench, random_deck(bench)).cards) seen.insert(card);
  }
  EXPECT_EQ(seen.size(), legality.spells().size() + legality.lands().size());
}

TEST_F(Breeding, CrossesTheCardsOfBothParents) {
  const Deck mother = listed({{"Mountain", 24}, {"Shock", 36}});
  const Deck father = listed({{"Mountain", 24}, {"Blaze", 18}, {"Goblin Hero", 18}});
  const Legality loose(sixth(), {.copies = 36});
  std::set<CardCounts> children;
  for (int child = 0; child < 50; ++child) {
    children.insert(count_cards(cross({loose, ratings, random}, mother, father).cards));
  }
  EXPECT_THAT(children, testing::UnorderedElementsAre(
                            count_cards(mother.cards), count_cards(father.cards),
                            counts({{"Mountain", 24}, {"Shock", 18}, {"Blaze", 18}}),
                            counts({{"Mountain", 24}, {"Shock", 18}, {"Goblin Hero", 18}})));
}

TEST_F(Breeding, CutsWhatIsRatedWorst) {
  const Deck deck = stock("red-aggro");
  const auto is_spell = [](CardId card) { return !is_land(sixth().card(card)); };
  const CardId dud = *std::find_if(deck.cards.begin(), deck.cards.end(), is_spell);
  const auto times_cut = [&] {
    int times = 0;
    for (int mutant = 0; mutant < 200; ++mutant) {
      if (!count_cards(mutate(bench, deck).cards).contains(dud)) ++times;
    }
    return times;
  };
  EXPECT_LT(times_cut(), 60);
  ratings.by_card[dud] = {.covariance = -2000, .weight = 10000};
  EXPECT_GT(times_cut(), 110);
}

TEST_F(Breeding, SelectsTheBestOfItsDraws) {
  const Field ranked = first_field(bench, {.population = 2}, {});
  const auto share_of_best = [&](int tournament) {
    double share = 0;
    for (int draw = 0; draw < 4000; ++draw) {
      if (&select_parent(ranked, tournament, random) == &ranked.front().deck) share += 1.0 / 4000;
    }
    return share;
  };
  EXPECT_NEAR(share_of_best(1), 0.5, 0.03);
  EXPECT_NEAR(share_of_best(3), 0.875, 0.03);
}

TEST_F(Breeding, KeepsStartingDecksAndElitesAndMakesNoTwins) {
  const BreedingSettings settings{.population = 30, .elites = 3};
  Field first = first_field(bench, settings, {stock("red-aggro")});
  EXPECT_EQ(first.front().deck.cards, stock("red-aggro").cards);
  EXPECT_EQ(distinct_in(first), 30);

  first.front().games = 10;
  const Field second = next_field(bench, settings, first);
  EXPECT_EQ(second.size(), 30);
  EXPECT_EQ(distinct_in(second), 30);
  EXPECT_EQ(second.front().games, 0);
  for (int place = 0; place < 3; ++place) {
    EXPECT_EQ(second[place].deck.cards, first[place].deck.cards);
  }
}

TEST_F(Breeding, GivesChildrenToAColourThatIsBehind) {
  Field ranked(30, {stock("black-midrange")});
  ranked.push_back({stock("white-aggro")});
  const std::vector<Field> lineages = lineages_of(sixth(), ranked);
  ASSERT_EQ(lineages.size(), 2);
  EXPECT_EQ(lineages[0].size(), 30);

  // Selection over the whole field would almost never pick the last deck of 31.
  int heirs = 0;
  for (const Contender& child : next_field(bench, {.population = 200}, ranked)) {
    const CardCounts counts = count_cards(child.deck.cards);
    const auto has = [&](const char* name) { return counts.contains(sixth().require(name)); };
    heirs += has("Crusade") && has("Tundra Wolves") && has("Longbow Archer") ? 1 : 0;
  }
  EXPECT_GT(heirs, 12);
}

TEST_F(Breeding, KeepsTheBestOfEachNiche) {
  const Field ranked = {{listed({{"Mountain", 24}, {"Shock", 36}})},
                        {listed({{"Mountain", 24}, {"Raging Goblin", 36}})},
                        {listed({{"Mountain", 24}, {"Goblin Hero", 36}})},
                        {listed({{"Mountain", 24}, {"Fire Elemental", 36}})},
                        {listed({{"Mountain", 24}, {"Shock", 35}, {"Terror", 1}})}};
  EXPECT_THAT(group_by_niche(sixth(), ranked),
              testing::UnorderedElementsAreArray(
                  std::vector<std::vector<std::size_t>>{{0, 1}, {2}, {3}, {4}}));
  const Field next = next_field(bench, {.population = 10, .diverse = true}, ranked);
  ASSERT_EQ(next.size(), 14);
  EXPECT_EQ(next[0].deck.cards, ranked[0].deck.cards);
  for (int place = 1; place < 4; ++place) {
    EXPECT_EQ(next[place].deck.cards, ranked[place + 1].deck.cards);
  }
}

}  // namespace
}  // namespace manamill::evolution
