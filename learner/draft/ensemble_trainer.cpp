#include "learner/draft/ensemble_trainer.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/core/abandonment.hpp"

namespace manamill::picking {
namespace {

constexpr std::array<std::pair<const char*, AlignedFloats Trainer::State::*>, 4> kTrainerArrays{{
    {"weights", &Trainer::State::weights},
    {"first_moment", &Trainer::State::first_moment},
    {"second_moment", &Trainer::State::second_moment},
    {"average", &Trainer::State::average},
}};

}  // namespace

EnsembleTrainer::EnsembleTrainer(const Shape& shape, std::size_t networks, const PickTable& table,
                                 std::span<const std::uint32_t> drafts, std::uint64_t seed)
    : shape_(shape),
      design_(make_design(shape)),
      task_(*design_, table, drafts, design_->hyperparameters()) {
  trainers_.reserve(networks);
  for (std::size_t at = 0; at < networks; ++at) trainers_.emplace_back(task_, mix(seed, at));
}

void EnsembleTrainer::advance(std::uint64_t steps, int threads) {
  const std::uint64_t end = steps_ + std::min(steps, epoch_steps() - steps_ % epoch_steps());
  tbb::task_arena(std::min(threads, tbb::this_task_arena::max_concurrency())).execute([&] {
    tbb::parallel_for(std::size_t{0}, trainers_.size(), [&](std::size_t at) {
      for (std::uint64_t step = steps_; step < end; ++step) {
        throw_if_abandoned();
        trainers_[at].take_step(step);
      }
    });
  });
  steps_ = end;
  if (!std::isfinite(sums().loss)) {
    throw Error::fault("the loss is not finite; the last good checkpoint is kept");
  }
}

TrainingSums EnsembleTrainer::sums() const {
  TrainingSums all;
  for (const Trainer& trainer : trainers_) {
    all.picks += trainer.state().sums.picks;
    all.hits += trainer.state().sums.hits;
    all.loss += trainer.state().sums.loss;
  }
  return all;
}

DraftModel EnsembleTrainer::model() const {
  DraftModel model{task_.table->cards(), shape_, design_};
  model.networks.reserve(trainers_.size());
  for (const Trainer& trainer : trainers_) model.networks.push_back(trainer.state().average);
  return model;
}

void EnsembleTrainer::store(hdf5::Group& group) const {
  group.set_integer("steps", static_cast<std::int64_t>(steps_));
  for (std::size_t at = 0; at < trainers_.size(); ++at) {
    const Trainer::State& state = trainers_[at].state();
    hdf5::Group network = group.add_group(std::to_string(at));
    network.set_integer("picks", static_cast<std::int64_t>(state.sums.picks));
    network.set_integer("hits", static_cast<std::int64_t>(state.sums.hits));
    network.set_real("loss", state.sums.loss);
    for (const auto& [name, array] : kTrainerArrays) {
      network.write(name, state.*array, {}, hdf5::Packing::Runs);
    }
  }
}

void EnsembleTrainer::restore(const hdf5::Group& group) {
  if (group.integer("steps") < 0) throw group.damaged("steps", "is negative");
  steps_ = group.integer("steps");
  for (std::size_t at = 0; at < trainers_.size(); ++at) {
    Trainer::State& state = trainers_[at].state();
    const hdf5::Group network = group.group(std::to_string(at));
    state.sums = {static_cast<std::uint64_t>(network.integer("picks")),
                  static_cast<std::uint64_t>(network.integer("hits")), network.real("loss")};
    for (const auto& [name, array] : kTrainerArrays) {
      std::ranges::copy(network.read_exactly<float>(name, {design_->size()}),
                        (state.*array).begin());
    }
  }
}

}  // namespace manamill::picking
