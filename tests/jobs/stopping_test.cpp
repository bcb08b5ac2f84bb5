// Each phase here would outlast the test's timeout if it didn't answer a signal.

#include <sys/stat.h>

#include "io/files/descriptor.hpp"
#include "io/files/folder.hpp"
#include "io/runs/status_file.hpp"
#include "tests/jobs/writing_jobs.hpp"

namespace manamill {
namespace {

constexpr const char* kEndlessBot = "mcts:iterations=1000000";

struct Stopping : WritingJobs {
  /// Signals the job, or its last rank, once `ready`, and gives what it has printed.
  [[nodiscard]] static std::string stop(const Arguments& words, const std::function<bool()>& ready,
                                        const std::vector<int>& signals = {SIGTERM},
                                        int ranks = kAlone) {
    Process job(program_with(words, ranks));
    EXPECT_TRUE(eventually(ready));
    std::this_thread::sleep_for(std::chrono::milliseconds(300));
    for (const int number : signals) {
      if (ranks == kAlone) {
        job.signal(number);
      } else {
        kill(job.children().back(), number);
      }
    }
    const Finished finished = job.wait();
    EXPECT_EQ(finished.status, 75) << finished.err;
    EXPECT_THAT(finished.err, testing::HasSubstr("same command resumes the run"));
    return finished.out;
  }

  std::function<bool()> running = [this] { return read_status(run)["state"] == "running"; };
};

TEST_F(Stopping, AbandonsGamesThatDoNotEnd) {
  const Arguments out{"--out", run, "--threads", "1"};
  for (const Arguments& job :
       {Arguments{"sim", "--decks", "red-aggro", "--bots", kEndlessBot},
        {"tournament", "--decks", "red-aggro", "green-ramp", "--bots", kEndlessBot},
        {"evolve", "--opponents", "red-aggro", "--bot", kEndlessBot},
        {"draft", "sim", "--play", "--pickers", "archetype", "random", "--bot", kEndlessBot},
        {"draft", "selfplay", "--epochs", "1", "--bot", kEndlessBot}}) {
    SCOPED_TRACE(job[0] + " " + job[1]);
    std::filesystem::remove_all(run);
    static_cast<void>(stop(job + out, running, {SIGTERM, SIGINT}));
    EXPECT_EQ(read_status(run)["state"], "stopped");
  }
}

TEST_F(Stopping, NeedsOnlyOneSignalOnOneRank) {
  const Arguments job{"sim", "--decks", "red-aggro", "--bots", kEndlessBot, "--out", run, "--json"};
  EXPECT_EQ(Json::parse(stop(job, running))["games"], 0);
  EXPECT_EQ(Json::parse(stop(job, running, {SIGUSR1}, 3))["games"], 0);
}

TEST_F(Stopping, TwiceLosesNothingSealedAndChangesNoResult) {
  const Arguments job = sim_of(20'000, {"--threads", "1", "--seal-every", "0.05"});
  const Arguments stored = job + Arguments{"--out", run, "--json"};
  const auto has_sealed = [&] { return !list_shards(run / "shards").empty(); };
  const Json stopped = Json::parse(stop(stored, has_sealed, {SIGUSR1, SIGTERM}, 2));
  EXPECT_GT(stopped["games"], 0);
  EXPECT_EQ(result_of({"replay", run, "--verify"})["games"], stopped["games"]);
  EXPECT_EQ(Json::parse(output_of(stored))["digest"], result_of(job)["digest"]);
}

TEST_F(Stopping, SelfplayLeavesItsSparring) {
  spar_games = "1000000";
  const auto has_played = [&] { return !list_shards(run / "shards").empty(); };
  EXPECT_EQ(Json::parse(stop(job_of("selfplay") + Arguments{"--json"}, has_played))["epochs"], 0);
  spar_games = "2";
  const Json resumed = result_of(job_of("selfplay"));
  std::filesystem::remove_all(run);
  EXPECT_EQ(result_of(job_of("selfplay"))["weights"], resumed["weights"]);
}

TEST_F(Stopping, EndsTheWaitForInput) {
  picks = folder / "pipe";
  ASSERT_EQ(mkfifo(picks.c_str(), 0600), 0);
  std::optional<Descriptor> pipe;
  const auto is_read = [&] { return pipe.emplace(picks, O_WRONLY | O_NONBLOCK).is_open(); };
  EXPECT_EQ(stop(job_of("draft train"), is_read), "");
  EXPECT_FALSE(is_present(run));
}

Finished run_within(const char* limit, const Arguments& words) {
  return run_program(
      Arguments{"bash", "-c", std::string("ulimit ") + limit + R"( && exec "$@")", "-"} +
      program_with(words));
}

TEST(MemoryLimit, LeavesFewerThreadsAndTheSameResult) {
  const Json free = result_of(sim_of(600));
  for (const char* limit : {"-v 2000000", "-d 400000"}) {
    const Finished finished = run_within(limit, sim_of(600, {"--threads", "256", "--json"}));
    ASSERT_EQ(finished.status, 0) << finished.err;
    EXPECT_THAT(finished.err, testing::HasSubstr("of 256 threads"));
    EXPECT_EQ(Json::parse(finished.out)["digest"], free["digest"]);
  }
}

TEST(MemoryLimit, SelfplayEndsWhateverItIs) {
  for (const char* limit : {"-v 800000", "-v 950000", "-v 1300000", "-v 2000000"}) {
    const ScratchFolder folder;
    const Finished finished =
        run_within(limit, {"selfplay", "--decks", "red-aggro", "--model", "tiny", "--epochs", "1",
                           "--search-games", "2", "--spar-games", "0", "--eval-games", "0",
                           "--threads", "256", "--out", folder / "run"});
    if (finished.status == 0) continue;
    EXPECT_EQ(finished.status, 1) << limit;
    EXPECT_THAT(finished.err, testing::ContainsRegex("out of memory|cannot load LibTorch"));
  }
}

TEST(MemoryLimit, ThatIsReachedIsAnError) {
  const ScratchFolder folder;
  const Finished finished = run_within("-d 40000", sim_of(2, {"--out", folder / "run"}));
  EXPECT_EQ(finished.status, 1);
  EXPECT_THAT(finished.err, testing::HasSubstr("out of memory"));
}

}  // namespace
}  // namespace manamill
