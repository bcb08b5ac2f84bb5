#include <thread>

#include "engine/library/card_library.hpp"
#include "io/decks/deck_file.hpp"
#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"
#include "search/evolution/profile.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

struct Evolve : testing::Test {
  /// A quick run in the folder `out`.
  [[nodiscard]] Arguments evolve(const std::string& out, int generations,
                                 const Arguments& more = {}) const {
    return Arguments{"evolve", "--opponents", "red-aggro", "white-aggro", "--out", folder / out} +
           Arguments{"--generations", std::to_string(generations), "--population", "8"} +
           Arguments{"--games-per-deck", "6", "--contest-rounds", "2", "--validation-games", "41"} +
           more;
  }

  [[nodiscard]] std::string file(const std::string& name) const {
    return read_bytes(folder / name, kMaxTextBytes);
  }

  /// All that a finished run leaves for its user, less the paths.
  [[nodiscard]] std::string outcome_of(const std::string& out) const {
    Json result = Json::parse(file(out + "/result.json"));
    result.erase("best_deck");
    for (Json& elite : result["archive"])
      elite["deck"] = read_text(elite["deck"].get<std::string>()).text;
    return result.dump() + file(out + "/best.txt") + file(out + "/metrics.jsonl");
  }

  /// Starts a run without end, and signals it once it has kept its second generation.
  [[nodiscard]] Finished interrupt(const std::string& out, int signal) const {
    Process job(program_with(evolve(out, 999'999, {"--json"})));
    for (int waits = 0; waits < 6000 && !is_present(folder / out / "state/000002.json"); ++waits) {
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    job.signal(signal);
    return job.wait();
  }

  ScratchFolder folder;
};

TEST_F(Evolve, LeavesADeckThatReadsBackAndALog) {
  const Json result = result_of(evolve("run", 3));
  ASSERT_EQ(result["best_deck"].get<std::string>(), (folder / "run/best.txt").string());
  EXPECT_THAT(file("run/best.txt"), testing::MatchesRegex("([1-9][0-9]? [A-Z][^\n]*\n)+"));
  const CardPool& pool = built_in_pool();
  const Deck deck = load_deck(pool, result["best_deck"]);
  EXPECT_EQ(deck.cards.size(), 60);
  for (const auto& [card, copies] : evolution::count_cards(deck.cards)) {
    EXPECT_EQ(result["best"]["cards"][pool.name(card)], copies);
  }

  const Json& validation = result["validation"];
  EXPECT_EQ(validation["games"], 41);
  EXPECT_EQ(validation["opponents"][0]["games"], 20);
  EXPECT_LT(validation["low"], validation["high"]);
  EXPECT_EQ(result["played"], result["games"].get<int>() + 41);

  const std::string log = file("run/metrics.jsonl");
  ASSERT_EQ(std::count(log.begin(), log.end(), '\n'), 3);
  const Json last = Json::parse(log.substr(log.rfind('\n', log.size() - 2)));
  EXPECT_EQ(last["best"], result["best"]);
  EXPECT_EQ(last["games"], result["games"]);
  EXPECT_THAT(output_of(evolve("run", 3)), testing::HasSubstr(file("run/best.txt")));
}

TEST_F(Evolve, ImprovesOnRandomDecksByAFigureThatSimConfirms) {
  const auto run_to = [&](const char* generations) {
    return result_of({"evolve", "--opponents", "red-aggro", "--population", "24", "--generations",
                      generations, "--games-per-deck", "20", "--validation-games", "600",
                      "--colors", "UG", "--out", folder / "run"});
  };
  const double first = run_to("1")["validation"]["score"];
  const Json result = run_to("8");
  const double last = result["validation"]["score"];
  EXPECT_GT(last, first + 0.1);
  const Json sim =
      result_of({"sim", "--decks", result["best_deck"], "red-aggro", "--games", "600"});
  EXPECT_NEAR(sim["score"].get<double>(), last, 0.09);
}

TEST_F(Evolve, IsTheSameOnAnyThreadsAndRanksAndWhenExtended) {
  for (const Arguments& mode : {Arguments{}, Arguments{"--diverse", "--fitness", "population"}}) {
    const std::string prefix = std::to_string(mode.size());
    output_of(evolve(prefix + "one", 4, mode + Arguments{"--threads", "1"}));
    output_of(evolve(prefix + "steps", 2, mode + Arguments{"--threads", "3"}));
    output_of(evolve(prefix + "steps", 4, mode), 3);
    EXPECT_EQ(outcome_of(prefix + "steps"), outcome_of(prefix + "one"));
    EXPECT_EQ(result_of(evolve(prefix + "steps", 4, mode))["played"], 0);
  }
  output_of(evolve("other", 4, {"--seed", "2"}));
  EXPECT_NE(file("other/best.txt"), file("0one/best.txt"));
}

TEST_F(Evolve, KeepsItsGenerationsWhenStoppedOrKilled) {
  const Finished stopped = interrupt("stopped", SIGTERM);
  ASSERT_EQ(stopped.status, 75) << stopped.err;
  const Json result = Json::parse(stopped.out);
  EXPECT_TRUE(result["validation"].is_null());
  EXPECT_EQ(result_of(evolve("whole", result["generations"]))["digest"], result["digest"]);
  EXPECT_EQ(file("stopped/best.txt"), file("whole/best.txt"));

  ASSERT_EQ(interrupt("killed", SIGKILL).status, 128 + SIGKILL);
  // No flag shortens a run, so its record is edited to end it two generations later.
  const auto kept = static_cast<int>(list_files(folder / "killed/state", ".json").size());
  Json record = Json::parse(file("killed/run.json"));
  record["config"]["generations"] = kept + 2;
  folder.write("killed/run.json", record.dump());
  const Json resumed = result_of(evolve("killed", kept + 2), 2);
  EXPECT_LT(resumed["played"], result_of(evolve("unbroken", kept + 2))["played"]);
  EXPECT_EQ(outcome_of("killed"), outcome_of("unbroken"));
}

TEST_F(Evolve, RefusesDamagedAndForeignStateAndOtherSettings) {
  output_of(evolve("run", 3));
  output_of(evolve("other", 2, {"--seed", "2"}));
  const std::string outcome = outcome_of("run");
  const std::string good = file("run/state/000002.json");
  std::string edited = good;
  edited.insert(edited.find("\"half_points\":") + 14, "1");
  for (const std::string& bad : {edited, good.substr(0, 900), std::string("[]"),
                                 file("run/state/000001.json"), file("other/state/000002.json")}) {
    folder.write("run/state/000002.json", bad);
    expect_refusal(evolve("run", 3), "000002.json: damaged, or not of this run");
  }
  expect_refusal(evolve("run", 3), "000002.json: damaged", 2);
  std::filesystem::remove(folder / "run/state/000002.json");
  output_of(evolve("run", 3));
  EXPECT_EQ(outcome_of("run"), outcome);

  expect_refusal(evolve("run", 2), "--generations was 3 and is now 2");
  expect_refusal(evolve("run", 3, {"--colors", "R"}), "--colors was");
  expect_refusal(evolve("run", 3, {"--ban", "Shock"}), "--ban was");
}

TEST_F(Evolve, ChecksAFinishedRunWithAnotherBot) {
  const Json first = result_of(evolve("run", 1));
  const Json checked =
      result_of(evolve("run", 1, {"--check-bots", "random", "--check-games", "8"}));
  EXPECT_EQ(checked["played"], 8);
  EXPECT_EQ(checked["validation"], first["validation"]);
  EXPECT_EQ(checked["checks"][0]["bot"], "random");
}

TEST_F(Evolve, LeavesTheDecksOfItsArchive) {
  const Json archive = result_of(evolve("run", 3, {"--diverse"}))["archive"];
  std::set<std::string> paths;
  for (const Json& elite : archive) {
    paths.insert(elite["deck"].get<std::string>());
    const Deck deck = load_deck(built_in_pool(), elite["deck"]);
    const ManaMask colors = evolution::profile_of(built_in_pool(), deck.cards).colors;
    EXPECT_EQ(deck.name,
              evolution::color_letters(colors) + "-" + elite["curve"].get<std::string>());
    EXPECT_EQ(elite["validation"]["games"], 8);
  }
  EXPECT_GT(paths.size(), 8);
  EXPECT_EQ(paths.size(), archive.size());
}

TEST_F(Evolve, BuildsFromAPoolWithAUsersCard) {
  folder.write("cards/own.cards",
               "card Mill Hound\n  cost: {R}\n  type: Creature - Dog\n"
               "  size: 5/5\n  rarity: rare\n");
  folder.write("pool.txt", "# Mine.\r\nMill Hound\r\n\r\n2x shock\r\n1 Shock\r\n9 Blaze\r\n");
  const Json cards =
      result_of(evolve("run", 2,
                       {"--cards", folder / "cards", "--size", "20", "--pool", folder / "pool.txt",
                        "--require", "3 Shock", "4 Blaze", "4 Mill Hound"}))["best"];
  EXPECT_EQ(cards["cards"], Json({{"Blaze", 4}, {"Mill Hound", 4}, {"Mountain", 9}, {"Shock", 3}}));
}

TEST_F(Evolve, RunsItsExample) {
  const Json result = result_of(evolve(
      "run", 1, {"--config", std::string(MANAMILL_SOURCE_DIR) + "/jobs/examples/evolve.json"}));
  EXPECT_EQ(result["best"]["cards"]["River Boa"], 4);
}

TEST_F(Evolve, RefusesImpossibleConstraintsBeforeItWritesAnything) {
  folder.write("small.txt", "4 Shock\n");
  folder.write("typo.txt", "4 Shock\n4 Teror\n");
  const std::vector<std::pair<Arguments, std::string>> cases = {
      {{"--require", "Shock", "--ban", "shock"}, "must have 1 Shock, but it is banned"},
      {{"--require", "0 Shock"}, "--require: the count: must be a whole number"},
      {{"--ban", "Shok"}, "did you mean 'Shock'"},
      {{"--colors", "red"}, "--colors: colours are letters"},
      {{"--pool", folder / "small.txt"}, "come to 4 spells"},
      {{"--pool", folder / "typo.txt"}, "typo.txt:2"},
      {{"--start", "red-aggro", "--colors", "G"}, "but it is outside the colours G"},
      {{"--start", "red-aggro", "--size", "40"}, "'red-aggro' has 60 cards, but the size is 40"},
      {{"--elites", "8"}, "--elites must be less than"},
      {{"--check-bots", "gredy"}, "greedy"}};
  for (const auto& [flags, cause] : cases) expect_refusal(evolve("run", 1, flags), cause);
  expect_refusal(evolve("run", 1, cases[0].first), cases[0].second, 3);
  EXPECT_FALSE(is_present(folder / "run"));
}

}  // namespace
}  // namespace manamill
