#pragma once

#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "learner/draft/pick_batch.hpp"
#include "learner/draft/tape.hpp"

namespace manamill::picking {

/// All that decides which arrays a network has and what it does with them.
struct Shape {
  std::string kind = "context";  ///< Or "mlp" or "archetype".
  std::size_t cards = 0;
  std::size_t width = 0;   ///< Of a hidden layer, or the number of archetypes.
  std::size_t layers = 1;  ///< Hidden layers of an mlp.
  bool masked = true;      ///< Whether an mlp learns to choose among the pack, or among all cards.
};

/// A named matrix among a network's weights.
struct WeightArray {
  std::string name;
  std::size_t rows = 0;
  std::size_t width = 0;
  float spread = 0;  ///< The standard deviation of its first values.
  float pace = 1;    ///< A factor on the learning rate.
  float decay = 1;   ///< A factor on weight decay.
  std::size_t offset = 0;

  [[nodiscard]] std::size_t size() const { return rows * width; }
};

/// One network's numbers, and where their gradient goes in training.
struct Weights {
  const float* values = nullptr;
  float* gradient = nullptr;

  [[nodiscard]] Tensor operator[](const WeightArray& array) const {
    return {values + array.offset, gradient ? gradient + array.offset : nullptr, array.rows,
            array.width, array.width};
  }
};

/// How a kind of network is best trained.
struct Hyperparameters {
  bool whole_drafts = false;  ///< Whether a pick's score depends on the draft's earlier picks.
  std::size_t batch = 420;    ///< Picks for each step.
  float rate = 1e-3F;
  float decay = 0;    ///< The share of a weight that decay takes in an epoch.
  float cooling = 1;  ///< A factor on the rate for each epoch. Decay falls by its square.
  float floor = -std::numeric_limits<float>::infinity();
};

/// A kind of network: its arrays and its forward pass. It holds no weights, and any number of
/// threads may use it.
class Design {
 public:
  Design() = default;
  Design(const Design&) = delete;
  Design& operator=(const Design&) = delete;
  virtual ~Design() = default;

  /// The chance of each of the batch's choices. In training, the loss is then on the tape.
  [[nodiscard]] virtual std::span<const float> run(Tape& tape, Weights weights,
                                                   const PickBatch& batch) const = 0;
  [[nodiscard]] virtual Hyperparameters hyperparameters() const = 0;
  [[nodiscard]] virtual AlignedFloats first_weights(std::uint64_t seed) const;

  [[nodiscard]] const std::vector<WeightArray>& arrays() const { return arrays_; }
  /// How many numbers the weights take, with the padding between arrays.
  [[nodiscard]] std::size_t size() const { return size_; }

 protected:
  /// Gives the array its place.
  WeightArray declare(WeightArray array);
  /// A matrix that keeps the size of what it multiplies, times `gain`.
  WeightArray declare_layer(std::string name, std::size_t from, std::size_t to, float gain = 1);

 private:
  std::vector<WeightArray> arrays_;
  std::size_t size_ = 0;
};

[[nodiscard]] std::unique_ptr<Design> archetype_design(const Shape& shape);
[[nodiscard]] std::unique_ptr<Design> mlp_design(const Shape& shape);
[[nodiscard]] std::unique_ptr<Design> context_design(const Shape& shape);

/// Null for an unknown kind, or a size that the kind can't have.
[[nodiscard]] std::unique_ptr<Design> make_design(const Shape& shape);

inline constexpr std::size_t kWidestShape = 2048;

}  // namespace manamill::picking
