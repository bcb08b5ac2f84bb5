#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cstdlib>

#include "engine/core/random.hpp"
#include "engine/library/card_library.hpp"
#include "io/decks/deck_file.hpp"
#include "io/files/text_file.hpp"
#include "tests/support/refusal.hpp"

namespace manamill::deck_formats_test {
namespace {

using testing::HasSubstr;
using Counts = BoardCounts::Counts;

const std::vector<std::string>& names() {
  static const std::vector<std::string> all = built_in_pool().names();
  return all;
}

CardList parsed(const std::string& text, ListUse use = ListUse::Deck) {
  CardList list = parse_card_list({"d", text}, names(), use);
  require_no_problems(list);
  return list;
}

BoardCounts counted(const std::string& text) {
  return counts_of(parsed(text));
}

std::string refusal(const std::string& text) {
  return refusal_of([&] {
    return playable_deck(names(), "d", parse_card_list({"d", text}, names()));
  });
}

TEST(DeckFormats, AllGiveTheSameDeck) {
  for (const char* text : {
           "4 Aether Flash\n20 Mountain\n\n2 Hero's Resolve\n",
           "About\nName Burn 2\n\nDeck\n4 Aether Flash (6ED) 163\n20 Mountain (6ED) 343\n\n"
           "Sideboard\n2 Hero's Resolve (6ED) 24\n",
           "Deck\n4 Aether Flash (6ED) 163\n20 Mountain (6ED) 343\n\n2 Hero's Resolve (6ED) 24\n",
           "My burn deck\nby me\n4x Æther Flash\n12X MOUNTAIN *F*\n8 x mountain # cheap\n"
           "SIDEBOARD:\n2x Hero’s Resolve",
           "2024 burn\n\nEnchantments (4)\nAether Flash x4\n\nLands (20)\n20\tMountain\n\n"
           "Sideboard (2)\n\nEnchantments (2)\n- 2 Hero's Resolve\n\nTotal: 26\n",
           "[metadata]\nName=Burn\nDeck Type=constructed\n[Avatar]\n\n[Main]\n4 Aether Flash+|6ED\n"
           "20 Mountain|6ED|2\n[Sideboard]\n2 Hero's Resolve|6ED\n[Conspiracy]\n1 Backup Plan\n",
           "NAME:Burn\n4 [6ED:163] Aether Flash\nSB: 2 [6ED:24] Hero's Resolve\n20 [6ED:343] "
           "Mountain\nLAYOUT MAIN:(1,1)(NONE,false,50)|([6ED:163])\nLAYOUT SIDEBOARD:(0,0)|\n",
           "// NAME : Burn\n\n// Lands\n    20 [6E] Mountain (2)\n\n// Spells\n    4 [] AEther "
           "Flash"
           "\n\n// Sideboard\nSB:  2 [6E] Hero's Resolve\n",
           "4x Aether Flash (6ed) 163 *F* [Removal] ^Have,#37d67a^\n2x Hero's Resolve (6ed) 24 "
           "[Sideboard]\n1x Shock (6ed) 206 [Ideas{noDeck}{noPrice},Burn]\n20x Mountain [Land]\n",
           "Sideboard\n2 Hero's Resolve\n\nBurn (4)\n4 Aether Flash <promo> [6ED] (F)\n20 LANDS\n"
           "20 Mountain\n\n// MAYBEBOARD\n1 Shock\n",
           "```text\n4 Aether Flash\n20 Mountain\nSB: 2 Hero's Resolve\n```\n",
           "4 Aether Flash; 20 Mountain;\nSideboard: 2 Hero's Resolve;;\n",
           "4;Aether Flash\n\"Mountain\",20\n;\nSideboard;\n\"2 Hero's Resolve\"\n",
           "Card Name,Quantity,ID #,Sideboarded,\n\"Aether Flash\",4,1,No\nMountain,20,2,No\n"
           "Shock,0,3,No\nHero's Resolve,2,4,Yes\n",
           "sep=;\nMy deck;;\nCount;Name;Board;Notes\n4.0;Aether Flash;main;\"a\nb\"\n;;\n"
           "20;Mountain;;5\" tall\n2;Hero's Resolve;Sideboard\n26;Total\n",
           "Qty\tName\tCategory\n4\tAether Flash\tTokens\n20\tMountain\tLand\n2\tHero's Resolve\t"
           "Sideboard\n1\tShock\tMaybeboard\n",
           "4,Aether Flash,6ed,Burn\n20,Mountain,6ed,Land\n2,Hero's Resolve,6ed,Sideboard\n",
           R"(<?xml version="1.0" encoding="utf-16"?><Deck><NetDeckID>0</NetDeckID>
              <Cards Quantity="4" Sideboard="false" Name="&#198;ther Flash"/>
              <Cards Quantity="20" Name="Mountain"/>
              <Cards Quantity="2" Sideboard="true" Name="Hero&apos;s Resolve"/></Deck>)",
           R"x(<cockatrice_deck><zone name="main"><card number="4" name="Aether Flash"/>
              <card number="20" name="Mountain (b)"/></zone><zone name="side">
              <card number="2" name="Hero's Resolve"/></zone><zone name="tokens">
              <card number="1" name="Goblin"/></zone></cockatrice_deck>)x",
           R"(<deck><section name="Main"><card qty="4">Aether Flash</card><card qty="20">Mountain
              </card></section><section name="Sideboard"><card qty="2">Hero's Resolve</card>
              </section></deck>)",
           R"({"main": {"Aether Flash": 4, "mountain": 20.0}, "sideboard": {"Hero's Resolve": 2}})",
           R"(["4 Aether Flash", [20, "Mountain"], {"name": "Hero's Resolve", "qty": "2",
              "sideboard": true}])",
           R"({"meta": {}, "data": {"name": "Burn", "commander": [], "mainBoard": [
              {"name": "Aether Flash", "count": 4}, {"name": "Mountain", "count": 20}],
              "sideBoard": [{"name": "Hero's Resolve", "count": 2}]}})",
           R"({"main": {"name": "Shock"}, "boards": {"mainboard": {"count": 24, "cards": {
              "a": {"quantity": 4, "card": {"name": "Aether Flash"}},
              "b": {"quantity": 20, "card": {"name": "Mountain"}}}}, "sideboard": {"cards": {
              "c": {"quantity": 2, "card": {"name": "Hero's Resolve"}}}}}})",
           R"({"main": {"name": "Shock"}, "mainboard": {"Aether Flash": {"quantity": 4},
              "Mountain": {"quantity": 20}}, "sideboard": {"Hero's Resolve": {"quantity": 2}}})",
           R"({"categories": [{"name": "Ideas", "includedInDeck": false}], "cards": [
              {"quantity": 4, "categories": [], "card": {"oracleCard": {"name": "Aether Flash"}}},
              {"quantity": 20, "card": {"oracleCard": {"name": "Mountain"}}},
              {"quantity": 1, "categories": ["Ideas"], "card": {"oracleCard": {"name": "Shock"}}},
              {"quantity": 2, "categories": ["Sideboard"], "card": {"name": "Hero's Resolve"}}]})",
           R"({"entries": {"nonlands": [{"count": 4, "card_digest": {"name": "Aether Flash"}},
              {"count": 1, "raw_text": "", "card_digest": null}], "lands": ["20 Mountain"],
              "sideboard": ["Hero's Resolve", "Hero's Resolve"]}})",
       }) {
    SCOPED_TRACE(text);
    BoardCounts counts;
    EXPECT_EQ(refusal_of([&] { return counts = counted(text); }), "(accepted)");
    EXPECT_EQ(counts.main, (Counts{{"Aether Flash", 4}, {"Mountain", 20}}));
    EXPECT_EQ(counts.sideboard, (Counts{{"Hero's Resolve", 2}}));
  }
}

