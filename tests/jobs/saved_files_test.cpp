// Files as people save them: nothing in them is passed over without a word.

#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

using testing::HasSubstr;

TEST(SavedFiles, ScryfallFactsInQuotesAreCompared) {
  const ScratchFolder folder;
  const auto differences = [&](const std::string& facts) {
    folder.write("cards.json", R"({"name": "Shock", "type_line": "Instant", )" + facts + "}");
    const Finished run =
        run_program(program_with({"cards", "verify", folder / "cards.json", "--json"}));
    const Json result = Json::parse(run.out);
    std::string found;
    for (const Json& row : result["differences"]) found += row["theirs"].get<std::string>() + ";";
    return found;
  };
  EXPECT_EQ(differences(R"("cmc": "1.0", "colors": "R")"), "");
  EXPECT_EQ(differences(R"("cmc": "9.0", "colors": "['W', 'R']")"), "9;WR;");
  EXPECT_EQ(differences(R"("cmc": "n/a", "colors": ["Red"])"), R"("n/a";["Red"];)");
}

TEST(SavedFiles, CardsUnderAnotherExtensionOrInAFolderAreNamed) {
  const ScratchFolder folder;
  const std::string card = "card Zap\n  cost: {R}\n  type: Instant\n  spell: you gain 1 life\n";
  for (const char* name : {"own.cards", "more.cards.txt", "old/own.cards"})
    folder.write(name, card);
  folder.write("deck.txt", "4 Zap\n");
  const std::string notes =
      run_program(program_with({"cards", "list", "--cards", folder.path()})).err;
  EXPECT_THAT(notes, HasSubstr("'more.cards.txt' is left out"));
  EXPECT_THAT(notes, HasSubstr("'old' is left out"));
  EXPECT_EQ(std::ranges::count(notes, '\n'), 2) << notes;
}

TEST(SavedFiles, AProfileFromAWebPageMeansWhatItShows) {
  const ScratchFolder folder;
  folder.write("profile.json", R"({"launcher": "srun\u00a0--mpi=pmix", "partition": " compute "})");
  const std::string script = output_of(
      Arguments{"submit", "--dry-run", "--time", "30", "--profile", folder / "profile.json", "--"} +
      sim_of(2, {"--out", folder / "run"}));
  EXPECT_THAT(script, HasSubstr("srun --mpi=pmix "));
  EXPECT_THAT(script, HasSubstr("--partition=compute\n"));
}

TEST(SavedFiles, AConfigValueIsNotCutOffAtANul) {
  const ScratchFolder folder;
  folder.write("config.json", R"({"decks": "red-aggro\u0000.txt"})");
  expect_refusal({"sim", "--config", folder / "config.json"}, "'decks' has a NUL character");
}

}  // namespace
}  // namespace manamill
