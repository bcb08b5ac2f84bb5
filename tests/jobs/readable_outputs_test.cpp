// No command writes what Manamill would refuse to read.

#include <fmt/format.h>

#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

struct ReadableOutputs : testing::Test {
  [[nodiscard]] Arguments train(const std::vector<std::string>& cards, int archetypes) const {
    std::string heading = "draft_id,pack_number,pick_number,pick";
    std::string row = "a,0,0," + cards.front();
    for (const std::string& card : cards) {
      heading += fmt::format(",pack_card_{0},pool_{0}", card);
      row += row.ends_with(",0") ? ",0,0" : ",1,0";
    }
    folder.write("picks.csv", heading + "\n" + row + "\n");
    return Arguments{"draft", "train", "--model", "archetype", "--epochs", "1", "--out", out} +
           Arguments{"--data", folder / "picks.csv", "--archetypes", std::to_string(archetypes)};
  }
  static std::vector<std::string> many_cards(std::size_t count) {
    std::vector<std::string> cards(count);
    for (std::size_t card = 0; card < count; ++card) cards[card] = fmt::format("Card {}", card);
    return cards;
  }

  ScratchFolder folder;
  std::filesystem::path out = folder / "out";
};

TEST_F(ReadableOutputs, TrainingRefusesAtTheStartWhatItsWeightsFileCouldNotHold) {
  expect_refusal(train({"Axe", "Bow"}, 1001), "1000");
  expect_refusal(train(many_cards(900), 1000), "weights.json: would be over");
  expect_refusal(train(many_cards(3000), 1000), "would not fit a file");
  expect_refusal(train({"Axe", "AXE"}, 2), "is given twice");
  EXPECT_FALSE(exists(out));

  output_of(train({"Axe", "Bow"}, 1000));
  const std::string picker = "archetype:" + (out / "weights.json").string();
  EXPECT_EQ(result_of({"draft", "weights", "--picker", picker})["Axe"].size(), 1000);
}

TEST_F(ReadableOutputs, ASetTooLargeForItsFilesIsRefused) {
  std::string set = "name,rarity,mana_cost,type_line\n";
  for (const std::string& card : many_cards(21'000))
    set += card + " of Many Names,common,{R},Instant\n";
  folder.write("set.csv", set);
  const Arguments more{"--set", folder / "set.csv", "--out", out};
  expect_refusal(Arguments{"draft", "weights"} + more, "a file of these weights");
  expect_refusal(Arguments{"draft", "sim", "--pods", "1", "--pack-size", "5"} + more, "--no-csv");
  EXPECT_FALSE(exists(out));
}

}  // namespace
}  // namespace manamill
