#include <gmock/gmock.h>

#include <set>

#include "engine/library/card_library.hpp"
#include "engine/library/collector_numbers.hpp"
#include "io/decks/deck_file.hpp"
#include "io/files/text_file.hpp"
#include "tests/support/refusal.hpp"

namespace manamill::list_reading_test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Counts = BoardCounts::Counts;

CardList parsed(const std::string& text, ListUse use = ListUse::Deck) {
  static const std::vector<std::string> names = built_in_pool().names();
  CardList list = parse_card_list({"d", text}, names, use);
  require_no_problems(list);
  return list;
}

std::string refusal(const std::string& text) {
  return refusal_of([&] { return parsed(text); });
}

TEST(ListReading, OtherProgramsFilesGiveTheDeck) {
  const std::filesystem::path folder = MANAMILL_SOURCE_DIR "/tests/io/lists/files";
  for (const auto& [file, has_sideboard] : {std::pair{"delver-lens.csv", false},
                                            {"wagic.txt", false},
                                            {"tappedout.csv", true},
                                            {"old-forge.dck", true},
                                            {"magarena.dec", false},
                                            {"lackey.dek", true},
                                            {"arena-spanish.txt", true},
                                            {"arena-german.txt", true}}) {
    SCOPED_TRACE(file);
    const CardList list = parsed(read_text(folder / file).text);
    EXPECT_EQ(counts_of(list).main,
              (Counts{{"Raging Goblin", 4}, {"Shock", 4}, {"Stone Rain", 3}, {"Mountain", 20}}));
    EXPECT_EQ(counts_of(list).sideboard, (has_sideboard ? Counts{{"Blaze", 2}} : Counts{}));
    EXPECT_THAT(list.warnings, IsEmpty());
  }
}

TEST(ListReading, CountsAndBoardsAreFoundWhereverTheyStand) {
  for (const char* text : {
           "Shock (*) * 4\n#SB:Blaze (6ED) *2\n",
           "Shock (x4)\nSideboard\nBlaze [6ED] 2x *F*\n",
           "Shock (4 copies)\nSB: Blaze *2\n",
           "Name,Main Qty,Side Qty\nShock,4,\nBlaze,,2\n",
           "Name,Reg Qty,Foil Qty,Board\nShock,3,1,main\nBlaze,0,2,side\n",
           "Name,Total Qty,Reg Qty,Foil Qty,Board\nShock,4,3,1,main\nBlaze,2,0,2,side\n",
           "Anzahl;Name;Set;CN;Board\n4;Schock;6ed;0206;Deck\n2;Glut;Sixth Edition;168;Side\n",
           "Name\nShock x4\nSideboard\nBlaze x2\n",
           "Armageddon\nBurn.\n[general]\nconstructed\n[main]\n4 Shock\n[sideboard]\n2 Blaze",
           "Deck\n4 Choc (6ED) 206\n\nRÉSERVE\n2 Flambée (6ED) 168\n",
           "Acerca de\nNombre X\n\nMazo\n4 Choque (6ED) 206\n\nBanquillo\n2 Llama (6ED) 168",
           "Shock *4*\nSB: Blaze *2*",
           R"(<deck><superzone name="Deck"><card><name>Shock</name><qty>4</qty></card></superzone>
              <superzone name="Sideboard"><card qty="2"><name>Blaze</name></card></superzone></deck>)",
           "Mazzo\n4 Fulmine (6ED) 206\n\nSideboard\n2 Vampata (6ED) 168\n",
           "Deck\n4 Choque (6ED) 206\n\nReserva\n2 Fulgor (6ED) 168\n",
           "デッキ\n4 ショック (6ED) 206\n\nサイドボード\n2 猛火 (6ED) 168\n",
           "덱\n4 충격 (6ED) 206\n\n사이드보드\n2 화염 (6ED) 168\n",
           "Колода\n4 Шок (6ED) 206\n\nСайдборд\n2 Пламя (6ED) 168\n",
           "套牌\n4 电震 (6ED) 206\n\n备牌\n2 烈焰 (6ED) 168\n",
           R"([{"Name": "Shock", "QuantityX": "4x"}, {"name": "Maro", "maybeboard": true},
               {"name": "Blaze", "amount": 2, "is_sideboard": 1}])",
       }) {
    SCOPED_TRACE(text);
    CardList list;
    EXPECT_EQ(refusal_of([&] { return list = parsed(text); }), "(accepted)");
    EXPECT_EQ(counts_of(list).main, (Counts{{"Shock", 4}}));
    EXPECT_EQ(counts_of(list).sideboard, (Counts{{"Blaze", 2}}));
    EXPECT_THAT(list.warnings, IsEmpty());
  }
}

