#pragma once

#include <memory>
#include <span>

#include "learner/training/backend.hpp"

namespace manamill::learning {

/// Begins a backend's step, and gives it the gradient of a minibatch. Its slices run as tasks of
/// the caller's TBB arena, and the threads change no number.
class Differentiator {
 public:
  Differentiator() = default;
  Differentiator(const Differentiator&) = delete;
  Differentiator& operator=(const Differentiator&) = delete;
  virtual ~Differentiator() = default;

  /// `next` is the next call's minibatch, or else empty. Either may be put in another order.
  [[nodiscard]] virtual Losses run(std::span<Sample> samples, std::span<Sample> next,
                                   const Objective& objective) = 0;
};

/// LibTorch runs the whole model on padded batches, and the next are made meanwhile.
[[nodiscard]] std::unique_ptr<Differentiator> padded_differentiator(Backend& backend);

/// For a CPU: the actors' kernels run the layers, without padding, and LibTorch runs the heads and
/// the losses. A small model's matrices are too small for LibTorch to be quick with.
[[nodiscard]] std::unique_ptr<Differentiator> fused_differentiator(Backend& backend);

/// Whichever suits the backend's device and model.
[[nodiscard]] std::unique_ptr<Differentiator> suitable_differentiator(Backend& backend);

}  // namespace manamill::learning
