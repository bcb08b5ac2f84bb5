#include <gmock/gmock.h>

#include <cmath>

#include "engine/library/card_library.hpp"
#include "learner/acting/net_evaluator.hpp"
#include "learner/trajectories/trajectory_group.hpp"
#include "tests/learner/positions.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill::learning {
namespace {

using testing::HasSubstr;

struct LearnerFiles : testing::Test {
  LearnerFiles() {
    checkpoint.model = fresh_model(preset_shape("tiny"), *test_vocabulary(), 1);
    const std::size_t size = checkpoint.model.weights.size();
    checkpoint.optimiser = {std::vector<float>(size, 1), std::vector<float>(size, 2), 9};
    checkpoint.previous.assign(size, 3);
    checkpoint.epochs = 4;
  }

  [[nodiscard]] std::vector<Trajectory> through_a_file(const std::vector<Trajectory>& games,
                                                       std::span<const std::string> wanted) const {
    constexpr hdf5::Format kFormat{"test", 1};
    hdf5::write_file(
        file, kFormat, [&](hdf5::Group& root) { store_trajectories(root, {}, words, games); },
        IfExists::Replace);
    return load_trajectories(hdf5::open_file(file, kFormat), wanted);
  }

  ScratchFolder folder;
  std::filesystem::path file = folder / "file.h5";
  std::vector<std::string> words = test_vocabulary()->names();
  Checkpoint checkpoint;
};

TEST_F(LearnerFiles, ACheckpointComesBackWhole) {
  write_model(file, test_vocabulary()->table(), checkpoint);
  const Checkpoint back = read_checkpoint(file, words);
  EXPECT_TRUE(back.model.weights == checkpoint.model.weights);
  EXPECT_TRUE(back.optimiser.first_moment == checkpoint.optimiser.first_moment);
  EXPECT_TRUE(back.optimiser.second_moment == checkpoint.optimiser.second_moment);
  EXPECT_TRUE(back.previous == checkpoint.previous);
  EXPECT_EQ(back.optimiser.steps, 9U);
  EXPECT_EQ(back.epochs, 4U);
}

TEST_F(LearnerFiles, AModelOutlivesNewCardsAndUnderstandsThem) {
  write_model(file, test_vocabulary()->table(), checkpoint);
  const std::array extra{
      SourceFile{"new.cards",
                 "card Cave Shaman\n  cost: {3}{R}\n"
                 "  type: Creature - Minotaur Shaman\n  size: 2/2\n"
                 "  rarity: common\n  activate {R}, {T}: deal 1 to any target\n"}};
  const CardPool pool = whole_pool_with(extra);
  const auto vocabulary = std::make_shared<const Vocabulary>(pool);
  const Network network(vocabulary, read_model(file, vocabulary->names()));
  const auto meaning = [&](const char* name) {
    const float* row = network.weights().row(vocabulary->card(pool.require(name)));
    return std::vector<float>(row, row + checkpoint.model.shape.width);
  };
  EXPECT_EQ(meaning("Cave Shaman"), meaning("Anaba Shaman"));
  EXPECT_NE(meaning("Cave Shaman"), meaning("Anaba Bodyguard"));

  const auto values_with = [&](const CardPool& cards) {
    const std::unique_ptr<Evaluator> net = load_net(file, cards)();
    std::vector<float> values;
    const auto judge = [&](const Game& game) {
      std::vector<float> priors(game.decision().options.size());
      values.push_back(net->evaluate(game.view(), priors));
    };
    visit_decisions(2, judge, cards);
    return values;
  };
  EXPECT_EQ(values_with(pool), values_with(built_in_pool()));
}

TEST_F(LearnerFiles, AModelWithANumberThatIsNotFiniteIsRefused) {
  checkpoint.model.weights.back() = INFINITY;
  write_model(file, test_vocabulary()->table(), checkpoint);
  EXPECT_THAT(refusal_of([&] { return read_model(file, words); }), HasSubstr("critic/out/bias"));
}

TEST_F(LearnerFiles, TrajectoriesComeBackByTheNamesOfTheirWords) {
  const std::vector<Trajectory> games = trajectories_of(checkpoint.model, 2);
  EXPECT_TRUE(through_a_file(games, words) == games);
  std::vector<std::string> more = words;
  more.insert(more.begin(), "a new word");
  EXPECT_EQ(through_a_file(games, more)[0].moves[0].seen.head, games[0].moves[0].seen.head + 1);
}

TEST_F(LearnerFiles, DamagedTrajectoriesAreRefused) {
  std::vector<Trajectory> games = trajectories_of(checkpoint.model, 1);
  EXPECT_THAT(refusal_of([&] { return through_a_file(games, {}); }), HasSubstr("unknown word"));
  games[0].moves[0].seen.pointers[0] = 100;
  EXPECT_THAT(refusal_of([&] { return through_a_file(games, words); }), HasSubstr("options/token"));
}

}  // namespace
}  // namespace manamill::learning
