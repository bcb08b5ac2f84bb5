// Highway includes this file once more for each instruction set.

#include "learner/draft/draft_kernels.hpp"

#include <algorithm>
#include <array>

// Tiles are arrays of vectors, which need a size that the compiler knows.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV | HWY_SSSE3)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "learner/draft/draft_kernels.cpp"
#include <hwy/foreach_target.h>
// This must follow foreach_target.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace manamill::picking::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<float, kGrain>;
using Floats = hn::Vec<Tag>;

constexpr Tag kTag;
constexpr std::size_t kLanes = hn::MaxLanes(kTag);
constexpr std::size_t kTileRows = 6;
constexpr std::size_t kPanelDepth = 128;
constexpr std::size_t kPanelWidth = 2 * kLanes;

HWY_INLINE Floats load(const float* from) {
  return hn::LoadU(kTag, from);
}

HWY_INLINE void add_to(float* to, Floats more) {
  hn::StoreU(hn::Add(load(to), more), kTag, to);
}

/// A strip of the right factor, copied so that it lies in the first cache in the order of its use.
struct Panel {
  alignas(64) std::array<float, kPanelDepth * kPanelWidth> numbers;
  std::size_t depth;
  bool wide;  ///< Two vectors, or else one.

  void fill(Factor right) {
    const std::size_t width = wide ? kPanelWidth : kLanes;
    for (std::size_t term = 0; term < depth; ++term) {
      const float* from = right.data + term * right.row_step;
      float* to = &numbers[term * kPanelWidth];
      if (right.column_step == 1) {
        hn::Store(load(from), kTag, to);
        if (wide) hn::Store(load(from + kLanes), kTag, to + kLanes);
        continue;
      }
#pragma GCC unroll 8
      for (std::size_t at = 0; at < width; ++at) to[at] = from[at * right.column_step];
    }
  }
};

template <std::size_t Rows, std::size_t Vectors>
HWY_INLINE void multiply_tile(Strided<float> out, Factor left, const Panel& panel) {
  std::array<Floats, Rows * Vectors> sums;
#pragma GCC unroll 16
  for (Floats& sum : sums) sum = hn::Zero(kTag);
  for (std::size_t term = 0; term < panel.depth; ++term, left.data += left.column_step) {
    const float* right = &panel.numbers[term * kPanelWidth];
#pragma GCC unroll 16
    for (std::size_t at = 0; at < sums.size(); ++at) {
      const Floats factor = hn::Set(kTag, left.data[at / Vectors * left.row_step]);
      sums[at] = hn::MulAdd(factor, hn::Load(kTag, right + at % Vectors * kLanes), sums[at]);
    }
  }
#pragma GCC unroll 16
  for (std::size_t at = 0; at < sums.size(); ++at) {
    add_to(out[at / Vectors] + at % Vectors * kLanes, sums[at]);
  }
}

template <std::size_t Vectors>
void multiply_panel(Strided<float> out, std::size_t rows, Factor left, const Panel& panel) {
  while (rows > 0) {
    const std::size_t height = rows >= kTileRows ? kTileRows : std::min<std::size_t>(rows, 2);
    if (height == kTileRows) multiply_tile<kTileRows, Vectors>(out, left, panel);
    if (height == 2) multiply_tile<2, Vectors>(out, left, panel);
    if (height == 1) multiply_tile<1, Vectors>(out, left, panel);
    rows -= height;
    out.data = out[height];
    left.data += height * left.row_step;
  }
}

void multiply(Strided<float> out, std::size_t rows, Factor left, std::size_t inner, Factor right) {
  Panel panel;
  for (std::size_t first = 0; first < inner; first += kPanelDepth) {
    panel.depth = std::min(kPanelDepth, inner - first);
    const Factor band{left.data + first * left.column_step, left.row_step, left.column_step};
    for (std::size_t column = 0; column < out.width; column += kPanelWidth) {
      panel.wide = column + kPanelWidth <= out.width;
      panel.fill({right.data + first * right.row_step + column * right.column_step, right.row_step,
                  right.column_step});
      (panel.wide ? multiply_panel<2> : multiply_panel<1>)({out.data + column, out.stride}, rows,
                                                           band, panel);
    }
  }
}

template <std::size_t Vectors>
HWY_INLINE void gather_strip(float* out, std::span<const Term> terms, Strided<const float> table) {
  std::array<Floats, Vectors> sums;
#pragma GCC unroll 8
  for (Floats& sum : sums) sum = hn::Zero(kTag);
  for (const Term& term : terms) {
    const Floats weight = hn::Set(kTag, term.weight);
#pragma GCC unroll 8
    for (std::size_t at = 0; at < Vectors; ++at) {
      sums[at] = hn::MulAdd(weight, load(table[term.row] + at * kLanes), sums[at]);
    }
  }
#pragma GCC unroll 8
  for (std::size_t at = 0; at < Vectors; ++at) add_to(out + at * kLanes, sums[at]);
}

