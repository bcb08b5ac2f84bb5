#include "learner/training/differentiator.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "learner/training/backward_pass.hpp"

namespace manamill::learning {
namespace {

/// On a CPU, this many samples of like length need little padding and stay in the cache.
constexpr std::size_t kPaddedSlice = 64;
/// Enough to spread the fixed cost of LibTorch's calls.
constexpr std::size_t kFusedSlice = 128;
/// The kernels read a whole matrix for each few rows, so it must stay in the cache.
constexpr std::size_t kWidestFused = 128;

/// As few as hold `most` samples each, and of like size.
std::vector<std::span<const Sample>> slices_of(std::span<const Sample> samples, std::size_t most) {
  std::vector<std::span<const Sample>> slices((samples.size() + most - 1) / most);
  for (std::size_t slice = 0; slice < slices.size(); ++slice) {
    const std::size_t begin = samples.size() * slice / slices.size();
    slices[slice] = samples.subspan(begin, samples.size() * (slice + 1) / slices.size() - begin);
  }
  return slices;
}

Losses sum_over_slices(std::size_t slices, const auto& losses_of) {
  std::vector<Losses> each(slices);
  tbb::parallel_for(std::size_t{0}, slices,
                    [&](std::size_t slice) { each[slice] = losses_of(slice); });
  Losses total;
  for (const Losses& losses : each) total += losses;
  return total;
}

class PaddedDifferentiator final : public Differentiator {
 public:
  explicit PaddedDifferentiator(Backend& backend) : backend_(&backend) {}

  Losses run(std::span<Sample> samples, std::span<Sample> next,
             const Objective& objective) override {
    const std::vector<Batch> batches = ready_.empty() ? prepare(samples) : std::move(ready_);
    backend_->begin_step(batches.size());
    Losses losses;
    tbb::parallel_invoke([&] { ready_ = prepare(next); },
                         [&] {
                           losses = sum_over_slices(batches.size(), [&](std::size_t slice) {
                             return backend_->differentiate(slice, batches[slice], objective);
                           });
                         });
    return losses;
  }

 private:
  [[nodiscard]] std::vector<Batch> prepare(std::span<Sample> samples) const {
    if (samples.empty()) return {};
    std::ranges::stable_sort(samples, {},
                             [](const Sample& one) { return one.move->seen.tokens(); });
    const auto slices = slices_of(samples, backend_->gpu() ? samples.size() : kPaddedSlice);
    std::vector<Batch> batches(slices.size());
    tbb::parallel_for(std::size_t{0}, slices.size(),
                      [&](std::size_t slice) { batches[slice] = make_batch(slices[slice]); });
    return batches;
  }

  Backend* backend_;
  std::vector<Batch> ready_;
};

class FusedDifferentiator final : public Differentiator {
 public:
  explicit FusedDifferentiator(Backend& backend) : backend_(&backend) {}

  Losses run(std::span<Sample> samples, std::span<Sample> /*next*/,
             const Objective& objective) override {
    const auto slices = slices_of(samples, kFusedSlice);
    backend_->begin_step(slices.size());
    weights_ = {&backend_->layout(), backend_->step_weights()};
    transposed_ = transposed_layers(weights_);
    return sum_over_slices(slices.size(), [&](std::size_t slice) {
      return differentiate(slice, slices[slice], objective);
    });
  }

 private:
  struct Memory {
    std::vector<Encoding> encodings = std::vector<Encoding>(kFusedSlice);
    HeadInputs inputs;
  };

  Losses differentiate(std::size_t slice, std::span<const Sample> samples,
                       const Objective& objective) {
    const std::size_t width = weights_.layout->shape.width;
    const Labels labels = make_labels(samples);
    Memory& memory = memories_.local();
    memory.inputs.options.resize(labels.option_cells.size() * 4 * width);
    memory.inputs.decisions.resize(samples.size() * 2 * width);
    const auto for_each_sample = [&](const auto& visit) {
      float* options = memory.inputs.options.data();
      for (std::size_t index = 0; index < samples.size(); ++index) {
        const Observation& seen = samples[index].move->seen;
        visit(seen, memory.encodings[index], options, &memory.inputs.decisions[index * 2 * width]);
        options += seen.options() * 4 * width;
      }
    };

    for_each_sample([&](const Observation& seen, Encoding& encoding, float* options, float* out) {
      encoding.run(weights_, seen, options);
      std::copy_n(weights_.row(seen.head), width, std::copy_n(encoding.result().rows, width, out));
    });
    const Losses losses = backend_->differentiate_heads(slice, labels, objective, memory.inputs);
    BackwardPass backward({weights_.layout, transposed_.data()}, backend_->gradient_of(slice));
    for_each_sample(std::bind_front(&BackwardPass::run, &backward));
    return losses;
  }

  Backend* backend_;
  Weights weights_;
  AlignedFloats transposed_;
  tbb::enumerable_thread_specific<Memory> memories_;
};

}  // namespace

std::unique_ptr<Differentiator> padded_differentiator(Backend& backend) {
  return std::make_unique<PaddedDifferentiator>(backend);
}

std::unique_ptr<Differentiator> fused_differentiator(Backend& backend) {
  return std::make_unique<FusedDifferentiator>(backend);
}

std::unique_ptr<Differentiator> suitable_differentiator(Backend& backend) {
  const bool fuses = !backend.gpu() && backend.layout().shape.width <= kWidestFused;
  return fuses ? fused_differentiator(backend) : padded_differentiator(backend);
}

}  // namespace manamill::learning
