// A refused command changes nothing on disk, and no output replaces a file that is not its own.

#include <fmt/format.h>
#include <set>

#include "io/runs/outputs.hpp"
#include "jobs/cli/command.hpp"
#include "tests/jobs/writing_jobs.hpp"
#include "tests/support/loopback_server.hpp"

namespace manamill {
namespace {

/// How to have one command that writes refused.
struct WritingCommand {
  std::string name;
  /// For one that keeps a run: a file whose damage only reading it shows. Empty for a shard.
  std::string record{};
  std::vector<std::string> outputs{};  ///< What its run has beside the files of every run.

  friend void PrintTo(const WritingCommand& command, std::ostream* stream) {
    *stream << command.name;
  }
};

std::vector<WritingCommand> commands_with_runs() {
  return {{"sim"},
          {"tournament", "", {"tournament.json"}},
          {"evolve",
           "state/000002.json",
           {"best.txt", "result.json", "state", "archive", "interim-notes.h5"}},
          {"selfplay", "", {"pool"}},
          {"draft sim", "", {"picks.csv.gz"}},
          {"draft selfplay"},
          {"draft train", "checkpoint.h5", {"checkpoint.h5", "weights.json", "accuracy.json"}},
          {"play"}};
}

struct Refusals : WritingJobs {
  using Attempts = std::vector<std::pair<Arguments, std::string>>;

  /// For each command that writes but keeps no run: words that it must refuse, and why.
  [[nodiscard]] std::map<std::string, Attempts> other_writers() const {
    const std::string record = run / "run.json";
    const std::string fresh = run / "new/folder/file";
    const Arguments mirror{"--base-url", server.url("/")};
    const Arguments submit{"submit", "--time", "10", "--dry-run", "--"};
    return {
        {"stats",
         {{{"stats", run, "--csv", record}, "is not a table of statistics"},
          {{"stats", run, "--csv", run / "new.csv", "--pair-csv", picks}, "is not a table"},
          {{"stats", run, "--deck-csv", run / ".lock"}, "belongs to the run"},
          {{"stats", run, "--csv", run / "model.h5"}, "belongs to the run"},
          {{"stats", run, "--csv", run / "shards/table.h5"}, "belongs to the run"},
          {{"stats", run, "--csv", run / "new.csv", "--bots", "mcts"}, "they have greedy"}}},
        {"replay",
         {{{"replay", run, "--game", "0", "--html", record}, "is not a replay page"},
          {{"replay", run, "--game", "0", "--html", run / ".lock"}, "belongs to the run"},
          {{"replay", run, "--game", "9", "--html", run / "game.html"}, "has no game 9"}}},
        {"report", {{{"report", run, "--pod", "0"}, "--pod is for"}}},
        {"book",
         {{{"book", run, "--out", record}, "exists already"},
          {{"book", run, "--out", run / "metrics.jsonl"}, "belongs to the run"},
          {{"book", run, "--out", fresh, "--decks", "none"}, "no deck called"}}},
        {"draft weights",
         {{{"draft", "weights", "--out", record}, "exists already"},
          {{"draft", "weights", "--out", fresh, "--picker", "random"}, "no archetype weights"}}},
        {"draft convert",
         {{{"draft", "convert", "--data", picks, "--out", record}, "exists already"},
          {{"draft", "convert", "--data", picks, "--out", run / "shards/picks.h5"},
           "belongs to the run"},
          {{"draft", "convert", "--data", run / "none.csv", "--out", fresh}, "none.csv"}}},
        {"draft fetch",
         {{Arguments{"draft", "fetch", "DSK", "--out", fresh} + mirror, "no such file"},
          {Arguments{"draft", "fetch", "DSK", "--refresh", "--out", run} + mirror,
           "is not a download"}}},
        {"cards fetch",
         {{Arguments{"cards", "fetch", "--set", "xyz", "--out", fresh} + mirror, "404"},
          {Arguments{"cards", "fetch", "--set", "6ed", "--out", run} + mirror,
           "is not a cached reply"},
          {Arguments{"cards", "fetch", "--bulk", "rulings", "--out", run} + mirror,
           "is not a download"}}},
        {"submit",
         {{submit + job_of("sim", 1), "it may only rise"},
          {submit + job_of("evolve"), "holds a run of sim"},
          {submit + job_of("sim", 4), "is not a job's number"}}}};
  }

