// Highway includes this file once more for each instruction set.

#include "learner/network/kernels.hpp"

#include <algorithm>
#include <cmath>

#include "io/models/model_layout.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "learner/network/kernels.cpp"
#include <hwy/foreach_target.h>
// These must follow foreach_target.h.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace manamill::learning::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<float, ModelShape::kGrain>;
using Floats = hn::Vec<Tag>;

constexpr Tag kTag;
constexpr std::size_t kTileRows = 4;

HWY_INLINE Floats start_of(const Product& product, std::size_t row, std::size_t column) {
  const Floats bias = product.bias ? hn::LoadU(kTag, product.bias + column) : hn::Zero(kTag);
  if (!product.accumulate) return bias;
  return hn::Add(bias, hn::LoadU(kTag, product.out.data + row * product.out.stride + column));
}

HWY_INLINE void finish(const Product& product, std::size_t row, std::size_t column, Floats sum) {
  hn::StoreU(product.rectify ? hn::Max(sum, hn::Zero(kTag)) : sum, kTag,
             product.out.data + row * product.out.stride + column);
}

template <bool Wide>
HWY_INLINE void add_term(float factor, const float* right, Floats& low, Floats& high) {
  const Floats factors = hn::Set(kTag, factor);
  low = hn::MulAdd(factors, hn::LoadU(kTag, right), low);
  if constexpr (Wide) high = hn::MulAdd(factors, hn::LoadU(kTag, right + hn::Lanes(kTag)), high);
}

/// Each keeps its sums in registers, and all but the first have enough to hide their latency.
enum class Tile : std::uint8_t {
  Narrow,  ///< Four rows by one vector.
  Square,  ///< Four rows by two vectors.
  Flat     ///< Two rows by four vectors.
};

/// The tile has four strips, `a` to `d`. Past the last row it repeats that row, which stores the
/// same numbers again.
template <Tile Shape>
HWY_INLINE void multiply_tile(const Product& product, std::size_t a, std::size_t column) {
  constexpr bool kWide = Shape != Tile::Narrow;
  constexpr bool kFlat = Shape == Tile::Flat;
  const std::size_t b = std::min(a + 1, product.rows - 1);
  const std::size_t c = kFlat ? a : std::min(a + 2, product.rows - 1);
  const std::size_t d = kFlat ? b : std::min(a + 3, product.rows - 1);
  const std::size_t high = kWide ? hn::Lanes(kTag) : 0;
  const std::size_t later = kFlat ? column + 2 * high : column;  // Where `c` and `d` begin.
  Floats a_low = start_of(product, a, column);
  Floats b_low = start_of(product, b, column);
  Floats c_low = start_of(product, c, later);
  Floats d_low = start_of(product, d, later);
  Floats a_high = start_of(product, a, column + high);
  Floats b_high = start_of(product, b, column + high);
  Floats c_high = start_of(product, c, later + high);
  Floats d_high = start_of(product, d, later + high);
  auto [left, stride] = product.left;
  const float* right = product.right.data;
  for (std::size_t term = 0; term < product.inner; ++term) {
    add_term<kWide>(left[a * stride], right + column, a_low, a_high);
    add_term<kWide>(left[b * stride], right + column, b_low, b_high);
    add_term<kWide>(left[c * stride], right + later, c_low, c_high);
    add_term<kWide>(left[d * stride], right + later, d_low, d_high);
    left += product.left_step;
    right += product.right.stride;
  }
  finish(product, a, column, a_low);
  finish(product, b, column, b_low);
  finish(product, c, later, c_low);
  finish(product, d, later, d_low);
  if constexpr (kWide) {
    finish(product, a, column + high, a_high);
    finish(product, b, column + high, b_high);
    finish(product, c, later + high, c_high);
    finish(product, d, later + high, d_high);
  }
}

void multiply(const Product& given) {
  const Product product = given;  // Stores to `out` can't change a copy, so it stays in registers.
  const std::size_t lanes = hn::Lanes(kTag);
  for (std::size_t row = 0; row < product.rows; row += kTileRows) {
    std::size_t column = 0;
    for (; row + 2 >= product.rows && column + 3 * lanes < product.columns; column += 4 * lanes) {
      multiply_tile<Tile::Flat>(product, row, column);
    }
    for (; column + lanes < product.columns; column += 2 * lanes) {
      multiply_tile<Tile::Square>(product, row, column);
    }
    if (column < product.columns) multiply_tile<Tile::Narrow>(product, row, column);
  }
}

