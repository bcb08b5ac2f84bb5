#include <thread>

#include "engine/library/card_library.hpp"
#include "io/files/text_file.hpp"
#include "io/shards/shard_reader.hpp"
#include "learner/network/forward_pass.hpp"
#include "learner/trajectories/trajectory_group.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

struct Selfplay : testing::Test {
  [[nodiscard]] Arguments words(const std::string& run, const Arguments& more) const {
    return Arguments{"selfplay", "--decks", "red-aggro", "green-midrange", "--model", "tiny"} +
           Arguments{"--search-games", "4", "--search-iterations", "4", "--ppo-games", "8"} +
           Arguments{"--eval-games", "10", "--spar-games", "6", "--out", folder / run} + more;
  }
  [[nodiscard]] Json train(const std::string& run, int epochs, int ranks = kAlone) const {
    return result_of(words(run, {"--epochs", std::to_string(epochs)}), ranks);
  }
  [[nodiscard]] std::vector<Json> metrics(const std::string& run) const {
    std::istringstream text(read_text(folder / run / "metrics.jsonl").text);
    std::vector<Json> lines;
    for (std::string line; std::getline(text, line);) lines.push_back(Json::parse(line));
    return lines;
  }

  /// The share of an epoch's stored moves whose probabilities are just those of the model.
  [[nodiscard]] double agreement(std::uint64_t epoch, const StoredModel& model) const {
    learning::ForwardPass pass(std::make_shared<const learning::Network>(vocabulary, model));
    double moves = 0;
    double agreed = 0;
    for (const auto& path : list_shards(folder / "run/shards")) {
      const ShardReader shard(path);
      if (load_trajectory_source(shard.root()).epoch != epoch) continue;
      for (const Trajectory& trajectory : load_trajectories(shard.root(), vocabulary->names())) {
        for (const Trajectory::Move& move : trajectory.moves) {
          std::vector<float> policy(move.policy.size());
          agreed += pass.run(move.seen, policy) == move.value && policy == move.policy ? 1 : 0;
          ++moves;
        }
      }
    }
    return agreed / moves;
  }

  ScratchFolder folder;
  std::shared_ptr<const learning::Vocabulary> vocabulary =
      std::make_shared<const learning::Vocabulary>(built_in_pool());
};

TEST_F(Selfplay, SearchesThenRunsPpoAndLeavesABot) {
  const Json result = train("run", 3);
  EXPECT_EQ(result["epochs"], 3);
  EXPECT_EQ(result["games"], 20);
  EXPECT_EQ(result["against"]["random"]["games"], 10);
  EXPECT_EQ(result["against"]["greedy"]["games"], 10);
  std::vector<std::string> phases;
  int samples = 0;
  for (const Json& line : metrics("run")) {
    phases.push_back(line["phase"]);
    samples += line["samples"].get<int>();
  }
  EXPECT_THAT(phases, testing::ElementsAre("search", "ppo", "ppo"));
  EXPECT_EQ(result["samples"], samples);
  EXPECT_EQ(result_of({"replay", folder / "run", "--verify"})["games"], 20);
  output_of({"report", folder / "run"});
  const std::string page = read_text(folder / "run/report.html").text;
  for (const char* part : {"<h3>Value loss</h3>", ">ppo</span>", "Score against greedy"}) {
    EXPECT_THAT(page, testing::HasSubstr(part));
  }

  const std::string model = result["model"];
  const Arguments sim{"sim", "--decks", "white-aggro", "--games", "2", "--bots"};
  EXPECT_EQ(result_of(sim + Arguments{"net:" + model, "mcts:iterations=8,net=" + model})["games"],
            2);
}

TEST_F(Selfplay, LogsScoresAgainstTheFixedBotsNowAndThen) {
  // A warm start that is long enough to tell the two bots apart.
  const Arguments job = Arguments{"selfplay", "--decks", "red-aggro", "--epochs", "5"} +
                        Arguments{"--search-epochs", "3", "--search-games", "30"} +
                        Arguments{"--search-iterations", "4", "--ppo-games", "8"} +
                        Arguments{"--eval-games", "2", "--spar-every", "4", "--spar-games"};
  const Json weights = result_of(job + Arguments{"20", "--out", folder / "run"})["weights"];
  std::vector<int> sparred;
  for (const Json& line : metrics("run")) {
    if (!line.contains("against")) continue;
    sparred.push_back(line["epoch"]);
    EXPECT_GT(line["against"]["random"], line["against"]["greedy"]);
  }
  EXPECT_THAT(sparred, testing::ElementsAre(2, 3));
  EXPECT_EQ(result_of(job + Arguments{"0", "--out", folder / "quiet"})["weights"], weights);
}

