#include <gmock/gmock.h>

#include <bit>
#include <map>
#include <set>

#include "engine/library/card_library.hpp"
#include "tests/engine/board.hpp"
#include "tests/support/refusal.hpp"

namespace manamill {
namespace {

Deck deck_from(const std::string& text) {
  return parse_deck(built_in_pool(), "mine", {"mine.txt", text});
}

TEST(Deck, DoesNotDependOnTheOrderOrSpellingOfItsLines) {
  const Deck deck = deck_from("4 Shock\n6 Mountain\n");
  EXPECT_EQ(deck.cards.size(), 10U);
  EXPECT_EQ(deck_from("# burn\r\n\r\n2x MOUNTAIN\r\n4\tshock\r\n4 Mountain").cards, deck.cards);
}

TEST(Deck, IsRefusedWithTheLineAndTheCause) {
  const auto refusal = [](const std::string& text) {
    return refusal_of([&] { return deck_from(text); });
  };
  EXPECT_EQ(refusal("20 Mountain\n4 Shok\n"),
            "mine.txt:2: unknown or unsupported card 'Shok' (did you mean 'Shock'?)");
  EXPECT_EQ(refusal("20 Serf"), "mine.txt:1: 'Serf' is a token, not a card");
  EXPECT_EQ(refusal("6 Forest"), "mine.txt: deck 'mine' has 6 cards; a deck has 7 to 100");
  EXPECT_THAT(refusal("100 Forest\n1 Python"), testing::HasSubstr("has 101 cards"));
  for (const char* line :
       {"Forest", "-4 Forest", "0 Forest", "4", "4.5 Forest", "99999999999999999999 Forest"}) {
    EXPECT_THAT(refusal(line), testing::HasSubstr("mine.txt:1: expected a count")) << line;
  }
}

TEST(StockDecks, AreLegalAndCoverEveryColourAndPair) {
  const CardPool& pool = built_in_pool();
  std::set<Traits> color_sets;
  for (const std::string& name : stock_deck_names()) {
    std::map<CardId, int> copies;
    Traits colors = 0;
    for (const CardId card : stock(name).cards) {
      colors |= pool.card(card).cost_colors;
      copies[card] += has_any(pool.card(card).traits, trait::kBasic) ? 0 : 1;
      EXPECT_LE(copies[card], 4) << name << ": " << pool.name(card);
    }
    EXPECT_EQ(stock(name).cards.size(), 60U) << name;
    EXPECT_LE(std::popcount(colors), 2) << name;
    color_sets.insert(colors);
  }
  EXPECT_GE(stock_deck_names().size(), 16U);
  EXPECT_EQ(color_sets.size(), 15U);
}

}  // namespace
}  // namespace manamill
