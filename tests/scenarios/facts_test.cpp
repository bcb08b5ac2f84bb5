#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "engine/library/card_library.hpp"
#include "io/files/text_file.hpp"
#include "io/json/json.hpp"

namespace manamill {
namespace {

TEST(CardFacts, EqualScryfallsForAllOfSixthEdition) {
  const char* data = std::getenv("MANAMILL_TEST_DATA");
  if (data == nullptr) GTEST_SKIP() << "MANAMILL_TEST_DATA is not set";
  const Json cards =
      parse_json(read_text(std::filesystem::path(data) / "scryfall/6ed_oracle.json"));
  const CardPool& pool = built_in_pool();
  ASSERT_EQ(cards.size(), 335U);
  for (const Json& card : cards) {
    const CardId id = pool.require(card.value("name", ""));
    const CardText& text = pool.text(id);
    const std::vector<std::string> ours{text.name,  text.mana_cost, text.type_line,
                                        text.power, text.toughness, text.rarity};
    std::vector<std::string> theirs;
    for (const char* key : {"name", "mana_cost", "type_line", "power", "toughness", "rarity"}) {
      theirs.push_back(card.value(key, ""));
    }
    EXPECT_EQ(ours, theirs);
    EXPECT_EQ(pool.card(id).mana_value, card.value("cmc", -1.0)) << text.name;
  }
}

}  // namespace
}  // namespace manamill