TEST(DeckFormats, ABlankLineStartsASideboardOnlyWhereTheSizesFit) {
  const std::vector<std::pair<const char*, std::uint64_t>> mains = {
      {"40 Shock\n20 Mountain\n\n15 Blaze", 60},
      {"23 Shock\n17 Mountain\n\n22 Blaze", 40},
      {"40 Shock\n\n20 Mountain", 60},
      {"24 Shock\n\n17 Mountain", 41},
      {"24 Mountain\n\n36 Shock", 60},
      {"20 Mountain\n36 Shock\n\n4 Blaze", 60},
      {"20 Mountain\n\n20 Shock\n\n20 Blaze", 60},
      {"20 Mountain\n\n40 Shock\n\n4 Blaze\n\n4 Terror", 60},
      {"20 Mountain\n40 Shock\n\nCreatures\n4 Goblin King", 64},
      {"20 Mountain\n40 Shock\n\n4 Blaze\nSB: 1 Terror", 64}};
  for (const auto& [text, size] : mains) EXPECT_EQ(total_of(counted(text).main), size) << text;
  EXPECT_THAT(refusal("17 Mountain\n23 Shock\n\n20 Blaze"), HasSubstr("d:4: the blank line"));
}

TEST(DeckFormats, ACommanderIsInTheDeckAndACompanionInTheSideboardOnce) {
  for (const char* text : {
           "Commander\n1 Goblin King\n\nCompanion\n1 Zephyr Falcon\n\nDeck\n9 Mountain\n\n"
           "Sideboard\n1 Zephyr Falcon\n",
           "// COMMANDER\n1 Goblin King\n\n9 Mountain\n\nCompanion: Zephyr Falcon\n",
           "1 Goblin King *CMDR*\n9 Mountain\nSB: 1 Zephyr Falcon\n",
       }) {
    const BoardCounts counts = counted(text);
    EXPECT_EQ(counts.main, (Counts{{"Goblin King", 1}, {"Mountain", 9}})) << text;
    EXPECT_EQ(counts.sideboard, (Counts{{"Zephyr Falcon", 1}})) << text;
    EXPECT_EQ(counts.commanders, (Counts{{"Goblin King", 1}})) << text;
  }
}

