#include <gmock/gmock.h>

#include "engine/library/card_library.hpp"
#include "io/cards/card_files.hpp"
#include "io/decks/deck_file.hpp"
#include "io/decks/deck_list.hpp"
#include "io/json/config_file.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(ConfigFile, SpellsValuesAsFlagsDo) {
  const ScratchFolder folder;
  folder.write("c.json", R"({"games": 1e6, // a comment
      "seed": 18446744073709551615, "rate": 0.5, "decks": ["a", 2], "json": true})");
  EXPECT_THAT(
      read_config(folder / "c.json"),
      ElementsAre(ConfigEntry{"games", {"1000000"}}, ConfigEntry{"seed", {"18446744073709551615"}},
                  ConfigEntry{"rate", {"0.5"}}, ConfigEntry{"decks", {"a", "2"}},
                  ConfigEntry{"json", {"true"}}));
}

TEST(ConfigFile, NamesTheCauseOfARefusal) {
  const ScratchFolder folder;
  const auto refusal = [&](const std::string& text) {
    folder.write("c.json", text);
    return refusal_of([&] { return read_config(folder / "c.json"); });
  };
  EXPECT_THAT(refusal("{\n\"games\": 5,\n}"), HasSubstr("c.json:3: not JSON"));
  EXPECT_THAT(refusal(""), HasSubstr("c.json:1: not JSON"));
  EXPECT_THAT(refusal("[1]"), HasSubstr("a JSON object"));
  EXPECT_THAT(refusal(R"({"games": 1, "games": 2})"), HasSubstr(R"("games" is given twice)"));
  EXPECT_THAT(refusal(R"({"bots": {"a": 1}})"), HasSubstr("'bots' must be"));
  EXPECT_THAT(refusal(R"({"games": null})"), HasSubstr("'games' must be"));
  EXPECT_THAT(refusal(R"({"games": 1e999})"), HasSubstr("overflow"));
  EXPECT_THAT(refusal(std::string(100'000, '[')), HasSubstr("nested"));
}

TEST(DeckFile, IsAStockNameOrAPath) {
  const CardPool& pool = built_in_pool();
  EXPECT_EQ(load_deck(pool, "red-aggro").cards, find_stock_deck(pool, "red-aggro")->cards);

  const ScratchFolder folder;
  folder.write("my burn.txt",
               "\xEF\xBB\xBF"
               "1 Shock\r\n6 Mountain\r\n");
  const Deck deck = load_deck(pool, folder / "my burn.txt");
  const DeckList list = list_of(pool, deck);
  EXPECT_EQ(list.name, "my burn");
  EXPECT_EQ(list.cards.size(), 7);
  EXPECT_EQ(list.cards.back(), "Shock");
  EXPECT_EQ(deck_of(pool, list).cards, deck.cards);
}

TEST(DeckFile, NamesTheNearestStockDeckOrCard) {
  const ScratchFolder folder;
  folder.write("d.txt", "20 Mountain\n4 Shokc\n");
  const auto refusal = [](const std::string& deck) {
    return refusal_of([&] { return load_deck(built_in_pool(), deck); });
  };
  EXPECT_THAT(refusal("red-agro"), HasSubstr("did you mean 'red-aggro'"));
  EXPECT_THAT(refusal("q"), HasSubstr("stock decks: "));
  EXPECT_THAT(refusal(folder / "d.txt"), AllOf(HasSubstr("d.txt:2: "), HasSubstr("'Shock'")));
}

TEST(CardFiles, NoBreakSpacesAreSpaces) {
  const ScratchFolder folder;
  folder.write("a.cards", "card\u00A0Æon\u00A0Hound");
  EXPECT_EQ(read_card_files(folder.path()).at(0).text, "card Æon Hound");
}

TEST(CardFiles, AFolderWithoutAnyIsRefused) {
  const ScratchFolder folder;
  folder.write("mine.txt", "");
  EXPECT_THAT(refusal_of([&] { return read_card_files(folder.path()); }), HasSubstr("no *.cards"));
  EXPECT_THAT(refusal_of([&] { return read_card_files(folder / "gone"); }), HasSubstr("No such"));
}

}  // namespace
}  // namespace manamill
