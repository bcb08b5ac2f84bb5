#include "learner/draft/trainer.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace manamill::picking {
namespace {

constexpr std::array<std::pair<const char*, AlignedFloats Student::State::*>, 4> kStudentArrays{{
    {"weights", &Student::State::weights},
    {"first_moment", &Student::State::first_moment},
    {"second_moment", &Student::State::second_moment},
    {"average", &Student::State::average},
}};

}  // namespace

Trainer::Trainer(const Shape& shape, std::size_t networks, const PickTable& table,
                 std::span<const std::uint32_t> drafts, std::uint64_t seed)
    : shape_(shape),
      design_(make_design(shape)),
      course_(*design_, table, drafts, design_->habits()) {
  students_.reserve(networks);
  for (std::size_t at = 0; at < networks; ++at) students_.emplace_back(course_, mix(seed, at));
}

void Trainer::advance(std::uint64_t steps, int threads) {
  const std::uint64_t end = steps_ + std::min(steps, epoch_steps() - steps_ % epoch_steps());
  tbb::task_arena(std::min(threads, tbb::this_task_arena::max_concurrency())).execute([&] {
    tbb::parallel_for(std::size_t{0}, students_.size(), [&](std::size_t at) {
      for (std::uint64_t step = steps_; step < end; ++step) students_[at].take_step(step);
    });
  });
  steps_ = end;
  if (!std::isfinite(marks().loss)) {
    throw Error::fault("the loss is not finite; the last good checkpoint is kept");
  }
}

Marks Trainer::marks() const {
  Marks all;
  for (const Student& student : students_) {
    all.picks += student.state().marks.picks;
    all.hits += student.state().marks.hits;
    all.loss += student.state().marks.loss;
  }
  return all;
}

DraftModel Trainer::model() const {
  DraftModel model{course_.table->cards(), shape_, design_};
  model.networks.reserve(students_.size());
  for (const Student& student : students_) model.networks.push_back(student.state().average);
  return model;
}

void Trainer::store(hdf5::Group& group) const {
  group.set_integer("steps", static_cast<std::int64_t>(steps_));
  for (std::size_t at = 0; at < students_.size(); ++at) {
    const Student::State& state = students_[at].state();
    hdf5::Group network = group.add_group(std::to_string(at));
    network.set_integer("picks", static_cast<std::int64_t>(state.marks.picks));
    network.set_integer("hits", static_cast<std::int64_t>(state.marks.hits));
    network.set_real("loss", state.marks.loss);
    for (const auto& [name, array] : kStudentArrays) {
      network.write(name, state.*array, {}, hdf5::Packing::Runs);
    }
  }
}

void Trainer::restore(const hdf5::Group& group) {
  if (group.integer("steps") < 0) throw group.damaged("steps", "is negative");
  steps_ = group.integer("steps");
  for (std::size_t at = 0; at < students_.size(); ++at) {
    Student::State& state = students_[at].state();
    const hdf5::Group network = group.group(std::to_string(at));
    state.marks = {static_cast<std::uint64_t>(network.integer("picks")),
                   static_cast<std::uint64_t>(network.integer("hits")), network.real("loss")};
    for (const auto& [name, array] : kStudentArrays) {
      std::ranges::copy(network.read_exactly<float>(name, {design_->size()}),
                        (state.*array).begin());
    }
  }
}

}  // namespace manamill::picking