TEST(DeckFormats, KeepTheNamesOfOtherCards) {
  EXPECT_EQ(counted("1 Wear/Tear\n1 wear /// tear (DGM) 135\n1 Juri, Master of the Revue *F*\n"
                    "1 1996 World Champion\n1 +2 Mace\n1 Conspiracy\n1 Circle of Protection: Art")
                .main,
            (Counts{{"Wear // Tear", 2},
                    {"Juri, Master of the Revue", 1},
                    {"1996 World Champion", 1},
                    {"+2 Mace", 1},
                    {"Conspiracy", 1},
                    {"Circle of Protection: Art", 1}}));
  const std::vector<std::string> own{"Lands", "3 Wishes (Used)"};
  EXPECT_EQ(
      counts_of(parse_card_list({"d", "2 Lands\n3 Wishes (Used)\n2 3 wishes (used) (X) 1"}, own))
          .main,
      (Counts{{"Lands", 2}, {"3 Wishes (Used)", 3}}));
}

TEST(DeckFormats, GiveAllProblemsAtOnce) {
  EXPECT_EQ(refusal("4 Shokc\n-1 Blaze\n200 Mountain\n1 Shokc\n2 Black Lotus\nSB: 1 Nothing"),
            "d:1: unknown or unsupported card 'Shokc' (did you mean 'Shock'?); line 2: the count "
            "of 'Blaze' must be a whole number from 1 to 9999, not '-1'; line 5: unknown or "
            "unsupported card 'Black Lotus'; the main deck has 207 cards, but a deck has 7 to 100");
}

