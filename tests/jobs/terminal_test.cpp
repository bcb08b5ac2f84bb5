#include "jobs/cli/terminal.hpp"

#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST(Terminal, SpellsOutWhatCouldSteerIt) {
  EXPECT_EQ(harmless("a\x1b[31m\a\b\rb\x7f"), R"(a\u001b[31m\u0007\u0008\u000db\u007f)");
  EXPECT_EQ(harmless("\xc2\x9b \x9b \xc0\x9b \xe2\x80"), R"(\u009b \x9b \xc0\x9b \xe2\x80)");
  EXPECT_EQ(harmless(std::string{'\xe2', '\x80', '\xae'}), R"(\u202e)");
  EXPECT_EQ(harmless("Æther — 竜 🎲\tx\r\ny\n"), "Æther — 竜 🎲\tx\r\ny\n");
  EXPECT_EQ(harmless("a\nb\t", /*one_line=*/true), R"(a\u000ab\u0009)");
}

TEST(Terminal, GetsNoEscapeFromANameInAnyCommand) {
  const ScratchFolder folder;
  const std::string name = "E\xc2\x9bsc";
  const std::string file = "\x1bM\a" + name + ".txt";
  const std::string deck = folder / file;
  folder.write(file, "20 Mountain\n20 " + name + "\n");
  folder.write("cards/a.cards", "card " + name + "\n cost: {R}\n type: Creature\n size: 2/2\n");
  folder.write("escape.json",
               R"([{"name": "e\u001b[31m\u001b]0;T\u0007\u009bsc\nok forged", "script": []}])");
  const std::string run = folder / "run";
  const Arguments cards{"--cards", folder / "cards"};
  for (const Arguments& words : {
           Arguments{"scenario", folder / "escape.json"},
           Arguments{"sim", "--decks", deck, "--games", "2", "--out", run} + cards,
           Arguments{"tournament", "--decks", deck, "red-aggro", "--games", "2"} + cards,
           Arguments{"stats", run},
           Arguments{"replay", run, "--game", "0"},
           Arguments{"cards", "list"} + cards,
           Arguments{"cards", "show", name} + cards,
           Arguments{"deck", "show", deck},
           Arguments{"sim", "--decks", deck},
           Arguments{"play", "--deck", deck, "--out", folder / "play"} + cards,
           Arguments{file},
       }) {
    const Finished finished = run_program(program_with(words));
    const std::string shown = finished.out + finished.err;
    EXPECT_THAT(shown, HasSubstr(R"(\u009bsc)")) << words[0];
    EXPECT_EQ(shown.find_first_of("\x1b\a\x9b"), std::string::npos) << words[0];
    EXPECT_THAT(shown, Not(HasSubstr("\nok forged")));
  }
  const std::string json = output_of(Arguments{"cards", "show", name, "--json"} + cards);
  EXPECT_EQ(json.find('\x9b'), std::string::npos);
  EXPECT_EQ(Json::parse(json)["name"], name);
}

}  // namespace
}  // namespace manamill