void transpose(Product::Matrix<const float> in, std::size_t rows, std::size_t columns,
               Product::Matrix<float> out, float scale) {
  const hn::CappedTag<float, 4> tag;
  const std::size_t side = hn::Lanes(tag);
  for (std::size_t row = 0; row < rows; row += side) {
    for (std::size_t column = 0; column < columns; column += side) {
      const auto load = [&](std::size_t step) HWY_ATTR {
        const float* from = in.data + std::min(row + step, rows - 1) * in.stride + column;
        return hn::Mul(hn::LoadU(tag, from), hn::Set(tag, scale));
      };
      float* to = out.data + column * out.stride + row;
#if HWY_TARGET == HWY_SCALAR
      hn::StoreU(load(0), tag, to);
#else
      const auto even_low = hn::InterleaveLower(tag, load(0), load(2));
      const auto even_high = hn::InterleaveUpper(tag, load(0), load(2));
      const auto odd_low = hn::InterleaveLower(tag, load(1), load(3));
      const auto odd_high = hn::InterleaveUpper(tag, load(1), load(3));
      hn::StoreU(hn::InterleaveLower(tag, even_low, odd_low), tag, to);
      hn::StoreU(hn::InterleaveUpper(tag, even_low, odd_low), tag, to + out.stride);
      hn::StoreU(hn::InterleaveLower(tag, even_high, odd_high), tag, to + 2 * out.stride);
      hn::StoreU(hn::InterleaveUpper(tag, even_high, odd_high), tag, to + 3 * out.stride);
#endif
    }
  }
}

void sum_bag(std::span<const Observation::Term> bag, const float* table, std::size_t width,
             float* out) {
  for (std::size_t column = 0; column < width; column += hn::Lanes(kTag)) {
    Floats sum = hn::Zero(kTag);
    for (const Observation::Term& term : bag) {
      const Floats row = hn::LoadU(kTag, table + term.word * width + column);
      sum = hn::MulAdd(hn::Set(kTag, term.weight()), row, sum);
    }
    hn::StoreU(sum, kTag, out + column);
  }
}

void normalise(const float* in, std::size_t rows, std::size_t width, NormalRows normal) {
  const std::size_t lanes = hn::Lanes(kTag);
  const float share = 1 / static_cast<float>(width);
  float* out = normal.rows;
  for (std::size_t row = 0; row < rows; ++row, in += width, out += width) {
    Floats sum = hn::Zero(kTag);
    for (std::size_t at = 0; at < width; at += lanes) sum = hn::Add(sum, hn::LoadU(kTag, in + at));
    const Floats mean = hn::Mul(hn::SumOfLanes(kTag, sum), hn::Set(kTag, share));
    Floats squares = hn::Zero(kTag);
    for (std::size_t at = 0; at < width; at += lanes) {
      const Floats gap = hn::Sub(hn::LoadU(kTag, in + at), mean);
      squares = hn::MulAdd(gap, gap, squares);
    }
    const float variance = hn::GetLane(hn::SumOfLanes(kTag, squares)) * share;
    normal.scales[row] = 1 / std::sqrt(variance + ModelLayout::kNormEpsilon);
    const Floats scale = hn::Set(kTag, normal.scales[row]);
    for (std::size_t at = 0; at < width; at += lanes) {
      hn::StoreU(hn::Mul(hn::Sub(hn::LoadU(kTag, in + at), mean), scale), kTag, out + at);
    }
  }
}

void softmax(float* scores, std::size_t rows, std::size_t used, std::size_t stride) {
  // Anything less would soon give denormal numbers, which are slow.
  const Floats lowest = hn::Set(kTag, -40.0F);
  const std::size_t lanes = hn::Lanes(kTag);
  for (std::size_t row = 0; row < rows; ++row, scores += stride) {
    Floats top = hn::Set(kTag, scores[0]);
    for (std::size_t at = 0; at < used; at += lanes) {
      const Floats score = hn::LoadU(kTag, scores + at);
      top = hn::Max(top, hn::IfThenElse(hn::FirstN(kTag, std::min(used - at, lanes)), score, top));
    }
    top = hn::MaxOfLanes(kTag, top);
    Floats sum = hn::Zero(kTag);
    for (std::size_t at = 0; at < used; at += lanes) {
      const auto in_use = hn::FirstN(kTag, std::min(used - at, lanes));
      const Floats gap = hn::Max(hn::Sub(hn::LoadU(kTag, scores + at), top), lowest);
      const Floats power =
          hn::IfThenElseZero(in_use, hn::Exp(kTag, hn::IfThenElseZero(in_use, gap)));
      hn::StoreU(power, kTag, scores + at);
      sum = hn::Add(sum, power);
    }
    const Floats scale = hn::Set(kTag, 1 / hn::GetLane(hn::SumOfLanes(kTag, sum)));
    for (std::size_t at = 0; at < used; at += lanes) {
      hn::StoreU(hn::Mul(hn::LoadU(kTag, scores + at), scale), kTag, scores + at);
    }
  }
}