TEST_F(Selfplay, SearchWithTheNetworkCanTakeThePlaceOfPpo) {
  const Arguments guided{"--method", "search", "--search-epochs", "1", "--epochs"};
  const Json straight = result_of(words("straight", guided + Arguments{"3"}), 3);
  result_of(words("run", guided + Arguments{"2"}));
  EXPECT_EQ(result_of(words("run", guided + Arguments{"3"}))["weights"], straight["weights"]);
  EXPECT_EQ(metrics("run")[2]["phase"], "guided");
  EXPECT_EQ(metrics("run")[2]["played_with"], metrics("run")[0]["weights"]);
  EXPECT_GT(metrics("run")[1]["kl"], 1e-3) << "the search should differ from its priors";
  expect_refusal(words("run", {"--epochs", "4"}), "--method was");
}

TEST_F(Selfplay, AnAblationKeepsItsWordsAtZero) {
  const auto says = [&](const std::string& run, const std::string& word) {
    const StoredModel model = read_model(folder / run / "model.h5", vocabulary->names());
    const auto row = std::ranges::find(vocabulary->names(), word) - vocabulary->names().begin();
    return model.weights.at(row * model.shape.width) != 0;
  };
  for (const std::string part : {"components", "relations"}) {
    result_of(words(part, {"--epochs", "2", "--without", part}));
    EXPECT_EQ(says(part, "is:flying"), part != "components");
    EXPECT_EQ(says(part, "reverse:blocks"), part != "relations");
    EXPECT_TRUE(says(part, "name:Forest"));
  }
}

TEST_F(Selfplay, ActorsPlayWithTheWeightsOfTheLatestBroadcast) {
  static_cast<void>(train("run", 3, 3));
  const Checkpoint third = read_checkpoint(folder / "run/model.h5", vocabulary->names());
  const StoredModel second{third.model.shape, third.previous};
  static_cast<void>(train("run", 5, 3));
  EXPECT_EQ(agreement(3, second), 1);
  EXPECT_EQ(agreement(4, third.model), 1);
  EXPECT_LT(agreement(4, second), 0.01);
  EXPECT_EQ(metrics("run")[4]["played_with"], metrics("run")[2]["weights"]);
}

TEST_F(Selfplay, RefusesAShardThatOtherWeightsPlayed) {
  static_cast<void>(train("run", 3));
  static_cast<void>(result_of(words("other", {"--epochs", "2", "--seed", "2"})));
  std::filesystem::copy(folder / "other/model.h5", folder / "run/model.h5",
                        std::filesystem::copy_options::overwrite_existing);
  const Finished refused = run_program(program_with(words("run", {"--epochs", "3"})));
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, testing::HasSubstr("was played with other weights"));
}

TEST_F(Selfplay, RanksAndRestartsChangeNoWeight) {
  const Json straight = train("straight", 4, 3);
  static_cast<void>(train("run", 2));
  const Json extended = train("run", 4);
  EXPECT_EQ(extended["weights"], straight["weights"]);
  EXPECT_EQ(extended["against"], straight["against"]);
  EXPECT_EQ(train("run", 4), extended);

  std::filesystem::remove(folder / "run/model.h5");
  std::filesystem::remove(list_shards(folder / "run/shards").back());
  EXPECT_EQ(train("run", 4)["weights"], straight["weights"]);
  EXPECT_EQ(metrics("run").size(), 4U);
}

