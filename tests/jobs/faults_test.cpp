#include <map>

#include "engine/core/random.hpp"
#include "io/files/folder.hpp"
#include "io/files/sealed_file.hpp"
#include "io/files/text_file.hpp"
#include "io/shards/shard_reader.hpp"
#include "tests/jobs/long_jobs.hpp"

namespace manamill {
namespace {

using namespace std::chrono_literals;

struct Faults : testing::TestWithParam<LongJob> {
  [[nodiscard]] static Json essence(const Json& result) { return result.at(GetParam().essence); }
  [[nodiscard]] Json undisturbed() const {
    return essence(result_of(GetParam().into(folder / "whole")));
  }

  /// The digest of each sealed game, by its index.
  [[nodiscard]] std::map<std::uint64_t, std::uint64_t> sealed() const {
    std::map<std::uint64_t, std::uint64_t> games;
    if (!is_present(run / "shards")) return games;
    for (const auto& path : list_shards(run / "shards")) {
      for (const StoredGame& game : ShardReader(path).games()) {
        EXPECT_TRUE(games.emplace(game.index, game.digest).second) << "twice: " << game.index;
      }
    }
    return games;
  }

  ScratchFolder folder;
  std::filesystem::path run = folder / "run";
};

INSTANTIATE_TEST_SUITE_P(Jobs, Faults,
                         testing::Values(small_tournament(), small_evolution(), small_selfplay()),
                         [](const auto& job) { return job.param.words[0]; });

// MANAMILL_KILLS raises the count. A run is killed again and again until a job gets through.
TEST_P(Faults, AnyRankMayBeKilledAtAnyMoment) {
  const char* setting = std::getenv("MANAMILL_KILLS");
  const int wanted = setting ? std::stoi(setting) : 2;
  const Arguments job = GetParam().into(run) + Arguments{"--seal-every", "0.05", "--json"};
  const auto began = std::chrono::steady_clock::now();
  const Json expected = Json::parse(output_of(job, 3));
  const auto lifetime = std::chrono::steady_clock::now() - began;
  const auto all_games = sealed();
  std::filesystem::remove_all(run);

  Random random(testing::UnitTest::GetInstance()->random_seed());
  for (int kills = 0; kills < wanted || is_present(run);) {
    const auto before = sealed();
    Process launcher(program_with(job, 3));
    if (kills < wanted) {
      std::this_thread::sleep_for(lifetime * random.unit());
      const std::vector<pid_t> ranks = launcher.children();
      if (!ranks.empty()) kill(ranks[random.below(ranks.size())], SIGKILL);
    }
    const Finished finished = launcher.wait();
    const auto after = sealed();
    ASSERT_TRUE(std::ranges::includes(after, before)) << "a sealed game is lost";
    if (finished.status != 0) {
      ASSERT_LT(kills++, wanted) << finished.err;
      ASSERT_THAT(finished.err, testing::Not(testing::HasSubstr("manamill: ")));
      continue;
    }
    const Json result = Json::parse(finished.out);
    ASSERT_EQ(essence(result), essence(expected));
    ASSERT_EQ(result["games"], expected["games"]);
    ASSERT_EQ(result.value("validation", Json()), expected.value("validation", Json()));
    ASSERT_EQ(after, all_games);
    std::filesystem::remove_all(run);
  }
}

TEST_P(Faults, AFullOrReadOnlyDiskIsReportedAndSurvived) {
  const Arguments own_mounts{"unshare", "--mount", "--map-root-user"};
  if (run_program(own_mounts + Arguments{"mount", "-t", "tmpfs", "none", folder.path()}).status !=
      0) {
    GTEST_SKIP() << "cannot mount a small file system";
  }
  // There is room for the run's record and status, and little else.
  const char* script = R"(
    mkdir "$0" && mount -t tmpfs -o size=20m none "$0" || exit
    fallocate --length $((20 * 1024 - 16))KiB "$0/ballast"
    "$@" >/dev/null; echo "full: $?" >&2
    rm "$0/ballast"; mount -o remount,ro "$0"
    "$@" >/dev/null; echo "read-only: $?" >&2
    mount -o remount,rw "$0"
    "$@" --json)";
  const Finished finished =
      run_program(own_mounts + Arguments{"bash", "-c", script, folder / "disk"} +
                  program_with(GetParam().into(folder / "disk/run"), 2));
  EXPECT_THAT(finished.err, testing::HasSubstr("cannot write: No space left on device\nfull: 1\n"));
  EXPECT_THAT(finished.err,
              testing::HasSubstr("cannot write there: Read-only file system\nread-only: 2\n"));
  ASSERT_EQ(finished.status, 0) << finished.err;
  EXPECT_EQ(essence(Json::parse(finished.out)), undisturbed());
}

TEST(Signals, OnAnyRankStopAllWithTheirWorkSealed) {
  const std::array signals{SIGUSR1, SIGTERM, SIGINT};
  const ScratchFolder folder;
  const Arguments job = small_tournament(100'000'000).into(folder.path());
  for (std::size_t rank = 0; rank < signals.size(); ++rank) {
    Process launcher(program_with(job + Arguments{"--json"}, 3));
    ASSERT_TRUE(eventually([&] {
      return is_present(folder / "run.json") &&
             result_of({"status", folder.path()})["state"] == "running";
    }));
    std::this_thread::sleep_for(200ms);
    kill(launcher.children().at(rank), signals[rank]);
    const Finished finished = launcher.wait();
    ASSERT_EQ(finished.status, 75) << finished.err;
    const Json status = result_of({"status", folder.path()});
    EXPECT_EQ(status["state"], "stopped");
    EXPECT_EQ(status["games"], Json::parse(finished.out)["games"]);
  }
}

TEST(Evolution, KeepsTheGamesOfAGenerationThatWasKilled) {
  const ScratchFolder folder;
  const auto job = [&](const char* run) {
    return Arguments{"evolve", "--opponents", "red-aggro", "--population", "4", "--generations"} +
           Arguments{"1", "--games-per-deck", "200", "--validation-games", "2", "--threads", "1"} +
           Arguments{"--seal-every", "0.02", "--out", folder / run};
  };
  const auto interim = [&] { return list_files(folder / "run", ".h5"); };
  {
    const Process killed(program_with(job("run")));
    ASSERT_TRUE(eventually([&] { return is_present(folder / "run") && !interim().empty(); }));
  }
  ASSERT_FALSE(is_present(folder / "run/state/000001.json"));
  // Neither a second copy nor a damaged file may change the sums.
  std::filesystem::copy_file(interim().at(0), folder / "run/interim-copy.h5");
  folder.write("run/interim-damaged.h5", "not HDF5");

  const Json resumed = result_of(job("run"));
  const Json whole = result_of(job("whole"));
  EXPECT_LT(resumed["played"], whole["played"]);
  EXPECT_EQ(resumed["digest"], whole["digest"]);
  EXPECT_EQ(resumed["best"], whole["best"]);
  EXPECT_THAT(interim(), testing::IsEmpty());
}

/// Two ranks with a folder each, as two machines have two views of a network file system.
struct SlowFileSystem : testing::Test {
  [[nodiscard]] Arguments job(const Arguments& more) const {
    return program_with(small_selfplay().into(learner) + more, 1) + Arguments{":", "-n", "1"} +
           program_with(small_selfplay().into(actor) + more);
  }
  void show_run_to_actor() const {
    ASSERT_TRUE(eventually([&] { return is_present(learner / "status.json"); }));
    std::this_thread::sleep_for(300ms);
    make_folder(actor / "shards");
    write_sealed(actor / "run.json", read_bytes(learner / "run.json", kMaxTextBytes));
  }