TEST(DeckFormats, NameTheCauseOfARefusal) {
  const std::vector<std::pair<std::string, const char*>> cases = {
      {"", "d: it lists no cards"},
      {"0 Shock", "not '0'"},
      {"2.5 Shock", "not '2.5'"},
      {"1,000 Shock", "not '1,000'"},
      {"99999999999999999999 Shock", "from 1 to 9999"},
      {"20 Mountain\n4", "d:2: a card's name is missing"},
      {"Armageddon\n20 Plains", "d:1: 'Armageddon' may be a title or a card"},
      {"9 Shock\nMountain (7)", "d:2: the number in 'Mountain (7)' may be a count"},
      {"Count,Name\n1,Juri, Master", "d:2: the row has 3 cells"},
      {"Count,Name\n1,\"Shock\n2,Blaze", "d:2: a quote is never closed"},
      {"Count,Name\n,Shock", "d:2: the count of 'Shock'"},
      {"Count,Name\n#REF!,Shock", "d:2: the count of 'Shock'"},
      {"Count,Board\n4,main", "d:1: no column is called Name"},
      {"#,Name,Set\n4,Shock,6ED", "d:2: the column '#' may hold counts"},
      {"Count,Name,Board\n1,Shock,left", "d:2: 'left' is no board"},
      {"Count,Name,Sideboard\n1,Shock,3", "d:2: 'Sideboard' must be yes or no"},
      {"<Deck>\n<Cards Quantity='4' Name='Shock'/>\n<Car", "d:3: not XML"},
      {"<Deck>\n\n<Cards Name='Shock'/></Deck>", "d:3: the count of 'Shock'"},
      {"<Deck/>\n<Deck/>", "d:2: a second deck"},
      {"<!DOCTYPE html><html><br>", "a web page"},
      {"{\\rtf1 4 Shock}", "rich text"},
      {R"({"games": "many"})", "this JSON is no deck"},
      {R"({"main": {"Shock": true}})", "not 'true'"},
      {R"({"main": [7]})", "the entry '7' names no card"},
      {"1 " + std::string(300, 'a'), "over 200 bytes long"},
      {std::string(20'000, 'a'), "d:1: the line is over 10000 bytes"},
      {std::string(600'000, '\n'), "over 500000 lines"},
      {std::string(100, '['), "nested over 64 deep"}};
  for (const auto& [text, cause] : cases) EXPECT_THAT(refusal(text), HasSubstr(cause));
}

TEST(DeckFormats, APoolMayStartWithABareNameButNotWithASlip) {
  EXPECT_EQ(parsed("Shock\n\n4 Blaze", ListUse::Pool).cards.front().name, "Shock");
  EXPECT_EQ(parsed("Shokc\n4 Blaze", ListUse::Pool).cards.front().name, "Shokc");
  EXPECT_EQ(parsed("Commander\nJuri\n\n4 Blaze", ListUse::Pool).cards.front().name, "Juri");
  EXPECT_EQ(parsed("Deck\nPonder\n4 Blaze").cards.front().name, "Ponder");
  EXPECT_EQ(parsed("What I own\n4 Blaze", ListUse::Pool).cards.front().name, "Blaze");
}

TEST(DeckFormats, EveryCardSurvivesEveryWayOfWritingALine) {
  const std::array styles{"{0} {1}",         "{0}x {1} (6ED) 12 *F*", "{1} x{0}",
                          "{0} [6ED:1] {1}", "{0} {1}|6ED|1",         "{0};{1}",
                          "\"{1}\",{0}",     "  {0}\t{1}  // a note", "{0} {1} #tag"};
  for (std::size_t turn = 0; turn < styles.size(); ++turn) {
    std::string text;
    Counts expected;
    for (std::size_t place = 0; place < names().size(); ++place) {
      std::string name = names()[place];
      const std::uint64_t dice = scramble(place * styles.size() + turn);
      const std::uint64_t copies = expected[name] = 1 + dice % 30;
      if (dice % 7 < 2)
        std::ranges::transform(name, name.begin(), dice % 7 == 0 ? toupper : tolower);
      text +=
          fmt::format(fmt::runtime(styles[(place + turn) % styles.size()]), copies, name) + "\n";
    }
    EXPECT_EQ(counted(text).main, expected);
  }
}

TEST(DeckFormats, OtherPeoplesFilesReadToTheirCounts) {
  const char* data = std::getenv("MANAMILL_TEST_DATA");
  if (data == nullptr) GTEST_SKIP() << "MANAMILL_TEST_DATA is not set";
  const std::vector<std::tuple<const char*, std::uint64_t, std::uint64_t>> files = {
      {"6ed/starter_deck_a.txt", 40, 0},
      {"archidekt/collection_export.csv", 43, 0},
      {"arena/doom_companion.txt", 80, 15},
      {"arena/no_headers.mtga", 11, 4},
      {"benchmark/black.txt", 60, 0},
      {"benchmark/blue.txt", 60, 0},
      {"benchmark/green.txt", 60, 0},
      {"benchmark/red.txt", 60, 0},
      {"benchmark/white.txt", 60, 0},
      {"cockatrice/mono_green_pauper.cod", 60, 9},
      {"cockatrice/starter2000_pack_a_6ed_only.cod", 15, 0},
      {"cockatrice/way_wild_7ed.cod", 40, 0},
      {"forge/premodern_uw_orb.dck", 60, 0},
      {"forge/uro_commander.dck", 100, 6},
      {"moxfield/collection_export.csv", 43, 0},
      {"moxfield/juri_commander.txt", 100, 0},
      {"moxfield/premodern_dreadnought.txt", 60, 15},
      {"mtgo_dek/bw_starfield.dek", 60, 15},
      {"mtgo_dek/split_names.dek", 5, 3},
      {"mtgo_txt/modern_bant.txt", 60, 0},
      {"mtgo_txt/prismari_midrange.txt", 60, 15},
      {"mws/gw_tron.mwDeck", 60, 15},
      {"mws/ww_human.mwDeck", 60, 15},
      {"xmage/jeskai_control.dck", 60, 15},
      {"xmage/zombie_skeleton.dck", 125, 0},
  };
  for (const auto& [file, main, sideboard] : files) {
    const BoardCounts counts =
        counted(read_text(std::filesystem::path(data) / "decks" / file).text);
    EXPECT_EQ(total_of(counts.main), main) << file;
    EXPECT_EQ(total_of(counts.sideboard), sideboard) << file;
  }
}

}  // namespace
}  // namespace manamill::deck_formats_test
