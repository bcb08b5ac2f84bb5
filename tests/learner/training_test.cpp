#include "learner/training/training.hpp"

#include <gmock/gmock.h>
#include <hwy/targets.h>

#include <cmath>

#include "learner/network/forward_pass.hpp"
#include "tests/learner/positions.hpp"
#include "tests/support/refusal.hpp"

namespace manamill::learning {
namespace {

StoredModel tiny_model() {
  return fresh_model(preset_shape("tiny"), *test_lexicon(), 1);
}

std::vector<float> weights_in(const Backend& backend) {
  std::vector<float> weights;
  OptimiserState optimiser;
  backend.save(weights, optimiser);
  return weights;
}

/// The largest difference between the actors' answers and LibTorch's; infinite if any is NaN.
float largest_gap(const StoredModel& model, std::span<const Sample> samples,
                  const Prediction& expected) {
  ForwardPass pass(std::make_shared<const Network>(test_lexicon(), model));
  const std::size_t stride = expected.policy.size() / samples.size();
  float gap = 0;
  const auto compare = [&](float one, float another) {
    gap = std::isnan(one - another) ? INFINITY : std::max(gap, std::abs(one - another));
  };
  for (std::size_t index = 0; index < samples.size(); ++index) {
    std::vector<float> policy(samples[index].move->seen.options());
    compare(pass.run(samples[index].move->seen, policy), expected.values[index]);
    for (std::size_t at = 0; at < policy.size(); ++at) {
      compare(policy[at], expected.policy[index * stride + at]);
    }
  }
  return gap;
}

TEST(ForwardPass, MatchesLibTorchOnEveryInstructionSet) {
  for (const ModelShape& shape : {preset_shape("tiny"), preset_shape("small"), {96, 1, 2, 48}}) {
    const StoredModel model = noisy_model(shape);
    const std::vector<Trajectory> games = trajectories_of(model, 4);
    const std::vector<Sample> samples = estimate_advantages(games, 1);
    ASSERT_GT(samples.size(), 200U);
    const Prediction expected = backend_with(model)->predict(make_batch(samples));
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      hwy::GetChosenTarget().DeInit();
      EXPECT_LT(largest_gap(model, samples, expected), 1e-4) << hwy::TargetName(target);
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

TEST(Advantages, FollowEachPlayersOwnDecisions) {
  std::vector<Trajectory> games{{0, 0, 1, std::vector<Trajectory::Move>(2)},
                                {0, 1, -1, std::vector<Trajectory::Move>(1)}};
  games[0].moves[0].value = 0.25F;
  games[0].moves[1].value = 0.5F;
  const std::vector<Sample> samples = estimate_advantages(games, 0.5F);
  ASSERT_EQ(samples.size(), 3U);
  EXPECT_EQ(samples[0].advantage, 0.25F + 0.5F * 0.5F);
  EXPECT_EQ(samples[0].target, 0.75F);
  EXPECT_EQ(samples[1].target, 1);
  EXPECT_EQ(samples[2].advantage, -1);
}

TEST(Training, DistillationLearnsThePolicyAndTheResult) {
  const StoredModel model = tiny_model();
  std::vector<Trajectory> games = trajectories_of(model, 2);
  for (Trajectory& trajectory : games) {
    for (Trajectory::Move& move : trajectory.moves) {
      std::ranges::fill(move.policy, 0);
      move.policy[0] = 1;
    }
  }
  const auto backend = backend_with(model);
  Recipe recipe = distillation_recipe(model.shape);
  recipe.lambda = 1;
  recipe.passes = 1;
  const TrainingReport before = *train(*backend, games, recipe, {});
  for (int pass = 0; pass < 20; ++pass) ASSERT_TRUE(train(*backend, games, recipe, {}));
  const TrainingReport after = *train(*backend, games, recipe, {});
  EXPECT_LT(after.policy_loss, before.policy_loss / 2);
  EXPECT_LT(after.value_loss, before.value_loss / 2);
}

TEST(Training, PpoFavoursTheWinningMoveUpToTheClip) {
  const StoredModel model = tiny_model();
  Trajectory::Move move = trajectories_of(model, 1)[0].moves[0];
  std::vector<Trajectory> games;
  for (move.choice = 0; move.choice < 2; ++move.choice) {
    games.push_back({move.choice, 0, static_cast<std::int8_t>(2 * move.choice - 1), {move}});
  }
  Recipe recipe = ppo_recipe(model.shape);
  recipe.rate = 3e-4;
  recipe.passes = 150;
  const auto backend = backend_with(model);
  EXPECT_GT(train(*backend, games, recipe, {})->clip_fraction, 0);
  const std::array samples{Sample{&move}};
  const float ratio = backend->predict(make_batch(samples)).policy[1] / move.policy[1];
  EXPECT_GT(ratio, 1.15);
  EXPECT_LT(ratio, 1.4);
}

TEST(Training, GivesTheSameWeightsOnAnyThreads) {
  const StoredModel model = tiny_model();
  const std::vector<Trajectory> games = trajectories_of(model, 3);
  const auto weights_on = [&](int threads) {
    const auto backend = backend_with(model);
    EXPECT_TRUE(train(*backend, games, ppo_recipe(model.shape), {.threads = threads}));
    return weights_in(*backend);
  };
  const std::vector<float> alone = weights_on(1);
  EXPECT_TRUE(alone != model.weights);
  EXPECT_TRUE(alone == weights_on(2));
}

TEST(Training, StopsAtALossThatIsNotFinite) {
  const StoredModel model = tiny_model();
  std::vector<Trajectory> games = trajectories_of(model, 1);
  games[0].moves[0].value = NAN;
  const auto backend = backend_with(model);
  EXPECT_THAT([&] { return train(*backend, games, ppo_recipe(model.shape), {}); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("not finite")));
  EXPECT_TRUE(weights_in(*backend) == model.weights);
}

TEST(Device, IsSpelledInOneOfFourWays) {
  EXPECT_EQ(parse_device("cuda:3").gpu, 3);
  for (const char* text : {"gpu", "cuda:", "cuda:-1", "cuda:1x"}) {
    EXPECT_THAT(refusal_of([&] { return parse_device(text); }), testing::HasSubstr("must be auto"));
  }
}

}  // namespace
}  // namespace manamill::learning
