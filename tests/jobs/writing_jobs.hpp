#pragma once

// The smallest instance of each job that keeps a run.

#include "io/files/text_file.hpp"
#include "io/shards/shard_reader.hpp"
#include "tests/jobs/program.hpp"
#include "tests/support/snapshot.hpp"

namespace manamill {

struct WritingJobs : testing::Test {
  /// A run of that command in `run`. `size` may be raised to extend it.
  [[nodiscard]] Arguments job_of(const std::string& command, int size = 2) const {
    const std::string count = std::to_string(size);
    const std::map<std::string, Arguments> jobs = {
        {"sim", {"sim", "--decks", "red-aggro", "--games", count}},
        {"tournament", {"tournament", "--decks", "red-aggro", "green-ramp", "--games", count}},
        {"evolve",
         {"evolve", "--opponents", "red-aggro", "--population", "4", "--games-per-deck", "2",
          "--validation-games", "2", "--generations", count}},
        {"selfplay",
         {"selfplay", "--decks", "red-aggro", "--model", "tiny", "--search-epochs", "1",
          "--search-games", "2", "--search-iterations", "2", "--ppo-games", "2", "--pool-every",
          "1", "--eval-games", "0", "--epochs", count}},
        {"draft sim", {"draft", "sim", "--seats", "2", "--rounds", "1", "--pods", count}},
        {"draft selfplay",
         {"draft", "selfplay", "--epoch-pods", "1", "--eval-pods", "0", "--epochs", count}},
        {"draft train",
         {"draft", "train", "--model", "archetype", "--data", picks, "--epochs", count}},
        {"play", {"play", "--deck", "red-aggro"}}};
    const Arguments spars =
        command == "selfplay" ? Arguments{"--spar-games", spar_games} : Arguments{};
    return jobs.at(command) + spars + Arguments{"--threads", "1", "--out", run};
  }

  void SetUp() override {
    std::string text =
        "draft_id,pack_number,pick_number,pick,pack_card_Axe,pack_card_Bo,pool_Axe,pool_Bo\n";
    for (int draft = 0; draft < 40; ++draft) text += std::to_string(draft) + ",0,0,Axe,1,1,0,0\n";
    folder.write("picks.csv", text);
  }

  void expect_refusal_without_change(const Arguments& words, const std::string& cause,
                                     int ranks = kAlone) const {
    const auto before = snapshot_of(folder.path());
    expect_refusal(words, cause, ranks);
    EXPECT_EQ(snapshot_of(folder.path()), before) << cause;
  }

  [[nodiscard]] std::filesystem::path first_shard() const {
    return list_shards(run / "shards").at(0);
  }

  static void flip_bit(const std::filesystem::path& file, std::size_t bit) {
    std::string bytes = read_bytes(file, kMaxTextBytes);
    bytes.at(bit / 8) = static_cast<char>(bytes.at(bit / 8) ^ (1U << bit % 8));
    std::ofstream(file, std::ios::binary) << bytes;
  }

  ScratchFolder folder;
  std::filesystem::path run = folder / "run";
  std::string picks = folder / "picks.csv";
  std::string spar_games = "0";
};

}  // namespace manamill
