#pragma once

// The boundary of the LibTorch module. The module links none of the project's libraries, so only
// plain data and inline code cross it. No std::string does: PyTorch's wheels up to 2.6 make the
// module compile with another one.

#include <optional>
#include <vector>

#include "io/models/model_file.hpp"
#include "learner/training/batch.hpp"

namespace manamill::learning {

struct Objective {
  bool ppo = false;  ///< Otherwise the policy learns the samples' own.
  float clip = 0;
  float value_weight = 0;
  float worth_weight = 0;
  float entropy_weight = 0;
};

/// Sums over samples.
struct Losses {
  double samples = 0;
  double policy = 0;
  double value = 0;  ///< Squared errors.
  double value_error = 0;
  double worth = 0;  ///< The Q head's squared errors.
  double entropy = 0;
  double kl = 0;  ///< From the samples' policy to the network's.
  double clipped = 0;

  Losses& operator+=(const Losses& more) {
    samples += more.samples;
    policy += more.policy;
    value += more.value;
    value_error += more.value_error;
    worth += more.worth;
    entropy += more.entropy;
    kl += more.kl;
    clipped += more.clipped;
    return *this;
  }
};

struct Prediction {
  std::vector<float> policy;  ///< [sample][option]
  std::vector<float> values;
  std::vector<float> worths;  ///< Of the options taken.
};

/// What the layers give the heads, or its gradient.
struct HeadInputs {
  std::vector<float> options;    ///< For each real option, three tokens and its own bag.
  std::vector<float> decisions;  ///< For each sample, the decision's token and its head's word.
};

/// A model and its optimiser on a device. A step is `begin_step`, then `differentiate` or
/// `differentiate_heads` for each slice of the minibatch, and `finish_step`. Threads may work on
/// different slices at once.
class Backend {
 public:
  Backend() = default;
  Backend(const Backend&) = delete;
  Backend& operator=(const Backend&) = delete;
  virtual ~Backend() = default;

  virtual void load(const std::vector<float>& weights, const OptimiserState& optimiser) = 0;
  virtual void save(std::vector<float>& weights, OptimiserState& optimiser) const = 0;

  [[nodiscard]] virtual Prediction predict(const Batch& batch) const = 0;

  virtual void begin_step(std::size_t slices) = 0;
  [[nodiscard]] virtual Losses differentiate(std::size_t slice, const Batch& batch,
                                             const Objective& objective) = 0;

  // On a CPU, the caller may run the layers itself, both ways.

  /// The step's weights, with the parts of compound words summed.
  [[nodiscard]] virtual const float* step_weights() const = 0;
  /// Replaces the inputs with their gradients.
  [[nodiscard]] virtual Losses differentiate_heads(std::size_t slice, const Labels& labels,
                                                   const Objective& objective,
                                                   HeadInputs& inputs) = 0;
  /// After that, the slice's gradient, to which the words' and the layers' must be added.
  [[nodiscard]] virtual std::span<float> gradient_of(std::size_t slice) = 0;

  /// Takes an Adam step along the mean gradient of that many samples, clipped to `max_norm`. Gives
  /// its norm before clipping, and changes nothing unless that is finite.
  [[nodiscard]] virtual double finish_step(std::size_t samples, double rate, double max_norm) = 0;

  [[nodiscard]] virtual const ModelLayout& layout() const = 0;
  /// Its number, or nothing on the CPU.
  [[nodiscard]] virtual std::optional<int> gpu() const = 0;
  /// Whether matrix products avoid the reference BLAS without OpenBLAS's help.
  [[nodiscard]] virtual bool has_own_blas() const = 0;
};

struct BackendRequest {
  ModelLayout layout;
  Bags parts;         ///< The parts of each word.
  Indices muted;      ///< Words whose rows stay 0.
  bool cuda = false;  ///< Whether to use a GPU if there is one.
  int gpu = 0;
};

struct TorchModule {
  /// The caller owns the result.
  Backend* (*make_backend)(const BackendRequest& request);
  /// Whether this LibTorch could use a GPU, on a machine that has one.
  bool (*built_for_gpus)();
};

/// The name under which the module exports a TorchModule.
inline constexpr const char* kModuleEntry = "kManamillTorchModule";

}  // namespace manamill::learning