TEST_F(Selfplay, AResumedRunHasItsOptimiserScheduleAndPool) {
  const auto pooled = [&](const std::string& run, const char* epochs, const char* share = "0.5") {
    return result_of(words(run, {"--epochs", epochs, "--search-epochs", "1", "--pool-every", "2",
                                 "--pool-size", "2", "--pool-share", share}))["weights"];
  };
  const Json straight = pooled("straight", "9");
  pooled("run", "5");
  EXPECT_EQ(pooled("run", "9"), straight);
  EXPECT_NE(pooled("alone", "9", "0"), straight);
  const auto moments = [&](const std::string& run) {
    const Checkpoint saved = read_checkpoint(folder / run / "model.h5", vocabulary->names());
    return std::tuple(saved.optimiser.steps, saved.optimiser.first_moment,
                      saved.optimiser.second_moment);
  };
  EXPECT_EQ(moments("run"), moments("straight"));

  const std::vector<Json> lines = metrics("run");
  EXPECT_EQ(lines[2]["opponent"], nullptr);
  EXPECT_EQ(lines[3]["opponent"], 1);
  EXPECT_THAT(lines[8]["opponent"].get<int>(), testing::AnyOf(3, 5));
  const auto file = folder / "run/pool/model-000003.h5";
  const StoredModel third =
      read_model(file, hdf5::open_file(file, kModelFormat).read_strings("words"));
  EXPECT_EQ(lines[2]["weights"], weights_fingerprint(third.weights));

  // Of a game against the past, only the present version's side is there to be learnt.
  std::size_t against_past = 0;
  for (const auto& path : list_shards(folder / "run/shards")) {
    const ShardReader shard(path);
    std::size_t seats = 0;
    for (const StoredGame& game : shard.games()) seats += 2 - game.bots[1];
    EXPECT_EQ(load_trajectories(shard.root(), vocabulary->names()).size(), seats);
    against_past += 2 * shard.games().size() - seats;
  }
  EXPECT_GT(against_past, 0);
}

TEST_F(Selfplay, PrunesTheOldestTrajectoriesAndKeepsTheGames) {
  const auto pruned = [&](const char* epochs, const char* megabytes) {
    return result_of(words("run", {"--epochs", epochs, "--keep-trajectories", megabytes}));
  };
  const auto kept = [&] {
    std::string marks;
    for (const auto& path : list_shards(folder / "run/shards")) {
      marks += has_trajectories(ShardReader(path).root()) ? 'y' : 'n';
    }
    return marks;
  };
  pruned("3", "1000");
  EXPECT_THAT(kept(), testing::MatchesRegex("y+"));
  pruned("4", "0.2");
  EXPECT_THAT(kept(), testing::MatchesRegex("n+y+"));
  EXPECT_EQ(pruned("5", "0")["weights"], train("straight", 5)["weights"]);
  EXPECT_THAT(kept(), testing::MatchesRegex("n+"));
  EXPECT_EQ(result_of({"replay", folder / "run", "--verify"})["games"], 36);
  EXPECT_EQ(result_of({"stats", folder / "run"})["cards"],
            result_of({"stats", folder / "straight"})["cards"]);
}

TEST_F(Selfplay, ASignalStopsItAndTheRunGoesOn) {
  Process job(program_with(words("run", {"--minutes", "5", "--search-epochs", "1", "--json"})));
  for (int waits = 0; waits < 6000 && !std::filesystem::exists(folder / "run/model.h5"); ++waits) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  job.signal(SIGTERM);
  const Finished stopped = job.wait();
  ASSERT_EQ(stopped.status, 75) << stopped.err;
  const int epochs = Json::parse(stopped.out)["epochs"].get<int>() + 2;
  const Arguments straight{"--epochs", std::to_string(epochs), "--search-epochs", "1"};
  EXPECT_EQ(train("run", epochs)["weights"], result_of(words("straight", straight))["weights"]);
}

TEST_F(Selfplay, MinutesEndItAfterAtLeastOneEpoch) {
  EXPECT_GE(result_of(words("run", {"--minutes", "0.001", "--search-epochs", "0"}))["epochs"], 1);
  EXPECT_EQ(metrics("run")[0]["phase"], "ppo");
  expect_refusal(words("run", {"--minutes", "1", "--search-epochs", "2"}), "--search-epochs was 0");
}

TEST_F(Selfplay, RefusesBadInputBeforeWritingAnything) {
  folder.write("d.txt", "20 Mountain\n4 Shokc\n");
  const Arguments bare{"selfplay", "--epochs", "1", "--out", folder / "run", "--decks"};
  for (const int ranks : {kAlone, 3}) {
    expect_refusal(words("run", {}), "--epochs N or --minutes M", ranks);
    expect_refusal(words("run", {"--minutes", "soon"}), "--minutes must be", ranks);
    expect_refusal(words("run", {"--epochs", "1", "--device", "cuda:99"}), "no CUDA device", ranks);
    expect_refusal(bare + Arguments{folder / "d.txt"}, "d.txt:2: ", ranks);
    expect_refusal(bare + Arguments{folder / "gone.txt"}, "gone.txt", ranks);
    expect_refusal({"sim", "--decks", "red-aggro", "--bots", "net:" + (folder / "d.txt").string()},
                   "d.txt", ranks);
  }
  EXPECT_FALSE(std::filesystem::exists(folder / "run"));
}

}  // namespace
}  // namespace manamill