  LoopbackServer server;
};

TEST_F(Refusals, AreTriedForEveryCommandThatWrites) {
  std::set<std::string> writers;
  for (const WritingCommand& command : commands_with_runs()) writers.insert(command.name);
  for (const auto& [name, attempts] : other_writers()) writers.insert(name);
  const std::set<std::string> readers = {"analyze",      "bench",       "cards list",  "cards show",
                                         "cards verify", "deck show",   "draft build", "draft eval",
                                         "draft pick",   "draft stats", "scenario",    "status"};
  for (const auto& [name, command] : commands()) {
    const std::string key(name);
    EXPECT_NE(writers.contains(key), readers.contains(key)) << name << " must be in one list";
    FlagSet flags;
    static_cast<void>(command.make(flags));
    const bool names_output = std::ranges::any_of(flags.all(), [](const Flag& flag) {
      return flag.name == "out" || flag.name == "html" || flag.name.ends_with("csv");
    });
    EXPECT_TRUE(writers.contains(key) || !(names_output || command.resumes())) << name << " writes";
  }
}

TEST_F(Refusals, OfOutputsLeaveAFinishedRunAsItWas) {
  output_of(job_of("sim"));
  for (const char* name :
       {"cards-6ed.json", "rulings.json", "job.id", "draft_data_public.DSK.PremierDraft.csv.gz"}) {
    folder.write(std::string("run/") + name, "mine");
  }
  server.on("/bulk-data/rulings", {{.body = Json{{"download_uri", server.url("/file")}}.dump()}});
  server.on("/cards/search",
            {{.status = 404, .body = R"({"object": "error", "details": "None."})"}});
  for (const auto& [name, attempts] : other_writers()) {
    SCOPED_TRACE(name);
    for (const auto& [words, cause] : attempts) expect_refusal_without_change(words, cause);
  }
  folder.write("run/report.html", "mine");
  expect_refusal_without_change({"report", run}, "is not a report page");
}

TEST_F(Refusals, SpareACommandsOwnEarlierOutput) {
  output_of(job_of("sim"));
  folder.write("empty.csv", "");
  for (const std::filesystem::path& table : {run / "table.csv", folder / "empty.csv"}) {
    output_of({"stats", run, "--csv", table});
    output_of({"stats", run, "--pair-csv", table});
    EXPECT_THAT(read_text(table).text, testing::StartsWith("first,second,"));
  }
  std::filesystem::create_symlink(folder / "nowhere", folder / "link");
  expect_refusal_without_change({"stats", run, "--csv", folder / "link"}, "not a plain file");
  expect_refusal_without_change({"book", run, "--out", folder / "link"}, "exists already");
}

TEST_F(Refusals, SelfplayKeepsItsLogWhenItsModelIsMissing) {
  const Arguments pruning{"--keep-trajectories", "0"};
  output_of(job_of("selfplay", 4) + pruning);
  std::filesystem::rename(run / "model.h5", folder / "model.h5");
  expect_refusal_without_change(job_of("selfplay", 4) + pruning, "restore the latest model.h5");
  expect_refusal_without_change(job_of("selfplay", 6) + pruning, "has been pruned", 2);

  folder.write("run/model.h5", "damaged");
  expect_refusal_without_change(job_of("selfplay", 6), "model.h5: not an HDF5 file");
  std::filesystem::rename(folder / "model.h5", run / "model.h5");
  folder.write("run/pool/model-000002.h5", "damaged");
  expect_refusal_without_change(job_of("selfplay", 6), "to go on without that opponent");
}

struct RefusedRun : WritingJobs, testing::WithParamInterface<WritingCommand> {};

INSTANTIATE_TEST_SUITE_P(Commands, RefusedRun, testing::ValuesIn(commands_with_runs()),
                         [](const auto& command) {
                           std::string name = command.param.name;
                           std::ranges::replace(name, ' ', '_');
                           return name;
                         });

TEST_P(RefusedRun, StaysAsItWas) {
  const std::string& name = GetParam().name;
  output_of(job_of(name));
  // Each of these would be changed by a job that began.
  folder.write("run/shards/games-000000000009.h5.77.unsealed", "half");
  std::filesystem::remove(run / "built-in.cards");
  expect_refusal_without_change(job_of(name, 4) + Arguments{"--seed", "2"}, "--seed was 1");

  const std::filesystem::path file =
      GetParam().record.empty() ? first_shard() : run / GetParam().record;
  const std::string sound = read_bytes(file, kMaxTextBytes);
  flip_bit(file, GetParam().record.empty() ? 8 * sound.size() - 1 : 0);
  expect_refusal_without_change(job_of(name, 4), file.filename());
  std::filesystem::remove(run / ".lock");
  expect_refusal_without_change(job_of(name, 4), file.filename(), name == "play" ? kAlone : 2);

  std::ofstream(file, std::ios::binary) << sound;
  output_of(job_of(name, 4));
  EXPECT_FALSE(exists(run / "shards/games-000000000009.h5.77.unsealed"));
}

TEST_P(RefusedRun, DoesNotStartOverOtherFiles) {
  std::vector<std::string> names = GetParam().outputs;
  names.insert(names.end(), {"status.json", "built-in.cards"});
  for (const std::string& name : names) {
    folder.write("run/" + name, "mine");
    expect_refusal_without_change(job_of(GetParam().name), "holds '" + name + "' but no run.json");
    std::filesystem::remove(run / name);
  }

  // Whatever a run has made is among the names that a new one would refuse.
  folder.write("run/notes.unsealed", "mine");
  output_of(job_of(GetParam().name));
  EXPECT_EQ(read_text(run / "notes.unsealed").text, "mine");
  for (const auto& entry : std::filesystem::directory_iterator(run)) {
    const std::string name = entry.path().filename();
    if (name == ".lock" || name == "notes.unsealed") continue;
    folder.write(fmt::format("other-{0}/{0}", name), "mine");
    EXPECT_THROW(require_room_for_run(folder / ("other-" + name), GetParam().name), Error) << name;
  }
}

}  // namespace
}  // namespace manamill
