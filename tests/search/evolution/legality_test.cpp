#include <gmock/gmock.h>

#include "search/evolution/mana_base.hpp"
#include "tests/search/evolution/decks.hpp"
#include "tests/support/refusal.hpp"

namespace manamill::evolution {
namespace {

std::string refusal_to(const Constraints& constraints) {
  return refusal_of([&] { return Legality(sixth(), constraints); });
}

TEST(Legality, SaysWhyARequiredCardCannotBeHad) {
  const CardCounts shocks = counts({{"Shock", 3}});
  const std::string must = "every deck must have 3 Shock, but ";
  EXPECT_EQ(refusal_to({.banned = named({"Shock"}), .required = shocks}), must + "it is banned");
  EXPECT_EQ(refusal_to({.colors = parse_colors("uw"), .required = shocks}),
            must + "it is outside the colours WU");
  EXPECT_EQ(refusal_to({.copies = 2, .required = shocks}), must + "the limit is 2 of a card");
  EXPECT_EQ(refusal_to({.owned = counts({{"Shock", 1}}), .required = shocks}),
            must + "the pool has only 1");
  EXPECT_EQ(refusal_to({.owned = CardCounts{}, .required = shocks}),
            must + "it is not in the pool");
  EXPECT_EQ(refusal_to({.owned = shocks, .banned = named({"Mountain"}), .required = shocks}),
            must + "no allowed land pays for it");
}

TEST(Legality, RefusesTooFewCardsAndTooManyRequired) {
  const std::string none = "no deck of 60 cards with 18 to 30 lands can be made: ";
  EXPECT_EQ(refusal_to({.copies = 40, .owned = counts({{"Shock", 29}})}),
            none + "the allowed cards come to 29 spells and enough lands");
  EXPECT_EQ(refusal_to({.copies = 40, .owned = counts({{"Shock", 30}})}), "(accepted)");
  EXPECT_EQ(refusal_to({.copies = 50,
                        .colors = parse_colors("R"),
                        .owned = counts({{"Shock", 50}, {"Dwarven Ruins", 17}}),
                        .banned = named({"Mountain"})}),
            none + "the allowed cards come to 50 spells and 17 lands");
  EXPECT_EQ(refusal_to({.copies = 50, .required = counts({{"Shock", 43}})}),
            none + "43 spells and 0 lands are required");
  EXPECT_EQ(refusal_to({.required = counts({{"Swamp", 31}})}),
            none + "0 spells and 31 lands are required");
}

TEST(Legality, ObjectsToIllegalDecksAlone) {
  const Legality open(sixth(), {});
  for (const std::string& name : stock_deck_names()) {
    EXPECT_EQ(open.objection_to(stock(name)), std::nullopt) << name;
  }
  EXPECT_EQ(open.objection_to(listed({{"Mountain", 40}})), "has 40 cards, but the size is 60");
  EXPECT_EQ(open.objection_to(listed({{"Mountain", 55}, {"Shock", 5}})),
            "has 5 Shock, but the limit is 4 of a card");
  const Legality strict(sixth(), {.required = counts({{"Shock", 2}})});
  EXPECT_EQ(strict.objection_to(listed({{"Mountain", 59}, {"Shock", 1}})),
            "has 1 Shock, but must have 2");
}

TEST(Colors, AreReadAndWritten) {
  EXPECT_EQ(color_letters(parse_colors("gRw")), "WRG");
  EXPECT_EQ(color_letters(parse_colors("C")), "C");
  EXPECT_THAT(refusal_of([] { return parse_colors("red"); }), testing::HasSubstr("not 'red'"));
}

CardCounts basics_and(std::initializer_list<std::pair<const char*, int>> more = {}) {
  CardCounts supply = counts(more);
  for (const CardId land : named({"Plains", "Island", "Swamp", "Mountain", "Forest"})) {
    supply[land] = 60;
  }
  return supply;
}

TEST(ManaBase, FollowsTheManaSymbolsAndFavoursASplash) {
  const auto lands_for = [](const Deck& deck, int count) {
    return choose_lands(sixth(), deck.cards, count, basics_and());
  };
  EXPECT_EQ(lands_for(listed({{"Shock", 36}}), 24), counts({{"Mountain", 24}}));
  EXPECT_EQ(lands_for(listed({{"Shock", 18}, {"Terror", 18}}), 24),
            counts({{"Mountain", 12}, {"Swamp", 12}}));
  EXPECT_EQ(lands_for(listed({{"Shock", 32}, {"Terror", 4}}), 24),
            counts({{"Mountain", 19}, {"Swamp", 5}}));
  EXPECT_EQ(lands_for(listed({{"Shock", 18}, {"Terror", 18}, {"Dwarven Ruins", 4}}), 20),
            counts({{"Mountain", 8}, {"Swamp", 12}}));
  EXPECT_EQ(total_of(lands_for(listed({{"Ornithopter", 36}}), 24)), 24);
}

TEST(ManaBase, TakesPainOnlyForTwoColoursAndKeepsToItsSupply) {
  const CardCounts supply = basics_and({{"Sulfurous Springs", 2}, {"Dwarven Ruins", 4}});
  EXPECT_EQ(choose_lands(sixth(), listed({{"Shock", 23}}).cards, 17, supply),
            counts({{"Mountain", 17}}));
  EXPECT_EQ(choose_lands(sixth(), listed({{"Shock", 12}, {"Terror", 12}}).cards, 16, supply),
            counts({{"Mountain", 7}, {"Swamp", 7}, {"Sulfurous Springs", 2}}));
  EXPECT_EQ(choose_lands(sixth(), listed({{"Shock", 23}}).cards, 17, counts({{"Mountain", 3}})),
            counts({{"Mountain", 3}}));
}

TEST(ManaBase, GrowsWithTheCurve) {
  EXPECT_EQ(lands_wanted(60, 3), 24);
  EXPECT_EQ(lands_wanted(40, 3), 16);
  EXPECT_EQ(lands_wanted(60, 1.5), 21);
  EXPECT_EQ(lands_wanted(60, 12), 30);
}

}  // namespace
}  // namespace manamill::evolution
