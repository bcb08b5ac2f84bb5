// Jobs as a second front end calls them: without the command line, which isn't linked.

#include <gmock/gmock.h>

#include "io/runs/status_file.hpp"
#include "jobs/tournament/sim.hpp"
#include "jobs/tournament/tournament.hpp"
#include "jobs/training/selfplay.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill {
namespace {

using testing::HasSubstr;

struct Library : testing::Test {
  JobResult play(const RunOptions& run, const JobListener& listener = {}) {
    Job job(cluster, run, listener);
    return job.perform([&] { return run_tournament(tournament, job); });
  }

  ScratchFolder folder;
  Cluster cluster;
  TournamentOptions tournament{
      .decks = {"red-aggro", "green-ramp"}, .bots = {"greedy", "random"}, .games = 4};
};

TEST_F(Library, PlaysATournamentAndPrintsNothing) {
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  const JobResult result = play({.threads = 2, .out = folder / "run"});
  EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");

  EXPECT_EQ(result.status, JobResult::Status::Done);
  EXPECT_EQ(result.json["games"], 24);
  EXPECT_EQ(result.json["standings"][0]["bot"], "greedy");
  EXPECT_EQ(read_status(folder / "run")["state"], "finished");
  EXPECT_EQ(play({.threads = 1}).json["digest"], result.json["digest"]);
  EXPECT_NE(play({.seed = 2}).json["digest"], result.json["digest"]);
}

TEST_F(Library, StopsWhenAskedAndResumes) {
  std::stop_source stop;
  const auto progress = [&](const char* unit, std::uint64_t total, std::uint64_t /*before*/) {
    EXPECT_EQ(fmt::format("{} {}", total, unit), "3000 games");
    return [&](std::uint64_t /*done*/) { stop.request_stop(); };
  };
  tournament = {.decks = {"red-aggro", "green-ramp"}, .games = 3000};
  const RunOptions run{.threads = 1, .out = folder / "run"};
  const JobResult stopped = play(run, {.progress = progress, .stop = stop.get_token()});
  EXPECT_EQ(stopped.status, JobResult::Status::Stopped);
  EXPECT_EQ(read_status(run.out)["state"], "stopped");

  const JobResult resumed = play(run);
  EXPECT_EQ(resumed.status, JobResult::Status::Done);
  EXPECT_EQ(resumed.json["played"].get<int>() + stopped.json["played"].get<int>(), 3000);
}

TEST_F(Library, RefusesBadOptionsInTheCommandLinesWords) {
  const auto refusal = [&](const SimOptions& options) {
    Job job(cluster, {});
    return refusal_of([&] { return run_sim(options, job); });
  };
  EXPECT_EQ(refusal({}), "--decks needs a value");
  EXPECT_EQ(refusal({.decks = {"red-aggro"}, .games = 0}),
            "--games must be a whole number from 1 to 1000000000000, not '0'");
  EXPECT_EQ(refusal({.decks = {"red-aggro"}, .elo_scale = ""}),
            "--elo-scale must be one of logistic, normalized, not ''");
  EXPECT_THAT(refusal_of([&] { return play({.threads = -1}); }), HasSubstr("--threads must be"));
}

TEST_F(Library, SelfplayLearnsAnEpoch) {
  std::string notes;
  Job job(cluster, {.out = folder / "run"},
          {.note = [&](std::string_view line) { notes += line; }});
  const SelfplayOptions options{.decks = {"red-aggro"},
                                .budget = {.epochs = 1},
                                .search_epochs = 0,
                                .ppo_games = 4,
                                .model = "tiny",
                                .spar_games = 0,
                                .eval_games = 2};
  const JobResult result = job.perform([&] { return run_selfplay(options, job); });
  EXPECT_EQ(result.status, JobResult::Status::Done);
  EXPECT_EQ(result.json["epochs"], 1);
  EXPECT_GT(result.json["samples"], 0);
  EXPECT_EQ(result.json["against"]["greedy"]["games"], 2);
  EXPECT_TRUE(std::filesystem::exists(folder / "run/model.h5"));
  EXPECT_THAT(notes, HasSubstr("epoch   0 ppo"));
}

#ifdef MANAMILL_WITHOUT_MPI
TEST(WithoutMpi, RefusesToBeOneOfSeveralRanks) {
  for (const char* size : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    std::string failure;
    const auto run_among = [&](const char* ranks) {
      setenv(size, ranks, 1);
      return Cluster::run([](Cluster& /*cluster*/) { return kExitDone; },
                          [&](const std::string& message) { failure = message; });
    };
    EXPECT_EQ(run_among("1"), kExitDone);
    EXPECT_EQ(run_among("2"), kExitBadInput);
    EXPECT_THAT(failure, HasSubstr("built without MPI"));
    unsetenv(size);
  }
}
#endif

}  // namespace
}  // namespace manamill
