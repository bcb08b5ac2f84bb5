#include "learner/draft/trainer.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/picks/draft_split.hpp"

namespace manamill::picking {
namespace {

/// A step's picks go through in parts of about this many, which stay in the processor's cache.
constexpr std::size_t kPicksAtOnce = 84;
constexpr std::uint64_t kFewestEpochSteps = 40;
/// In a short epoch, decay must not outweigh what its few steps can learn.
constexpr float kMostDecayForRate = 0.6F;
constexpr float kLeastHeat = 0.05F;
constexpr double kWarmUpSteps = 50;
constexpr double kFirstMomentKept = 0.9;
constexpr double kSecondMomentKept = 0.99;
/// The average weighs a step by this power of its number. It stands in for a falling learning rate,
/// and needs no last step to be known, so a run can be extended.
constexpr double kAveragePower = 4;

/// Gives the latest of `count` values its weight in a mean that fades by `kept`.
float latest_share(double kept, double count) {
  return static_cast<float>((1 - kept) / (1 - std::pow(kept, count)));
}

}  // namespace

TrainingTask::TrainingTask(const Design& design, const PickTable& table,
                           std::span<const std::uint32_t> drafts,
                           const Hyperparameters& hyperparameters)
    : design(&design),
      table(&table),
      hyperparameters(hyperparameters),
      picks(picks_in(table, drafts)) {
  if (hyperparameters.whole_drafts) {
    lessons.assign(drafts.begin(), drafts.end());
  } else {
    lessons.resize(picks);
    auto next = lessons.begin();
    for (const std::uint32_t place : drafts) {
      const PickTable::Draft& draft = table.drafts()[place];
      std::iota(next, next + draft.rows, draft.first_row);
      next += draft.rows;
    }
  }
  epoch_steps = std::min<std::uint64_t>(std::max(picks / hyperparameters.batch, kFewestEpochSteps),
                                        lessons.size());
}

Trainer::Trainer(const TrainingTask& task, std::uint64_t seed)
    : task_(&task), seed_(seed), gradient_(task.design->size()) {
  const AlignedFloats weights = task.design->first_weights(seed);
  state_ = {weights, gradient_, gradient_, weights};
}

void Trainer::take_step(std::uint64_t step) {
  const TrainingTask& task = *task_;
  const std::uint64_t epoch = step / task.epoch_steps;
  if (std::exchange(ordered_epoch_, epoch) != epoch) {
    order_ = task.lessons;
    Random(mix(seed_, epoch)).shuffle(std::span(order_));
  }
  const std::uint64_t part = step % task.epoch_steps;
  if (part == 0) state_.sums = {};
  const std::size_t end = order_.size() * (part + 1) / task.epoch_steps;
  for (std::size_t at = order_.size() * part / task.epoch_steps; at < end;) {
    batch_.clear();
    for (; at < end && batch_.size() < kPicksAtOnce; ++at) {
      if (task.hyperparameters.whole_drafts) {
        batch_.add(*task.table, task.table->drafts()[order_[at]]);
      } else {
        batch_.add(task.table->row(order_[at]), false);
      }
    }
    study_batch(mix(mix(seed_, epoch), at));
  }
  descend(step);
}

void Trainer::study_batch(std::uint64_t seed) {
  tape_.start_training(seed);
  const std::span<const float> chances =
      task_->design->run(tape_, {state_.weights.data(), gradient_.data()}, batch_);
  tape_.backward();

  TrainingSums& sums = state_.sums;
  sums.picks += batch_.size();
  for (std::size_t row = 0; row < batch_.size(); ++row) {
    const auto offered = chances.subspan(batch_.choices.start(row), batch_.choices[row].size());
    const float& taken = chances[batch_.taken[row]];
    sums.hits += &*std::ranges::max_element(offered) == &taken ? 1 : 0;
    sums.loss -= std::log(taken);
  }
}

void Trainer::descend(std::uint64_t step) {
  const Hyperparameters& hyperparameters = task_->hyperparameters;
  const auto count = static_cast<double>(step + 1);
  const std::uint64_t epoch = step / task_->epoch_steps;
  const float heat =
      std::max(std::pow(hyperparameters.cooling, static_cast<float>(epoch)), kLeastHeat);
  const float rate =
      heat * hyperparameters.rate * static_cast<float>(std::min(1.0, count / kWarmUpSteps));
  const float decay = heat * heat *
                      std::min(hyperparameters.decay / static_cast<float>(task_->epoch_steps),
                               kMostDecayForRate * hyperparameters.rate);
  const Kernels kernels = best_kernels();
  for (const WeightArray& array : task_->design->arrays()) {
    kernels.descend(
        {.weights = &state_.weights[array.offset],
         .gradient = &gradient_[array.offset],
         .first_moment = &state_.first_moment[array.offset],
         .second_moment = &state_.second_moment[array.offset],
         .average = &state_.average[array.offset],
         .width = padded(array.size()),
         .rate = rate * array.pace,
         .kept = std::exp(-decay * array.decay),
         .first_share = latest_share(kFirstMomentKept, count),
         .second_share = latest_share(kSecondMomentKept, count),
         .average_share = static_cast<float>((kAveragePower + 1) / (kAveragePower + count)),
         .floor = hyperparameters.floor});
  }
}

}  // namespace manamill::picking
