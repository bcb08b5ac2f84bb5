#include "learner/draft/tape.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace manamill::picking {
namespace {

constexpr std::uint32_t kNoiseOffsets = 4096;
/// A card's chance is at least e to this, times the best card's. Less would give denormal numbers.
constexpr float kLowestScoreGap = -25;
constexpr std::array<Term, 1> kOnlyRow{};

/// Only for tensors from `zeros`, whose numbers the tape owns.
Strided<float> target_of(const Tensor& tensor) {
  return {const_cast<float*>(tensor.values), tensor.stride, tensor.width};
}

Strided<const float> values_of(const Tensor& tensor) {
  return {tensor.values, tensor.stride, tensor.width};
}

Strided<float> gradient_of(const Tensor& tensor) {
  return {tensor.gradient, tensor.stride, tensor.width};
}

Factor factor_of(const Tensor& tensor) {
  return {tensor.values, tensor.stride};
}

Factor slope_of(const Tensor& tensor) {
  return {tensor.gradient, tensor.stride};
}

}  // namespace

void Tape::start() {
  training_ = false;
  loss_ = 0;
  blocks_used_ = 0;
  mixtures_used_ = 0;
  steps_.clear();
}

void Tape::start_training(std::uint64_t seed) {
  start();
  training_ = true;
  random_ = Random(seed);
}

float* Tape::allocate(std::size_t count) {
  if (blocks_used_ == blocks_.size()) blocks_.emplace_back();
  AlignedFloats& block = blocks_[blocks_used_++];
  if (block.size() < count) block.resize(count);
  std::fill_n(block.data(), count, 0.0F);
  return block.data();
}

Tensor Tape::zeros(std::size_t rows, std::size_t width) {
  return {allocate(rows * width), training_ ? allocate(rows * width) : nullptr, rows, width, width};
}

Mixture& Tape::mixture() {
  if (mixtures_used_ == mixtures_.size()) mixtures_.emplace_back();
  Mixture& mixture = mixtures_[mixtures_used_++];
  mixture.clear();
  return mixture;
}

const Mixture& Tape::first_row(std::size_t times) {
  Mixture& rows = mixture();
  for (; times > 0; --times) {
    rows.add(0);
    rows.end_row();
  }
  return rows;
}

void Tape::record(std::function<void()> step) {
  if (training_) steps_.push_back(std::move(step));
}

void Tape::backward() {
  for (; !steps_.empty(); steps_.pop_back()) steps_.back()();
}

void Tape::add(const Tensor& out, const Tensor& in) {
  for (std::size_t row = 0; row < out.rows; ++row) {
    kernels_.scatter(values_of(in)[row], kOnlyRow, {target_of(out)[row], 0, out.width});
  }
  record([=, this] {
    for (std::size_t row = 0; row < out.rows; ++row) {
      kernels_.scatter(gradient_of(out)[row], kOnlyRow, {gradient_of(in)[row], 0, out.width});
    }
  });
}

void Tape::add_mix(const Tensor& out, const Mixture& mixture, const Tensor& table) {
  for (std::size_t row = 0; row < out.rows; ++row) {
    kernels_.gather(target_of(out)[row], mixture[row], values_of(table));
  }
  record([=, this, &mixture] {
    for (std::size_t row = 0; row < out.rows; ++row) {
      kernels_.scatter(gradient_of(out)[row], mixture[row], gradient_of(table));
    }
  });
}

void Tape::add_product(const Tensor& out, const Tensor& in, const Tensor& matrix) {
  kernels_.multiply(target_of(out), out.rows, factor_of(in), in.width, factor_of(matrix));
  record([=, this] {
    kernels_.multiply(gradient_of(in), in.rows, slope_of(out), out.width,
                      factor_of(matrix).transposed());
    kernels_.multiply(gradient_of(matrix), matrix.rows, factor_of(in).transposed(), in.rows,
                      slope_of(out));
  });
}

void Tape::add_all_dots(const Tensor& out, const Tensor& queries, const Tensor& keys) {
  kernels_.multiply(target_of(out), out.rows, factor_of(queries), queries.width,
                    factor_of(keys).transposed());
  record([=, this] {
    kernels_.multiply(gradient_of(queries), out.rows, slope_of(out), out.width, factor_of(keys));
    kernels_.multiply(gradient_of(keys), keys.rows, slope_of(out).transposed(), out.rows,
                      factor_of(queries));
  });
}

