#pragma once

#include <deque>
#include <functional>
#include <span>
#include <vector>

#include "engine/core/random.hpp"
#include "learner/draft/floats.hpp"
#include "learner/draft/mixture.hpp"

namespace manamill::picking {

/// A view of a matrix and, in training, of its gradient.
struct Tensor {
  const float* values = nullptr;
  float* gradient = nullptr;
  std::size_t rows = 0;
  std::size_t width = 0;
  std::size_t stride = 0;

  [[nodiscard]] Tensor columns(std::size_t first, std::size_t count) const {
    return {values + first, gradient ? gradient + first : nullptr, rows, count, stride};
  }
  /// All numbers as one column. The rows must lie end to end.
  [[nodiscard]] Tensor flat() const { return {values, gradient, rows * width, 1, 1}; }
};

/// Computes with matrices and, in training, records each step so as to run it backwards. The `add`
/// steps add into a tensor from `zeros` that nothing has read yet. A list of choices has a row for
/// each pick and a term for each card on offer; scores are a column with a number for each term.
/// Tensors and mixtures last until the next `start`.
class Tape {
 public:
  /// A pass without gradients or dropout.
  void start();
  /// A pass for `backward`, whose dropout depends on the seed alone.
  void start_training(std::uint64_t seed);
  [[nodiscard]] bool training() const { return training_; }
  [[nodiscard]] Random& random() { return random_; }

  [[nodiscard]] Tensor zeros(std::size_t rows, std::size_t width);
  [[nodiscard]] Mixture& mixture();
  /// A mixture that takes the first row of a table so many times.
  [[nodiscard]] const Mixture& first_row(std::size_t times);

  void add(const Tensor& out, const Tensor& in);
  /// `mixture @ table`.
  void add_mix(const Tensor& out, const Mixture& mixture, const Tensor& table);
  /// `in @ matrix`.
  void add_product(const Tensor& out, const Tensor& in, const Tensor& matrix);
  /// The dot product of each query with every key.
  void add_all_dots(const Tensor& out, const Tensor& queries, const Tensor& keys);
  /// The dot product of each query with the keys of its choices.
  void add_dots(const Tensor& scores, const Tensor& queries, const Mixture& choices,
                const Tensor& keys);
  void add_biases(const Tensor& scores, const Mixture& choices, const Tensor& biases);

  /// With that share of its numbers zeroed in training, and the rest scaled to make up for it.
  [[nodiscard]] Tensor dropped(const Tensor& in, float dropout);
  /// `max(gate, 0) * signal`, dropped. An empty signal counts as 1.
  [[nodiscard]] Tensor gated(const Tensor& gate, const Tensor& signal, float dropout);

  /// The softmax over each row of choices. No gradient flows back through it.
  [[nodiscard]] std::span<float> chances(const Tensor& scores, const Mixture& choices);
  /// Gives the chances. In training it adds to `loss` the cross-entropy of the terms `taken`.
  std::span<float> cross_entropy(const Tensor& scores, const Mixture& choices,
                                 std::span<const std::size_t> taken, float weight = 1);
  [[nodiscard]] double loss() const { return loss_; }

  /// Adds the gradient of `loss` to that of every tensor that went into it.
  void backward();

 private:
  [[nodiscard]] float* allocate(std::size_t count);
  /// For each row, a run of dropout factors.
  [[nodiscard]] std::vector<const float*> noise(const Tensor& in, float dropout);
  void record(std::function<void()> step);

  Kernels kernels_ = best_kernels();
  bool training_ = false;
  Random random_;
  double loss_ = 0;
  std::vector<AlignedFloats> blocks_;
  std::size_t blocks_used_ = 0;
  std::deque<Mixture> mixtures_;
  std::size_t mixtures_used_ = 0;
  std::vector<std::pair<float, std::vector<float>>> noises_;  ///< By share of dropout.
  std::vector<std::function<void()>> steps_;
  std::vector<Term> gradients_;
};

/// The widest tensor that `dropped` and `gated` take.
inline constexpr std::size_t kWidestLayer = 8192;

}  // namespace manamill::picking
