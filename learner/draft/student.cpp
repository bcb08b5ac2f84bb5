#include "learner/draft/student.hpp"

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

Course::Course(const Design& design, const PickTable& table, std::span<const std::uint32_t> drafts,
               const Habits& habits)
    : design(&design), table(&table), habits(habits), picks(picks_in(table, drafts)) {
  if (habits.whole_drafts) {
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
  epoch_steps =
      std::min<std::uint64_t>(std::max(picks / habits.batch, kFewestEpochSteps), lessons.size());
}

Student::Student(const Course& course, std::uint64_t seed)
    : course_(&course), seed_(seed), gradient_(course.design->size()) {
  const AlignedFloats weights = course.design->first_weights(seed);
  state_ = {weights, gradient_, gradient_, weights};
}

void Student::take_step(std::uint64_t step) {
  const Course& course = *course_;
  const std::uint64_t epoch = step / course.epoch_steps;
  if (std::exchange(ordered_epoch_, epoch) != epoch) {
    order_ = course.lessons;
    Random(mix(seed_, epoch)).shuffle(std::span(order_));
  }
  const std::uint64_t part = step % course.epoch_steps;
  if (part == 0) state_.marks = {};
  const std::size_t end = order_.size() * (part + 1) / course.epoch_steps;
  for (std::size_t at = order_.size() * part / course.epoch_steps; at < end;) {
    batch_.clear();
    for (; at < end && batch_.size() < kPicksAtOnce; ++at) {
      if (course.habits.whole_drafts) {
        batch_.add(*course.table, course.table->drafts()[order_[at]]);
      } else {
        batch_.add(course.table->row(order_[at]), false);
      }
    }
    study_batch(mix(mix(seed_, epoch), at));
  }
  descend(step);
}

void Student::study_batch(std::uint64_t seed) {
  tape_.start_training(seed);
  const std::span<const float> chances =
      course_->design->run(tape_, {state_.weights.data(), gradient_.data()}, batch_);
  tape_.backward();

  Marks& marks = state_.marks;
  marks.picks += batch_.size();
  for (std::size_t row = 0; row < batch_.size(); ++row) {
    const auto offered = chances.subspan(batch_.choices.start(row), batch_.choices[row].size());
    const float& taken = chances[batch_.taken[row]];
    marks.hits += &*std::ranges::max_element(offered) == &taken ? 1 : 0;
    marks.loss -= std::log(taken);
  }
}

void Student::descend(std::uint64_t step) {
  const Habits& habits = course_->habits;
  const auto count = static_cast<double>(step + 1);
  const std::uint64_t epoch = step / course_->epoch_steps;
  const float heat = std::max(std::pow(habits.cooling, static_cast<float>(epoch)), kLeastHeat);
  const float rate = heat * habits.rate * static_cast<float>(std::min(1.0, count / kWarmUpSteps));
  const float decay = heat * heat *
                      std::min(habits.decay / static_cast<float>(course_->epoch_steps),
                               kMostDecayForRate * habits.rate);
  const Kernels kernels = best_kernels();
  for (const WeightArray& array : course_->design->arrays()) {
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
         .floor = habits.floor});
  }
}

}  // namespace manamill::picking
