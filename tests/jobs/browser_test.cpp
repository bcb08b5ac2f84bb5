// Every kind of page in a real browser. Starting it is slow, so all are in one test.

#include "tests/jobs/browser.hpp"

#include <fmt/format.h>

#include "io/files/sealed_file.hpp"
#include "io/runs/run_folder.hpp"
#include "io/shards/shard_writer.hpp"
#include "jobs/run/games/stored_games.hpp"

namespace manamill {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

constexpr const char* kMarkupName = "</script><b>";

struct InABrowser : testing::Test {
  void open(const std::string& page) {
    browser->open(page);
    EXPECT_THAT(browser->take_complaints(), IsEmpty()) << page;
  }
  void open_report(const char* run) { open(result_of({"report", folder / run})["report"]); }

  /// No file can have the name, so the first deck gets it afterwards.
  static void rename_first_deck(const std::filesystem::path& run) {
    Json record = read_run(run);
    record["config"]["decks"][0]["name"] = kMarkupName;
    write_sealed(run / "run.json", record.dump(), IfExists::Replace);
    for (const auto& path : shards_at(run)) {
      const ShardReader shard(path);
      ShardCatalog catalog = shard.catalog();
      catalog.decks[0].name = kMarkupName;
      replace_shard(path, catalog,
                    {shard.games(), shard.choices(), shard.histories(shard.games())});
    }
  }

  void check_the_check() {
    folder.write("bad.html", "<img src='absent.png'><script>console.error('oh'); oops</script>");
    browser->open(folder / "bad.html");
    const std::vector<std::string> complaints = browser->take_complaints();
    for (const char* event : {"requestWillBeSent", "consoleAPICalled", "exceptionThrown"}) {
      EXPECT_THAT(complaints, Contains(HasSubstr(event)));
    }
  }

  void check_tournament() {
    const Json result = result_of({"tournament", "--decks", "red-aggro", "green-ramp",
                                   "white-aggro", "--games", "20", "--out", folder / "league"});
    open_report("league");
    const Json& standings = result["standings"];
    EXPECT_THAT(browser->texts("#standings td:nth-child(2)"),
                ElementsAre(standings[0]["deck"], standings[1]["deck"], standings[2]["deck"]));
    EXPECT_THAT(browser->texts("#standings .bar"), SizeIs(3));
    EXPECT_EQ(browser->texts(".heat tr:nth-child(2) td").at(2),
              fmt::format("{:.0f}", 100 * result["matchups"][0][2]["score"].get<double>()));

    browser->click("#standings th:nth-child(2) button");
    EXPECT_THAT(browser->texts("#standings td:nth-child(2)"),
                ElementsAre("green-ramp", "red-aggro", "white-aggro"));
    // Counts have one to three digits, so an order by text would differ.
    std::vector<int> counts;
    const Json stats = result_of({"stats", folder / "league"});
    for (const Json& card : stats["cards"]) counts.push_back(card["gih_games"]);
    std::ranges::stable_sort(counts);
    const std::string shown =
        "[...document.querySelectorAll('#cards td:nth-child(2)')].map(e => +e.textContent)";
    browser->click("#cards th:nth-child(2) button");
    EXPECT_EQ(browser->evaluate(shown), Json(std::vector(counts.rbegin(), counts.rend())));
    browser->click("#cards th:nth-child(2) button");
    EXPECT_EQ(browser->evaluate(shown), Json(counts));

    browser->click("#cards input");
    browser->type("raging gob");
    EXPECT_THAT(browser->texts("#cards td:first-child"), ElementsAre("Raging Goblin"));
  }

  void check_large_tournament() {
    const Json result = result_of({"tournament", "--bots", "greedy", "random", "--format",
                                   "gauntlet", "--games", "2", "--out", folder / "large"});
    open_report("large");
    const std::size_t entrants = result["standings"].size();
    const auto size = static_cast<double>(entrants);
    browser->click(".heat-picture > svg", 2.5 / size, 1.5 / size);
    EXPECT_THAT(
        browser->texts(".heat-picture output"),
        ElementsAre(testing::ContainsRegex(
            "^2. " + result["standings"][1]["deck"].get<std::string>() + ".* against 3. ")));
  }

  void check_markup_in_names() {
    const std::string card = std::string("Pup ") + kMarkupName;
    folder.write("cards/mine.cards", "card " + card +
                                         "\n cost: {R}\n type: Creature - Dog\n size: 2/1\n"
                                         " rarity: common\n");
    folder.write("pups.txt", "20 Mountain\n20 " + card + "\n");
    output_of({"sim", "--decks", folder / "pups.txt", "red-aggro", "--bots", "mcts:iterations=16",
               "greedy", "--cards", folder / "cards", "--games", "1", "--out", folder / "pups"});
    rename_first_deck(folder / "pups");
    open_report("pups");
    EXPECT_THAT(browser->texts("#standings td"), Contains(kMarkupName));
    EXPECT_THAT(browser->texts("#cards td"), Contains(card));
    EXPECT_THAT(browser->texts("b"), IsEmpty());

    output_of({"replay", folder / "pups", "--game", "0", "--html", folder / "game.html"});
    open(folder / "game.html");
    EXPECT_EQ(browser->evaluate("document.title"), "Game 0: </script><b> against red-aggro");
    EXPECT_THAT(browser->texts("#side0 .player"), ElementsAre(HasSubstr(kMarkupName)));
    EXPECT_THAT(browser->texts("#side0 .hand .tile"), Contains(HasSubstr(card)));
  }

