#include "io/files/text_file.hpp"
#include "io/runs/run_folder.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

using testing::HasSubstr;
using testing::Not;

struct ReportPage : testing::Test {
  [[nodiscard]] std::string page() const {
    EXPECT_EQ(result_of({"report", run})["report"], (run / "report.html").string());
    return read_text(run / "report.html").text;
  }
  [[nodiscard]] static Arguments league_of(int games, const std::filesystem::path& out) {
    return {"tournament", "--decks", "red-aggro",           "green-ramp", "blue-aggro", "--bots",
            "random",     "--games", std::to_string(games), "--out",      out};
  }

  ScratchFolder folder;
  std::filesystem::path run = folder / "run";
};

TEST_F(ReportPage, RatesTheShardsWhereTheStoredResultsAreMissingOrBehind) {
  output_of(league_of(5, run));
  const std::string early = read_text(run / "tournament.json").text;
  output_of(league_of(12, run));
  const std::string finished = page();
  EXPECT_THAT(finished, HasSubstr("<dd>36</dd>"));
  EXPECT_THAT(finished, Not(HasSubstr("class='notice'")));

  folder.write("run/tournament.json", early);
  EXPECT_EQ(page(), finished);
  std::filesystem::remove(run / "tournament.json");
  EXPECT_EQ(page(), finished);
}

TEST_F(ReportPage, SaysThatALiveRunHasNothingYet) {
  for (const char* command : {"tournament", "selfplay", "evolve", "draft sim", "draft train"}) {
    std::filesystem::remove_all(run);
    const RunFolder live(run, command, {{"seed", 1}}, {});
    EXPECT_THAT(page(), HasSubstr("<strong>running</strong>. It has stored no results yet."));
  }
}

TEST_F(ReportPage, DrawsWhateverNumbersALogHas) {
  const RunFolder live(run, "selfplay", {{"seed", 1}}, {});
  std::string log;
  for (int epoch = 0; epoch < 1200; ++epoch) {
    log += Json{{"epoch", epoch}, {"new_key", epoch % 3}, {"games", 100}, {"list", {1, epoch}}}
               .dump() +
           "\n";
  }
  folder.write("run/metrics.jsonl", log + R"({"epoch": 1200, "new)");
  const std::string text = page();
  for (const char* words : {"<dd>1,200</dd>", "<dd>120,000</dd>", "<h3>new key</h3>",
                            "<h3>list</h3>", "means of 3 points", "Never changing: games 100."}) {
    EXPECT_THAT(text, HasSubstr(words));
  }
  EXPECT_THAT(text, Not(HasSubstr("Value loss")));

  folder.write("run/metrics.jsonl", "{}\n{\"epoch\n{}\n");
  expect_refusal({"report", run}, "metrics.jsonl:2: damaged");
}

TEST_F(ReportPage, ShowsThePodThatIsAskedFor) {
  output_of({"draft", "sim", "--pods", "3", "--seats", "2", "--pickers", "archetype", "random",
             "--play", "--out", run});
  EXPECT_THAT(page(), HasSubstr("The drafters of pod 0"));
  EXPECT_THAT(page(), HasSubstr("<h2>Pickers</h2>"));
  output_of({"report", run, "--pod", "2"});
  EXPECT_THAT(read_text(run / "report.html").text, HasSubstr("The drafters of pod 2"));
  expect_refusal({"report", run, "--pod", "3"}, "has no pod 3 among its 3");
}

TEST_F(ReportPage, RefusesWhatIsNoRunAndReplacesOnlyItsOwnPage) {
  expect_refusal({"report", folder.path()}, "holds no run");
  output_of(league_of(2, run));
  expect_refusal({"report", run, "--pod", "0"}, "--pod is for a run of draft sim");
  folder.write("run/report.html", "<!DOCTYPE html>\n<p>my notes</p>");
  expect_refusal({"report", run}, "is not a report page");
  EXPECT_THAT(read_text(run / "report.html").text, HasSubstr("my notes"));

  std::filesystem::remove(run / "report.html");
  folder.write("run/tournament.json", R"({"format_version": 2})");
  expect_refusal({"report", run}, "written by a later Manamill");
  folder.write("run/tournament.json", R"({"games": 6, "standings": [{}], "matchups": 3})");
  expect_refusal({"report", run}, "damaged");
}

}  // namespace
}  // namespace manamill
