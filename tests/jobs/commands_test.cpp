#include "engine/cards/card_pool.hpp"
#include "jobs/cli/command.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST(Help, ListsEveryCommandAndGivesItsExample) {
  const std::string overview = output_of({"--help"});
  ASSERT_GE(commands().size(), 5);
  for (const auto& [name, command] : commands()) {
    EXPECT_THAT(overview, HasSubstr(std::string(command.summary)));
    Arguments words;
    std::istringstream parts{std::string(name)};
    for (std::string word; parts >> word;) words.push_back(word);
    EXPECT_THAT(output_of(words + Arguments{"--help"}),
                HasSubstr("manamill " + std::string(name) + " " + std::string(command.example)));
  }
}

TEST(Help, IsPrintedByOneRank) {
  EXPECT_THAT(output_of({"--version"}), testing::StartsWith("manamill "));
  EXPECT_EQ(output_of({"--version"}, 2), output_of({"--version"}));
}

TEST(Program, DoesNotLoadLibTorchToStart) {
  const std::string libraries = run_program({"ldd", MANAMILL_PROGRAM}).out;
  EXPECT_THAT(libraries, HasSubstr("libc.so"));
  EXPECT_THAT(libraries, Not(HasSubstr("torch")));
}

TEST(Cards, AreListedWithoutTokens) {
  const Json cards = result_of({"cards", "list"})["cards"];
  EXPECT_EQ(cards.size(), 335);
  const Json shock = {{"name", "Shock"},  {"mana_cost", "{R}"},   {"type_line", "Instant"},
                      {"power", nullptr}, {"toughness", nullptr}, {"rarity", "common"}};
  EXPECT_NE(std::find(cards.begin(), cards.end(), shock), cards.end());
}

TEST(Cards, AreShownByTheWordsOfTheirName) {
  const Json card = result_of({"cards", "show", "anaba", "shaman"});
  EXPECT_EQ(card["name"], "Anaba Shaman");
  EXPECT_EQ(card["power"], "2");
  EXPECT_THAT(output_of({"cards", "show", "Anaba Shaman"}),
              HasSubstr(card["rules"].at(0).get<std::string>()));
  expect_refusal({"cards", "show", "Anaba Shamen"}, "did you mean 'Anaba Shaman'");
}

TEST(Bench, SignsTheSameGamesWhateverItMeasures) {
  const Arguments bench{"bench", "--seconds", "0.01", "--decks"};
  const Json red = result_of(bench + Arguments{"red-aggro"});
  const Json blue = result_of(bench + Arguments{"white-blue-control", "--seed", "9"});
  EXPECT_EQ(red["signature"], blue["signature"]);
  EXPECT_GT(red["random"]["decisions_per_second"], red["random"]["games_per_second"]);
  EXPECT_LT(red["greedy"]["turns_per_game"], blue["greedy"]["turns_per_game"]);
  EXPECT_GT(red["mcts_iterations_per_second"]["static"], 0);
  EXPECT_EQ(red["mcts_threads"]["same_answer"], true);
}

}  // namespace
}  // namespace manamill