void Tape::add_dots(const Tensor& scores, const Tensor& queries, const Mixture& choices,
                    const Tensor& keys) {
  for (std::size_t row = 0; row < queries.rows; ++row) {
    kernels_.dots(target_of(scores)[choices.start(row)], values_of(queries)[row], choices[row],
                  values_of(keys));
  }
  record([=, this, &choices] {
    gradients_.assign(choices.terms().begin(), choices.terms().end());
    for (std::size_t at = 0; at < gradients_.size(); ++at)
      gradients_[at].weight = scores.gradient[at];
    for (std::size_t row = 0; row < queries.rows; ++row) {
      const auto gradients = std::span(gradients_).subspan(choices.start(row), choices[row].size());
      kernels_.gather(gradient_of(queries)[row], gradients, values_of(keys));
      kernels_.scatter(values_of(queries)[row], gradients, gradient_of(keys));
    }
  });
}

void Tape::add_biases(const Tensor& scores, const Mixture& choices, const Tensor& biases) {
  const std::span<const Term> terms = choices.terms();
  for (std::size_t at = 0; at < terms.size(); ++at) {
    target_of(scores).data[at] += biases.values[terms[at].row];
  }
  record([=] {
    for (std::size_t at = 0; at < terms.size(); ++at) {
      biases.gradient[terms[at].row] += scores.gradient[at];
    }
  });
}

// Drawing a number for each unit would cost more than the layers do. Each row instead takes a
// random stretch of one long run of factors.
std::vector<const float*> Tape::noise(const Tensor& in, float dropout) {
  if (!training_) dropout = 0;
  auto found = std::ranges::find(noises_, dropout, &decltype(noises_)::value_type::first);
  if (found == noises_.end()) {
    std::vector<float> factors(kNoiseOffsets + kWidestLayer);
    Random random(1);
    for (float& factor : factors) factor = random.unit() < dropout ? 0 : 1 / (1 - dropout);
    found = noises_.emplace(found, dropout, std::move(factors));
  }
  std::vector<const float*> runs(in.rows, found->second.data());
  if (dropout == 0) return runs;
  for (const float*& run : runs) run += random_.below(kNoiseOffsets);
  return runs;
}

Tensor Tape::dropped(const Tensor& in, float dropout) {
  if (!training_ || dropout == 0) return in;
  const Tensor out = zeros(in.rows, in.width);
  std::vector<const float*> runs = noise(in, dropout);
  for (std::size_t row = 0; row < in.rows; ++row) {
    kernels_.add_products(target_of(out)[row], values_of(in)[row], runs[row], in.width);
  }
  record([=, this, runs = std::move(runs)] {
    for (std::size_t row = 0; row < in.rows; ++row) {
      kernels_.add_products(gradient_of(in)[row], gradient_of(out)[row], runs[row], in.width);
    }
  });
  return out;
}

Tensor Tape::gated(const Tensor& gate, const Tensor& signal, float dropout) {
  const Tensor out = zeros(gate.rows, gate.width);
  const auto gating = [=, runs = noise(gate, dropout)](std::size_t row) {
    return Gating{values_of(gate)[row], values_of(signal)[row], runs[row], gate.width};
  };
  for (std::size_t row = 0; row < out.rows; ++row) kernels_.gate(gating(row), target_of(out)[row]);
  record([=, this] {
    for (std::size_t row = 0; row < out.rows; ++row) {
      kernels_.gate_back(gating(row), gradient_of(out)[row], gradient_of(gate)[row],
                         gradient_of(signal)[row]);
    }
  });
  return out;
}

std::span<float> Tape::chances(const Tensor& scores, const Mixture& choices) {
  const std::span<float> all(allocate(scores.rows), scores.rows);
  for (std::size_t row = 0; row < choices.rows(); ++row) {
    const std::span<const float> given(scores.values + choices.start(row), choices[row].size());
    const std::span<float> chances = all.subspan(choices.start(row), given.size());
    const float best = std::ranges::max(given);
    std::ranges::transform(given, chances.begin(), [&](float score) {
      return std::exp(std::max(score - best, kLowestScoreGap));
    });
    const float scale = 1 / std::accumulate(chances.begin(), chances.end(), 0.0F);
    for (float& chance : chances) chance *= scale;
  }
  return all;
}

std::span<float> Tape::cross_entropy(const Tensor& scores, const Mixture& choices,
                                     std::span<const std::size_t> taken, float weight) {
  const std::span<float> all = chances(scores, choices);
  if (!training_) return all;
  for (std::size_t at = 0; at < all.size(); ++at) scores.gradient[at] += weight * all[at];
  for (const std::size_t at : taken) {
    scores.gradient[at] -= weight;
    loss_ -= weight * std::log(all[at]);
  }
  return all;
}

}  // namespace manamill::picking
