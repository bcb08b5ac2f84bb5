#include <gmock/gmock.h>
#include <hwy/targets.h>

#include <cmath>

#include "learner/draft/design.hpp"
#include "tests/learner/invented_picks.hpp"

namespace manamill::picking {
namespace {

/// One network on two drafts, with the same dropout in every pass.
struct GradientProbe {
  explicit GradientProbe(const Shape& shape)
      : design(make_design(shape)), weights(design->first_weights(3)) {
    for (const PickTable::Draft& draft : table.drafts()) batch.add(table, draft);
  }

  double loss(const AlignedFloats& at) {
    gradient.assign(at.size(), 0);
    tape.start_training(5);
    static_cast<void>(design->run(tape, {at.data(), gradient.data()}, batch));
    tape.backward();
    return tape.loss();
  }

  PickTable table = invented_picks(2);
  std::unique_ptr<Design> design;
  AlignedFloats weights;
  AlignedFloats gradient;
  PickBatch batch;
  Tape tape;
};

/// Compares an array's gradient with finite differences, at its steepest weight and at some others.
void expect_true_gradient(GradientProbe& probe, const WeightArray& array) {
  constexpr float kNudge = 1e-3F;
  probe.loss(probe.weights);
  const AlignedFloats gradient = probe.gradient;
  const auto gradients = std::span(gradient).subspan(array.offset, array.size());
  const auto steepest =
      std::ranges::max_element(gradients, {}, [](float g) { return std::abs(g); });
  ASSERT_GT(std::abs(*steepest), 0.03) << array.name;
  Random random(1);
  std::size_t at = steepest - gradients.begin();
  for (int trial = 0; trial < 8; ++trial, at = random.below(array.size())) {
    AlignedFloats moved = probe.weights;
    moved[array.offset + at] += kNudge;
    const double above = probe.loss(moved);
    moved[array.offset + at] -= 2 * kNudge;
    EXPECT_NEAR((above - probe.loss(moved)) / (2 * kNudge), gradients[at],
                0.03 * std::abs(*steepest))
        << array.name << " " << at;
  }
}

TEST(DraftGradients, MatchFiniteDifferences) {
  for (const Shape& shape :
       {Shape{"archetype", kInventedCards, 3}, Shape{"mlp", kInventedCards, 48},
        Shape{"mlp", kInventedCards, 144, 2}, Shape{"mlp", kInventedCards, 48, 1, false}}) {
    GradientProbe probe(shape);
    for (const WeightArray& array : probe.design->arrays()) expect_true_gradient(probe, array);
  }
}

// The second guess takes the first one's chances as given, so finite differences agree on the first
// guess's weights only once nothing reads those chances.
TEST(DraftGradients, OfTheContextModelMatchFiniteDifferences) {
  GradientProbe probe({"context", kInventedCards, 32});
  const auto is_second = [](const WeightArray& array) {
    return array.name.starts_with("second") || array.name.starts_with("choice");
  };
  for (const WeightArray& array : probe.design->arrays()) {
    if (is_second(array)) expect_true_gradient(probe, array);
  }
  for (const WeightArray& array : probe.design->arrays()) {
    const auto weights = std::span(probe.weights).subspan(array.offset, array.size());
    if (array.name == "second_in") std::ranges::fill(weights.first(weights.size() * 2 / 3), 0.0F);
    if (array.name == "choice_facts") std::ranges::fill(weights, 0.0F);
  }
  for (const WeightArray& array : probe.design->arrays()) {
    if (!is_second(array)) expect_true_gradient(probe, array);
  }
}

TEST(DraftGradients, AgreeOnEveryInstructionSet) {
  const Shape shape{"context", kInventedCards, 48};
  GradientProbe best(shape);
  const double loss = best.loss(best.weights);
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    hwy::GetChosenTarget().DeInit();
    GradientProbe probe(shape);
    EXPECT_NEAR(probe.loss(probe.weights), loss, 1e-3) << hwy::TargetName(target);
    EXPECT_THAT(probe.gradient, testing::Pointwise(testing::FloatNear(1e-3F), best.gradient));
  }
  hwy::SetSupportedTargetsForTest(0);
  hwy::GetChosenTarget().DeInit();
}

}  // namespace
}  // namespace manamill::picking