  ScratchFolder folder;
  std::filesystem::path learner = folder / "learner";
  std::filesystem::path actor = folder / "actor";
};

TEST_F(SlowFileSystem, ShardsAreWaitedFor) {
  Process launcher(job({"--json"}));
  show_run_to_actor();
  ASSERT_TRUE(eventually([&] {
    for (const auto& path : list_shards(actor / "shards")) {
      const std::filesystem::path copy = learner / "shards" / path.filename();
      if (is_present(copy)) continue;
      const std::string bytes = read_bytes(path, kMaxTextBytes);
      for (const std::size_t length : {bytes.size() / 2, bytes.size()}) {
        std::this_thread::sleep_for(200ms);
        write_sealed(copy, bytes.substr(0, length), IfExists::Replace);
      }
    }
    return read_text(learner / "status.json").text.find("running") == std::string::npos;
  }));
  const Finished finished = launcher.wait();
  ASSERT_EQ(finished.status, 0) << finished.err;
  EXPECT_EQ(Json::parse(finished.out)["weights"],
            result_of(small_selfplay().into(folder / "alone"))["weights"]);
}

TEST_F(SlowFileSystem, ShardsThatNeverComeEndTheJob) {
  Process launcher(job({"--file-wait", "3"}));
  show_run_to_actor();
  const Finished finished = launcher.wait();
  EXPECT_EQ(finished.status, 1);
  EXPECT_THAT(finished.err, testing::HasSubstr("cannot see all shards of epoch 0 after 3 s"));
  EXPECT_THAT(result_of({"status", learner})["error"].get<std::string>(),
              testing::HasSubstr("cannot see"));
}

TEST(Scale, ThirtyTwoRanksGiveTheDigestOfOne) {
  const ScratchFolder folder;
  const Json many = result_of(small_tournament().into(folder.path()), 32);
  EXPECT_EQ(many["digest"], result_of(small_tournament().words)["digest"]);
  EXPECT_GT(list_shards(folder / "shards").size(), 8);
}

}  // namespace
}  // namespace manamill
