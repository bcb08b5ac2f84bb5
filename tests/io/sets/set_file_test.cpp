#include "io/sets/set_file.hpp"

#include <gmock/gmock.h>

#include "engine/draft/boosters.hpp"
#include "engine/library/card_library.hpp"
#include "io/sets/weights_file.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/sets.hpp"

namespace manamill {
namespace {

constexpr const char* kTinyMtgjsonSet = R"({"code": "tny", "cards": [
  {"name": "Up // Down", "side": "b", "uuid": "0", "rarity": "rare", "type": "Land"},
  {"name": "Up // Down", "side": "a", "uuid": "1", "rarity": "rare", "type": "Creature",
   "manaCost": "{1}{U}", "colorIdentity": ["U", "B"]},
  {"name": "Imp", "uuid": "2", "rarity": "common", "colorIdentity": ["B"]},
  {"name": "Imp", "uuid": "3", "rarity": "common", "colorIdentity": ["B"]}],
  "booster": {
    "collector": {"boosters": [{"contents": {"r": 2}, "weight": 1}], "sheets": {"r": {"cards": {"1": 1}}}},
    "play": {"boosters": [{"contents": {"c": 3, "r": 1, "guest": 1}, "weight": 1}],
             "sheets": {"c": {"cards": {"2": 1, "3": 5}}, "r": {"cards": {"1": 1}},
                        "guest": {"cards": {"elsewhere": 1}}}}}})";

struct SetFiles : testing::Test {
  [[nodiscard]] LoadedSet read(const std::string& text, const std::string& booster = "") const {
    folder.write("set", text);
    return read_set_file(folder / "set", built_in_pool(), booster);
  }
  [[nodiscard]] std::string refusal(const std::string& text,
                                    const std::string& booster = "") const {
    return refusal_of([&] { return read(text, booster); });
  }
  [[nodiscard]] ArchetypeWeights weights(const std::string& text) const {
    folder.write("weights.json", text);
    return read_weights_file(folder / "weights.json");
  }
  [[nodiscard]] static std::vector<DraftCard> booster_of(const CardSet& set) {
    const BoosterGenerator generator(set);
    std::vector<DraftCard> booster(generator.size());
    Random random(1);
    generator.fill(booster, random);
    return booster;
  }

  ScratchFolder folder;
};

TEST_F(SetFiles, MtgjsonGivesItsSheetsWithOrWithoutTheWrapper) {
  const std::string bare = kTinyMtgjsonSet;
  for (const std::string& text :
       {bare, R"({"meta": {}, "data": )" + bare + "}", "```json\n" + bare + "\n```\n"}) {
    const auto [set, warnings] = read(text);
    EXPECT_EQ(set.code, "TNY");
    ASSERT_THAT(set.names(), testing::ElementsAre("Imp", "Up // Down"));
    EXPECT_THAT(set.cards[1],
                testing::FieldsAre("Up // Down", "{1}{U}", "Creature", 0b110, Rarity::Rare));
    EXPECT_THAT(booster_of(set), testing::ElementsAre(0, 0, 0, 0, 1));
    EXPECT_THAT(warnings, testing::ElementsAre(testing::HasSubstr("1 cards on the sheet 'guest'")));
  }
  EXPECT_THAT(booster_of(read(bare, "collector").set), testing::ElementsAre(1, 1));
  EXPECT_THAT(refusal(bare, "arena"),
              testing::HasSubstr("no booster 'arena', only collector, play"));
}

TEST_F(SetFiles, ScryfallAndPlainListsGiveTheSameCards) {
  const std::string imp = R"({"name": "Imp, Élan", "rarity": "uncommon", "color_identity": ["B"], )"
                          R"("card_faces": [{"mana_cost": "{B}", "type_line": "Creature"}]})";
  const std::string token = R"({"name": "Goblin", "layout": "token"})";
  const std::vector<std::string> texts{
      "[" + imp + "," + token + "]", R"({"object": "list", "data": [)" + imp + "]}",
      "\xEF\xBB\xBF" + imp + "\r\n\r\n" + token + "\r\n",
      " Name ; Rarity;Color;Mana Cost;Type\nImp, \xC9lan;U;Black;{B};Creature\n",
      "name,rarity,mana_cost,type_line\n\"Imp, Élan\",uncommon,{B},Creature\n"};
  for (const std::string& text : texts) {
    EXPECT_THAT(read(text).set.cards, testing::ElementsAre(testing::FieldsAre(
                                          "Imp, Élan", "{B}", "Creature", 0b100, Rarity::Uncommon)))
        << text;
  }
}