  /// Goes on with the replay that is open.
  void check_stepping() {
    const auto when = [&] { return browser->texts("#when").at(0); };
    EXPECT_THAT(browser->texts("#decision .taken"), SizeIs(1));
    EXPECT_THAT(browser->texts("#decision"), ElementsAre(HasSubstr("The bot's own search")));
    browser->press("ArrowRight");
    EXPECT_THAT(browser->texts("#log li"), Contains(HasSubstr("A: ")));
    browser->press("ArrowLeft");
    EXPECT_THAT(browser->texts("#log li"), IsEmpty());
    for (int turn = 0; turn < 3; ++turn) browser->press("ArrowDown");
    EXPECT_THAT(when(), HasSubstr("Turn 3, A's"));
    browser->press("ArrowUp");
    EXPECT_THAT(when(), HasSubstr("Turn 2, B's"));

    const std::string log = output_of({"replay", folder / "pups", "--game", "0"});
    browser->press("End");
    EXPECT_THAT(log, testing::EndsWith(browser->texts("#log li").back() + "\n"));
    browser->press("Home");
    EXPECT_THAT(when(), HasSubstr("Before the game"));
    const Json stacks = browser->evaluate(
        "{ let seen = 0; for (let step = 0; step < 60; ++step) { "
        "document.getElementById('on').click(); "
        "seen += document.querySelectorAll('#stack li').length; } seen }");
    EXPECT_GT(stacks, 0);
  }

  void check_evolution() {
    const Json result =
        result_of({"evolve", "--opponents", "red-aggro", "--generations", "2", "--population", "4",
                   "--games-per-deck", "2", "--contest-rounds", "1", "--validation-games", "4",
                   "--diverse", "--out", folder / "bred"});
    open_report("bred");
    EXPECT_THAT(browser->texts(".chart h3"), Contains("Fitness"));
    EXPECT_THAT(browser->texts(".heat td[title]"), SizeIs(result["archive"].size()));
    EXPECT_THAT(browser->texts("#best-list tbody tr"), SizeIs(result["best"]["cards"].size()));
  }

  void check_drafts() {
    output_of({"draft", "sim", "--pods", "2", "--seats", "4", "--pickers", "archetype", "random",
               "--out", folder / "pods"});
    open_report("pods");
    EXPECT_THAT(browser->texts(".chart .badge"), SizeIs(4 * 45));
    EXPECT_THAT(browser->texts(".chart .key"), SizeIs(2 * 3));

    const Json trained =
        result_of({"draft", "train", "--data", folder / "pods", "--model", "archetype", "--epochs",
                   "2", "--validation", "0.5", "--out", folder / "picker"});
    open_report("picker");
    EXPECT_EQ(browser->texts(".figures dd").at(0),
              fmt::format("{:.1f}%", 100 * trained["validation"]["top1"].get<double>()));
    EXPECT_THAT(browser->texts(".wide circle"), SizeIs(3 * 45));
  }

  /// These logs have the values that upset a chart.
  void check_curves() {
    const Json accuracy = Json::parse(R"({"top1": 0.5, "by_pick": [{"pack": 1, "top1": 0.25},
        {"pack": 1, "top1": 1}, {"pack": 2, "top1": null}]})");
    for (const char* command : {"selfplay", "draft selfplay", "draft train"}) {
      const Json record = {{"format", "manamill-run"},
                           {"format_version", 1},
                           {"command", command},
                           {"config", {{"seed", 1}}}};
      folder.write("curves/run.json", record.dump());
      folder.write("curves/accuracy.json", accuracy.dump());
      folder.write(
          "curves/metrics.jsonl",
          R"({"epoch": 0, "loss": 1e308, "</script><b>": 1, "entropy": null, "kl": 1e-300})"
          "\n"
          R"({"epoch": 1, "loss": -1e308, "</script><b>": 2, "entropy": 3, "kl": 0})"
          "\n");
      open_report("curves");
      EXPECT_THAT(browser->texts(".chart h3"), Contains(kMarkupName));
      EXPECT_THAT(browser->texts(".chart h3"), Contains("Loss"));
    }
    EXPECT_THAT(browser->texts(".wide circle"), SizeIs(2));
  }

  ScratchFolder folder;
  std::optional<Browser> browser;
};

TEST_F(InABrowser, EveryPageWorksWithoutAnErrorOrARequest) {
  if (!Browser::is_installed()) GTEST_SKIP() << "needs chromium";
  browser.emplace();
  check_the_check();
  check_tournament();
  check_large_tournament();
  check_markup_in_names();
  check_stepping();
  check_evolution();
  check_drafts();
  check_curves();
  EXPECT_THAT(browser->take_complaints(), IsEmpty());
}

}  // namespace
}  // namespace manamill
