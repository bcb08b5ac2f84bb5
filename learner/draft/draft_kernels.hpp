#pragma once

// The vector loops of draft models. Every width is a multiple of kGrain.

#include <cstddef>
#include <cstdint>
#include <span>

namespace manamill::picking {

inline constexpr std::size_t kGrain = 16;

[[nodiscard]] constexpr std::size_t padded(std::size_t count) {
  return (count + kGrain - 1) / kGrain * kGrain;
}

/// A row of a table, and a factor for it.
struct Term {
  std::uint32_t row = 0;
  float weight = 1;
};

/// A matrix whose rows lie `stride` apart.
template <class Number>
struct Strided {
  Number* data = nullptr;
  std::size_t stride = 0;
  std::size_t width = 0;

  [[nodiscard]] Number* operator[](std::size_t row) const { return data + row * stride; }
};

/// A factor of a product. Swapping its steps transposes it.
struct Factor {
  const float* data = nullptr;
  std::size_t row_step = 0;
  std::size_t column_step = 1;

  [[nodiscard]] Factor transposed() const { return {data, column_step, row_step}; }
};

/// `max(gate, 0) * signal * noise`, number by number. Without a signal, it is 1.
struct Gating {
  const float* gate = nullptr;
  const float* signal = nullptr;
  const float* noise = nullptr;
  std::size_t width = 0;
};

/// One step of AdamW, which then clears the gradient and moves the average towards the weights.
struct Descent {
  float* weights = nullptr;
  float* gradient = nullptr;
  float* first_moment = nullptr;
  float* second_moment = nullptr;
  float* average = nullptr;
  std::size_t width = 0;
  float rate = 0;
  float kept = 1;  ///< What weight decay leaves of a weight.
  float first_share = 0;
  float second_share = 0;
  float average_share = 0;
  float floor = 0;  ///< No weight falls below it.
};

struct Kernels {
  /// Adds `left @ right` to `rows` rows of `out`.
  void (*multiply)(Strided<float> out, std::size_t rows, Factor left, std::size_t inner,
                   Factor right);
  /// Adds the weighted rows of the table to `out`.
  void (*gather)(float* out, std::span<const Term> terms, Strided<const float> table);
  /// Adds `in`, weighted, to the rows of the table.
  void (*scatter)(const float* in, std::span<const Term> terms, Strided<float> table);
  /// Adds to each of `out` the dot product of `query` with a term's row.
  void (*dots)(float* out, const float* query, std::span<const Term> terms,
               Strided<const float> table);
  /// Adds `left * right`, number by number.
  void (*add_products)(float* out, const float* left, const float* right, std::size_t width);
  void (*gate)(const Gating& gating, float* out);
  /// Adds the gradients of gate and signal, given that of the result.
  void (*gate_back)(const Gating& gating, const float* slope, float* gate, float* signal);
  void (*descend)(const Descent& descent);
};

/// Those for the best instruction set of this processor.
[[nodiscard]] Kernels best_kernels();

}  // namespace manamill::picking