TEST_F(SetFiles, NamesTakeTheirFactsFromThePoolAndOthersAreReported) {
  const auto [set, warnings] =
      read("# cube\n3x shock (6ED) 206\nArmageddon\n\nGrizly Bears\nForest\n");
  EXPECT_THAT(set.names(), testing::ElementsAre("Armageddon", "Forest", "Grizly Bears", "Shock"));
  EXPECT_EQ(set.cards[0].rarity, Rarity::Rare);
  EXPECT_EQ(set.cards[3].identity, trait::kRed);
  EXPECT_THAT(set.sheets[0].entries,
              testing::ElementsAre(testing::FieldsAre(2, 1), testing::FieldsAre(3, 3)));
  EXPECT_THAT(warnings, testing::ElementsAre(testing::HasSubstr("set:5: 'Grizly Bears'")));
}

TEST_F(SetFiles, FaultsAreRefusedWithTheirPlace) {
  using testing::HasSubstr;
  EXPECT_THAT(refusal(""), HasSubstr("set: it lists no cards"));
  EXPECT_THAT(read("1\tNameless One\n").set.names(), testing::ElementsAre("Nameless One"));
  EXPECT_THAT(refusal("cost\n{B},Creature\n"), HasSubstr("set:2: a card's name is missing"));
  EXPECT_THAT(refusal("Forest\n"), HasSubstr("only basic lands"));
  EXPECT_THAT(refusal("Shock\n99999 Fog\n"), HasSubstr("set:2: "));
  EXPECT_THAT(refusal("[\"Shock\",\n{\"na"), HasSubstr("set:2: not JSON"));
  EXPECT_THAT(refusal("{\"name\": \"A\"}\n{\"name\": \"B\"}\n{\"na"), HasSubstr("set:3: not JSON"));
  EXPECT_THAT(refusal(R"(["Shock", 3])"), HasSubstr("set: card 2: a card needs a name"));
  EXPECT_THAT(refusal(R"([{"name": "A", "rarity": "epic"}])"),
              HasSubstr("unknown rarity \"epic\""));
  EXPECT_THAT(refusal(R"([{"name": "A", "colors": ["Q"]}])"), HasSubstr("unknown colours"));
  EXPECT_THAT(refusal(R"({"object": "error", "details": "None"})"),
              HasSubstr("error from Scryfall"));
  EXPECT_THAT(refusal(R"({"data": {"6ED": {}}})"), HasSubstr("not a set"));
  std::string broken = kTinyMtgjsonSet;
  EXPECT_THAT(refusal(broken.replace(broken.find(": 5"), 3, ": -5")),
              HasSubstr("a weight must be"));
}

TEST_F(SetFiles, WeightsReadBackExactlyInBothLayouts) {
  const ArchetypeWeights written{{"values", "A \"B\""}, {"Y", "X"}, {1.0F / 3, -2e-9F, 0, 1e10F}};
  EXPECT_EQ(weights(weights_text(written, WeightsLayout::Named)), written);
  EXPECT_EQ(weights(weights_text(written, WeightsLayout::Tuples)), written);
  EXPECT_THAT(weights(R"({"A": {"X": 1, "Y": 2}, "B": {"Y": 4, "X": 3}})").values,
              testing::ElementsAre(1, 2, 3, 4));
  for (const auto& [text, cause] :
       {std::pair{R"({"A": {"X": 1}, "B": {"Y": 1}})", "'B' needs a number"},
        {R"({"archetype_names": ["X"], "values": {"A": [1, 2]}})", "'A' must have 1 weights"},
        {R"({"A": {"X": "1"}})", "'A' needs a number"},
        {R"({"A": {"X": 1}, "a": {"X": 1}})", "'a' is given twice"},
        {R"([1])", "not archetype weights"}}) {
    EXPECT_THAT(refusal_of([&, json = text] { return weights(json); }), testing::HasSubstr(cause));
  }
}

TEST_F(SetFiles, RealOnesAgreeWithTheBuiltInSetAndWithEachOther) {
  const char* given = std::getenv("MANAMILL_TEST_DATA");
  if (given == nullptr) GTEST_SKIP() << "MANAMILL_TEST_DATA is not set";
  const std::filesystem::path data = given;
  const auto load = [&](const char* name) {
    return read_set_file(data / name, built_in_pool()).set;
  };
  const CardSet sixth = load("mtgjson/6ED.json");
  EXPECT_EQ(default_archetype_weights(sixth), default_archetype_weights(sixth_edition()));
  EXPECT_THAT(sixth.layouts[0].slots,
              testing::ElementsAre(testing::FieldsAre(0, 11), testing::FieldsAre(1, 1),
                                   testing::FieldsAre(2, 3)));
  EXPECT_EQ(load("mtgjson/DMU.json").layouts.size(), 4U);
  EXPECT_EQ(load("draftbot/m20-cards.json").cards.size(), 329U);
  EXPECT_EQ(load("draft/SOS.scryfall_cards.json").code, "SOS");
  EXPECT_EQ(read_weights_file(data / "draftbot/m20-default-weights.json"),
            read_weights_file(data / "draftbot/m20-default-weights-tuples.json"));
}

}  // namespace
}  // namespace manamill