void gather(float* out, std::span<const Term> terms, Strided<const float> table) {
  std::size_t at = 0;
  for (; at + 4 * kLanes <= table.width; at += 4 * kLanes) {
    gather_strip<4>(out + at, terms, {table.data + at, table.stride});
  }
  for (; at < table.width; at += kLanes) {
    gather_strip<1>(out + at, terms, {table.data + at, table.stride});
  }
}

void scatter(const float* in, std::span<const Term> terms, Strided<float> table) {
  for (const Term& term : terms) {
    const Floats weight = hn::Set(kTag, term.weight);
    float* const row = table[term.row];
    for (std::size_t at = 0; at < table.width; at += kLanes) {
      hn::StoreU(hn::MulAdd(weight, load(in + at), load(row + at)), kTag, row + at);
    }
  }
}

void dots(float* out, const float* query, std::span<const Term> terms, Strided<const float> table) {
  for (const Term& term : terms) {
    Floats sum = hn::Zero(kTag);
    for (std::size_t at = 0; at < table.width; at += kLanes) {
      sum = hn::MulAdd(load(query + at), load(table[term.row] + at), sum);
    }
    *out++ += hn::GetLane(hn::SumOfLanes(kTag, sum));
  }
}

void add_products(float* out, const float* left, const float* right, std::size_t width) {
  for (std::size_t at = 0; at < width; at += kLanes) {
    hn::StoreU(hn::MulAdd(load(left + at), load(right + at), load(out + at)), kTag, out + at);
  }
}

void gate(const Gating& given, float* out) {
  const Gating in = given;  // Stores can't change a copy, so it stays in registers.
  for (std::size_t at = 0; at < in.width; at += kLanes) {
    const Floats open = hn::Mul(hn::Max(load(in.gate + at), hn::Zero(kTag)), load(in.noise + at));
    hn::StoreU(in.signal ? hn::Mul(open, load(in.signal + at)) : open, kTag, out + at);
  }
}

void gate_back(const Gating& given, const float* slope, float* gate, float* signal) {
  const Gating in = given;
  for (std::size_t at = 0; at < in.width; at += kLanes) {
    const Floats opening = load(in.gate + at);
    const Floats passed = hn::IfThenElseZero(hn::Gt(opening, hn::Zero(kTag)),
                                             hn::Mul(load(slope + at), load(in.noise + at)));
    add_to(gate + at, in.signal ? hn::Mul(passed, load(in.signal + at)) : passed);
    if (in.signal) add_to(signal + at, hn::Mul(passed, opening));
  }
}

/// Moves what `mean` points at by that share of the way to `latest`.
HWY_INLINE Floats blend(float* mean, Floats latest, float share) {
  const Floats blended = hn::MulAdd(hn::Sub(latest, load(mean)), hn::Set(kTag, share), load(mean));
  // What is seldom used would fade into denormal numbers, which are slow.
  const auto large = hn::Gt(hn::Abs(blended), hn::Set(kTag, 1e-30F));
  hn::StoreU(hn::IfThenElseZero(large, blended), kTag, mean);
  return blended;
}

void descend(const Descent& given) {
  const Descent step = given;
  for (std::size_t at = 0; at < step.width; at += kLanes) {
    const Floats slope = load(step.gradient + at);
    const Floats first = blend(step.first_moment + at, slope, step.first_share);
    const Floats second = blend(step.second_moment + at, hn::Mul(slope, slope), step.second_share);
    const Floats move =
        hn::Mul(first, hn::ApproximateReciprocalSqrt(hn::Add(second, hn::Set(kTag, 1e-8F))));
    const Floats kept = hn::Mul(load(step.weights + at), hn::Set(kTag, step.kept));
    const Floats weights =
        hn::Max(hn::NegMulAdd(move, hn::Set(kTag, step.rate), kept), hn::Set(kTag, step.floor));
    hn::StoreU(weights, kTag, step.weights + at);
    hn::StoreU(hn::Zero(kTag), kTag, step.gradient + at);
    blend(step.average + at, weights, step.average_share);
  }
}

}  // namespace

Kernels kernels() {
  return {multiply, gather, scatter, dots, add_products, gate, gate_back, descend};
}

}  // namespace manamill::picking::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace manamill::picking {

HWY_EXPORT(kernels);  // NOLINT

Kernels best_kernels() {
  return HWY_DYNAMIC_DISPATCH(kernels)();
}

}  // namespace manamill::picking
#endif
