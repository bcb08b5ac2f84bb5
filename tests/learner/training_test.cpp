#include "learner/training/training.hpp"

#include <gmock/gmock.h>
#include <hwy/targets.h>

#include <cmath>

#include "learner/network/forward_pass.hpp"
#include "learner/training/differentiator.hpp"
#include "tests/learner/positions.hpp"
#include "tests/support/refusal.hpp"

namespace manamill::learning {
namespace {

StoredModel tiny_model() {
  return fresh_model(preset_shape("tiny"), *test_vocabulary(), 1);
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
  ForwardPass pass(std::make_shared<const Network>(test_vocabulary(), model));
  const std::size_t stride = expected.policy.size() / samples.size();
  float gap = 0;
  const auto compare = [&](float one, float another) {
    gap = std::isnan(one - another) ? INFINITY : std::max(gap, std::abs(one - another));
  };
  for (std::size_t index = 0; index < samples.size(); ++index) {
    std::vector<float> policy(samples[index].move->seen.options());
    compare(pass.run(samples[index].move->seen, policy), expected.values[index]);
    compare(pass.worth(samples[index].move->choice), expected.worths[index]);
    for (std::size_t at = 0; at < policy.size(); ++at) {
      compare(policy[at], expected.policy[index * stride + at]);
    }
  }
  return gap;
}

TEST(ForwardPass, MatchesLibTorchOnEveryInstructionSet) {
  for (const ModelShape& shape : {preset_shape("tiny"), preset_shape("small"), {96, 1, 2, 48}}) {
    const StoredModel model = noisy_model(shape);
    const std::vector<Trajectory> games = trajectories_of(model, 6);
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

/// Adam's first moment after one step, which is a tenth of the gradient.
std::vector<float> first_moment(const StoredModel& model, std::span<Sample> samples,
                                decltype(&fused_differentiator) make) {
  const auto backend = backend_with(model);
  const Objective objective = ppo_update(model.shape, 0).objective;
  EXPECT_EQ(make(*backend)->run(samples, {}, objective).samples, samples.size());
  EXPECT_GT(backend->finish_step(samples.size(), 0, INFINITY), 0);
  std::vector<float> weights;
  OptimiserState optimiser;
  backend->save(weights, optimiser);
  return optimiser.first_moment;
}

TEST(BackwardPass, MatchesLibTorchInEveryArray) {
  for (const ModelShape& shape : {preset_shape("tiny"), preset_shape("small"), {96, 3, 2, 48}}) {
    const StoredModel model = noisy_model(shape);
    const std::vector<Trajectory> games = trajectories_of(model, 4);
    std::vector<Sample> samples = estimate_advantages(games, 1);
    const std::vector<float> expected = first_moment(model, samples, padded_differentiator);
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      hwy::GetChosenTarget().DeInit();
      const std::vector<float> fused = first_moment(model, samples, fused_differentiator);
      for (const ModelLayout::Array& array : ModelLayout(shape, test_vocabulary()->size()).arrays) {
        double size = 0;
        double error = 0;
        for (std::size_t at = array.offset; at < array.offset + array.size(); ++at) {
          size += std::pow(expected[at], 2);
          error += std::pow(fused[at] - expected[at], 2);
        }
        // A bias that is added to every score of a softmax has no gradient but rounding.
        EXPECT_LT(std::sqrt(error), 2e-3 * std::sqrt(size) + 1e-7)
            << array.name() << " on " << hwy::TargetName(target);
      }
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

TEST(Training, BatchesMadeAheadGiveTheSameLosses) {
  const StoredModel model = tiny_model();
  const std::vector<Trajectory> games = trajectories_of(model, 2);
  std::vector<Sample> samples = estimate_advantages(games, 1);
  const std::span<Sample> first = std::span(samples).first(30);
  const std::span<Sample> second = std::span(samples).subspan(30);
  const auto backend = backend_with(model);
  const auto ahead = padded_differentiator(*backend);
  EXPECT_EQ(ahead->run(first, second, {}).samples, 30);
  EXPECT_EQ(ahead->run(second, {}, {}).value,
            padded_differentiator(*backend)->run(second, {}, {}).value);
  EXPECT_EQ(ahead->run(first, {}, {}).samples, 30);
}

TEST(Actor, RecordsItsDoubtfulMovesAndASampleOfTheSureOnes) {
  const auto recorded_share = [](const StoredModel& model) {
    const auto actor = make_policy_actor(std::make_shared<const Network>(test_vocabulary(), model));
    actor->start_game(1);
    double decisions = 0;
    visit_decisions(10, [&](const Game& game) {
      static_cast<void>(actor->choose(game.view()));
      ++decisions;
    });
    return static_cast<double>(actor->take_moves().size()) / decisions;
  };
  StoredModel model = tiny_model();
  EXPECT_EQ(recorded_share(model), 1);
  const ModelLayout layout(model.shape, test_vocabulary()->size());
  const ModelLayout::Array& scores = layout.arrays[layout.actor_out.weight];
  for (float& weight : std::span(model.weights).subspan(scores.offset, scores.size()))
    weight *= 1e5F;
  EXPECT_NEAR(recorded_share(model), 0.125, 0.04);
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
  UpdateSettings update = distillation_update(model.shape, 0);
  update.lambda = 1;
  update.passes = 1;
  const TrainingReport before = *train(*backend, games, update, {});
  for (int pass = 0; pass < 20; ++pass) ASSERT_TRUE(train(*backend, games, update, {}));
  const TrainingReport after = *train(*backend, games, update, {});
  EXPECT_LT(after.policy_loss, before.policy_loss / 2);
  EXPECT_LT(after.value_loss, before.value_loss / 2);
  EXPECT_LT(after.q_loss, before.q_loss / 2);
}

TEST(Training, PpoFavoursTheWinningMoveUpToTheClip) {
  const StoredModel model = tiny_model();
  Trajectory::Move move = trajectories_of(model, 1)[0].moves[0];
  std::vector<Trajectory> games;
  for (move.choice = 0; move.choice < 2; ++move.choice) {
    games.push_back({move.choice, 0, static_cast<std::int8_t>(2 * move.choice - 1), {move}});
  }
  UpdateSettings update = ppo_update(model.shape, 0);
  update.rate = 3e-4;
  update.passes = 150;
  const auto backend = backend_with(model);
  EXPECT_GT(train(*backend, games, update, {})->clip_fraction, 0);
  const std::array samples{Sample{games[1].moves.data()}};
  const float ratio = backend->predict(make_batch(samples)).policy[1] / move.policy[1];
  EXPECT_GT(ratio, 1.15);
  EXPECT_LT(ratio, 1.4);
}

TEST(Training, PpoTakesSmallerStepsOnLongerReturnsAsARunGoesOn) {
  const auto after = [](std::uint64_t games) { return ppo_update(preset_shape("small"), games); };
  EXPECT_FLOAT_EQ(after(0).lambda, 0.8F);
  EXPECT_FLOAT_EQ(after(40'000).lambda, 0.87F);
  EXPECT_FLOAT_EQ(after(80'000).lambda, 0.94F);
  EXPECT_FLOAT_EQ(after(1'000'000'000).lambda, 0.94F);
  EXPECT_DOUBLE_EQ(after(150'000).rate, after(0).rate / 2);
}

TEST(Training, ImitatesAGuidedSearchWithNoEntropyBonus) {
  const Objective objective = guided_update(preset_shape("small"), 0).objective;
  EXPECT_FALSE(objective.ppo);
  EXPECT_EQ(objective.entropy_weight, 0);
}

TEST(Training, GivesTheSameWeightsOnAnyThreads) {
  const StoredModel model = tiny_model();
  const std::vector<Trajectory> games = trajectories_of(model, 3);
  const auto weights_on = [&](int threads) {
    const auto backend = backend_with(model);
    EXPECT_TRUE(train(*backend, games, ppo_update(model.shape, 0), {.threads = threads}));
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
  EXPECT_THAT([&] { return train(*backend, games, ppo_update(model.shape, 0), {}); },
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