TEST(ListReading, NumbersThatMayBeCountsAreNeverTakenAsOne) {
  EXPECT_THAT(refusal("Name,Set,Stock\nShock,6ED,4\n"), HasSubstr("d:2: the column 'Stock' may"));
  EXPECT_THAT(refusal("Name,Set,Num\nShock,6ED,4x\n"), HasSubstr("the column 'Num' may hold"));
  EXPECT_THAT(refusal("Name,Set,Have\nShock,6ED,4 pcs\n"), HasSubstr("the column 'Have' may"));
  EXPECT_THAT(refusal("Name,Main,Side\nShock,4,0\n"), HasSubstr("the column 'Main' may hold"));
  EXPECT_THAT(refusal("Name,Set,Trade Qty\nShock,6ED,4\n"),
              HasSubstr("the column 'Trade Qty' may"));
  EXPECT_THAT(refusal("Count,Name,Count\n1,Shock,4\n"), HasSubstr("two columns named 'Count'"));
  EXPECT_THAT(refusal(R"([{"name": "Shock", "n": 4}])"), HasSubstr("the key 'n' may hold counts"));
  for (const char* line : {"Shock [4]", "Shock <4>", "Shock #4", "Shock\t4\t6ED"}) {
    EXPECT_THAT(refusal(line), HasSubstr("may be a count or a printing"));
  }
  EXPECT_EQ(counts_of(parsed("id,Name,CMC,Collector Number\n7,Shock,1,206\n")).main,
            (Counts{{"Shock", 1}}));
  EXPECT_EQ(counts_of(parsed("Shock (2X2) 117\nShock (10E) 232\n")).main, (Counts{{"Shock", 2}}));
}

TEST(ListReading, WhatIsPassedOverIsNamed) {
  for (const auto& [text, warning] :
       {std::pair{"Count,Name,Where\n4,Shock,Main\n2,Blaze,Sideboard\n", "the column 'Where'"},
        {"Count,Name,Side\n4,Shock,2\n", "the column 'Side'"},
        {"Count,Name,Foil Qty\n4,Shock,2\n", "the column 'Foil Qty'"},
        {"Count,Name,Quantity\n1,Shock,4\n", "the column 'Quantity'"},
        {R"({"main": {"Shock": 4}, "extra": ["2 Blaze"]})", "the cards under 'extra'"},
        {"<Deck><Cards Quantity='4' Name='Shock'/><More><Card/></More></Deck>", "element 'More'"},
        {"[Main]\n4 Shock\n[Extras]\n2 Blaze\n", "line 3, '[Extras]'"},
        {R"([{"name": "Shock", "count": 4, "where": "sideboard"}])", "the key 'where'"},
        {"4 Shock\n> 2 Blaze\n", "line 2 starts with '>'"},
        {"4 Shock (6ED) 206\n2 Blase (6ED) 168\n", "'Blase' as 'Blaze'"}}) {
    EXPECT_THAT(parsed(text).warnings, ElementsAre(HasSubstr(warning))) << text;
  }
  EXPECT_THAT(parsed("4 Shock\nCuts:\n2 Blaze\n").notes, ElementsAre(HasSubstr("'Cuts:'")));
}

TEST(ListReading, ANumberOverrulesAKnownNameOnlyInAForeignList) {
  EXPECT_EQ(counts_of(parsed("4 Terror (6ED) 206")).main, (Counts{{"Terror", 4}}));
  EXPECT_EQ(
      counts_of(parsed("4 Terror (6ED) 206\n2 Llamarada (6ED) 168\n9 Montaña (6ED) 343")).main,
      (Counts{{"Shock", 4}, {"Blaze", 2}, {"Mountain", 9}}));
  EXPECT_EQ(counts_of(parsed("4 Шок (MD1) 206")).main, (Counts{{"Шок", 4}}));
}

TEST(ListReading, APoolLacksTheCardsToAcquire) {
  CardList list = parsed("Board,Qty,Name\nmaybe,4,Shock\nacquire,1,Inferno\n", ListUse::Pool);
  keep_owned_cards(list);
  EXPECT_THAT(list.cards, ElementsAre(testing::Field(&ListedCard::name, "Shock")));
  EXPECT_THAT(list.notes, ElementsAre(HasSubstr("left out (1)"), HasSubstr("count too (1)")));
}

TEST(CollectorNumbers, NameEveryCardOfEachBuiltInSet) {
  const CardLibrary library;
  for (const auto& [code, printings] : library.sets()) {
    std::set<std::string_view> numbered;
    for (int number = 1; number < 1000; ++number) {
      if (const auto name = card_numbered(code, std::to_string(number))) numbered.insert(*name);
    }
    for (const auto& printing : printings)
      EXPECT_TRUE(numbered.contains(printing.name)) << printing.name;
  }
}

}  // namespace
}  // namespace manamill::list_reading_test