void sum_bag_back(std::span<const Observation::Term> bag, const float* gradients, std::size_t width,
                  float* table) {
  for (const Observation::Term& term : bag) {
    const Floats weight = hn::Set(kTag, term.weight());
    float* row = table + term.word * width;
    for (std::size_t at = 0; at < width; at += hn::Lanes(kTag)) {
      hn::StoreU(hn::MulAdd(weight, hn::LoadU(kTag, gradients + at), hn::LoadU(kTag, row + at)),
                 kTag, row + at);
    }
  }
}

void normalise_back(NormalRows normal, const float* gradients, std::size_t rows, std::size_t width,
                    float* out) {
  const std::size_t lanes = hn::Lanes(kTag);
  const Floats share = hn::Set(kTag, 1 / static_cast<float>(width));
  const float* result = normal.rows;
  for (std::size_t row = 0; row < rows; ++row, result += width, gradients += width, out += width) {
    Floats mean = hn::Zero(kTag);
    Floats along = hn::Zero(kTag);
    for (std::size_t at = 0; at < width; at += lanes) {
      const Floats slope = hn::LoadU(kTag, gradients + at);
      mean = hn::Add(mean, slope);
      along = hn::MulAdd(slope, hn::LoadU(kTag, result + at), along);
    }
    mean = hn::Mul(hn::SumOfLanes(kTag, mean), share);
    along = hn::Mul(hn::SumOfLanes(kTag, along), share);
    const Floats scale = hn::Set(kTag, normal.scales[row]);
    for (std::size_t at = 0; at < width; at += lanes) {
      const Floats centred = hn::Sub(hn::LoadU(kTag, gradients + at), mean);
      const Floats across = hn::NegMulAdd(along, hn::LoadU(kTag, result + at), centred);
      hn::StoreU(hn::MulAdd(scale, across, hn::LoadU(kTag, out + at)), kTag, out + at);
    }
  }
}

void softmax_back(const float* shares, Product::Matrix<float> gradients, std::size_t rows,
                  std::size_t used, float gain) {
  const std::size_t lanes = hn::Lanes(kTag);
  auto [line, stride] = gradients;
  for (std::size_t row = 0; row < rows; ++row, shares += stride, line += stride) {
    // Past `used`, softmax has left shares of 0.
    Floats mean = hn::Zero(kTag);
    for (std::size_t at = 0; at < used; at += lanes) {
      mean = hn::MulAdd(hn::LoadU(kTag, shares + at), hn::LoadU(kTag, line + at), mean);
    }
    mean = hn::SumOfLanes(kTag, mean);
    for (std::size_t at = 0; at < used; at += lanes) {
      const Floats share = hn::Mul(hn::LoadU(kTag, shares + at), hn::Set(kTag, gain));
      hn::StoreU(hn::Mul(share, hn::Sub(hn::LoadU(kTag, line + at), mean)), kTag, line + at);
    }
  }
}

void rectify_back(const float* rectified, std::size_t count, float* gradients) {
  for (std::size_t at = 0; at < count; at += hn::Lanes(kTag)) {
    const auto passed = hn::Gt(hn::LoadU(kTag, rectified + at), hn::Zero(kTag));
    hn::StoreU(hn::IfThenElseZero(passed, hn::LoadU(kTag, gradients + at)), kTag, gradients + at);
  }
}

void bias_back(Product::Matrix<const float> gradients, std::size_t rows, std::size_t columns,
               float* bias) {
  for (std::size_t column = 0; column < columns; column += hn::Lanes(kTag)) {
    Floats sum = hn::LoadU(kTag, bias + column);
    for (std::size_t row = 0; row < rows; ++row) {
      sum = hn::Add(sum, hn::LoadU(kTag, gradients.data + row * gradients.stride + column));
    }
    hn::StoreU(sum, kTag, bias + column);
  }
}

}  // namespace

Kernels kernels() {
  return {multiply,     transpose,      sum_bag,      normalise,    softmax,
          sum_bag_back, normalise_back, softmax_back, rectify_back, bias_back};
}

}  // namespace manamill::learning::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace manamill::learning {

HWY_EXPORT(kernels);  // NOLINT

Kernels best_kernels() {
  return HWY_DYNAMIC_DISPATCH(kernels)();
}

}  // namespace manamill::learning
#endif
