#pragma once

// The network as LibTorch differentiates it. learner/network/forward_pass.hpp computes the same.

#include <ATen/TensorOperators.h>
#include <ATen/core/Tensor.h>
#include <ATen/ops/addmm.h>
#include <ATen/ops/baddbmm.h>
#include <ATen/ops/cat.h>
#include <ATen/ops/embedding.h>
#include <ATen/ops/embedding_bag.h>
#include <ATen/ops/from_blob.h>
#include <ATen/ops/layer_norm.h>
#include <c10/core/impl/DeviceGuardImplInterface.h>

#include <cmath>
#include <vector>

#include "learner/training/backend.hpp"

namespace manamill::learning {

/// On the CPU the tensor refers to the vector. A GPU gets it through pinned memory, so that the
/// caller need not wait for the work queued there.
template <class Number>
at::Tensor to_tensor(const std::vector<Number>& values, at::Device device) {
  at::Tensor tensor =
      at::from_blob(const_cast<Number*>(values.data()), {std::ssize(values)}, at::dtype<Number>());
  if (device.is_cpu()) return tensor;
  // Pinning opens a context on this thread's current GPU, which is the first until one is chosen.
  c10::impl::getDeviceGuardImpl(device.type())->setDevice(device);
  return tensor.pin_memory().to(device, tensor.scalar_type(), /*non_blocking=*/true);
}

/// The weighted sum of a table's rows for each bag.
inline at::Tensor sum_bags(const at::Tensor& table, const Bags& bags) {
  const at::Device device = table.device();
  return std::get<0>(at::embedding_bag(table, to_tensor(bags.words, device),
                                       to_tensor(bags.starts, device), /*scale_grad_by_freq=*/false,
                                       /*mode=*/0, /*sparse=*/false,
                                       to_tensor(bags.weights, device)));
}

class Transformer {
 public:
  /// As in HeadInputs.
  struct Encoded {
    at::Tensor options;
    at::Tensor decisions;
  };

  struct Output {
    at::Tensor log_policy;  ///< [sample, option]
    at::Tensor values;
    at::Tensor worths;  ///< Of the options taken.
  };

  /// In `weights`, the parts of compound words are already summed. They may begin at the array
  /// `first` of the heads, and then only `decide` may be called.
  Transformer(const ModelLayout& layout, const at::Tensor& weights, std::size_t first = 0)
      : layout_(&layout),
        device_(weights.device()),
        width_(static_cast<std::int64_t>(layout.shape.width)),
        heads_(static_cast<std::int64_t>(layout.shape.heads)),
        arrays_(first) {
    Indices sizes;
    for (const ModelLayout::Array& array : std::span(layout.arrays).subspan(first)) {
      sizes.push_back(static_cast<std::int64_t>(array.size()));
    }
    for (const at::Tensor& array : weights.split_with_sizes(sizes)) {
      const auto rows = static_cast<std::int64_t>(layout.arrays[arrays_.size()].rows);
      arrays_.push_back(array.view({rows, -1}));
    }
  }

  [[nodiscard]] Encoded encode(const Batch& batch) const {
    const std::vector<at::Tensor> bags =
        sum_bags(arrays_[0], batch.bags)
            .split_with_sizes(
                {batch.labels.samples * batch.tokens, std::ssize(batch.labels.option_cells)});
    const std::vector<at::Tensor> biases = attention_biases(batch);
    at::Tensor tokens = bags[0];
    for (std::size_t index = 0; index < layout_->layers.size(); ++index) {
      const ModelLayout::Layer& layer = layout_->layers[index];
      const at::Tensor mixed = attend(apply(layer.attend, normal(tokens)), biases[index], batch);
      tokens = tokens + apply(layer.merge, mixed);
      tokens = tokens + apply(layer.contract, apply(layer.expand, normal(tokens)).relu_());
    }
    tokens = normal(tokens);
    const at::Tensor decisions =
        tokens.view({batch.labels.samples, batch.tokens, width_}).select(1, 0);
    return {at::cat({rows_of(tokens, batch.option_rows).view({-1, 3 * width_}), bags[1]}, 1),
            at::cat({decisions, rows_of(arrays_[0], batch.heads)}, 1)};
  }

  [[nodiscard]] Output decide(const Encoded& encoded, const Labels& labels) const {
    const std::vector<at::Tensor> decisions = encoded.decisions.chunk(2, 1);
    const at::Tensor standing =
        apply(layout_->critic_out, apply(layout_->critic_hidden, decisions[0]).relu_());
    const at::Tensor hidden = apply(layout_->actor_hidden, encoded.options).relu_();
    const at::Tensor scores =
        (apply(layout_->actor_out, hidden) * rows_of(decisions[1], labels.option_samples)).sum(1);
    const at::Tensor table = scores.new_full({labels.samples * labels.options}, kMaskedScore)
                                 .scatter(0, to_tensor(labels.option_cells, device_), scores)
                                 .view({labels.samples, labels.options});
    // The Q head learns only how an option differs from the critic's answer.
    const at::Tensor gains = apply(layout_->actor_worth, rows_of(hidden, labels.chosen));
    return {table.log_softmax(1), standing.tanh().view(-1),
            (standing.detach() + gains).tanh().view(-1)};
  }

 private:
  [[nodiscard]] at::Tensor apply(ModelLayout::Affine affine, const at::Tensor& input) const {
    return at::addmm(arrays_[affine.bias], input, arrays_[affine.weight]);
  }
  [[nodiscard]] at::Tensor normal(const at::Tensor& input) const {
    return at::layer_norm(input, {width_}, {}, {}, ModelLayout::kNormEpsilon);
  }
  [[nodiscard]] at::Tensor rows_of(const at::Tensor& table, const Indices& rows) const {
    return at::embedding(table, to_tensor(rows, device_));
  }

  /// For each layer, [head × sample, token, token].
  [[nodiscard]] std::vector<at::Tensor> attention_biases(const Batch& batch) const {
    const std::int64_t count = std::ssize(layout_->layers) * heads_;
    const at::Tensor relations = rows_of(arrays_[0].narrow(1, 0, count), batch.relation_words).t() *
                                 ModelLayout::kRelationGain;
    const at::Tensor cells = to_tensor(batch.relation_cells, device_).expand({count, -1});
    return to_tensor(batch.token_mask, device_)
        .view({1, batch.labels.samples, 1, batch.tokens})
        .repeat({count, 1, batch.tokens, 1})
        .view({count, -1})
        .scatter_add(1, cells, relations)
        .view({-1, heads_ * batch.labels.samples, batch.tokens, batch.tokens})
        .unbind();
  }

  [[nodiscard]] at::Tensor attend(const at::Tensor& projected, const at::Tensor& bias,
                                  const Batch& batch) const {
    const std::int64_t size = width_ / heads_;
    const std::vector<at::Tensor> parts = projected.view({-1, 3 * heads_, size})
                                              .transpose(0, 1)
                                              .reshape({3, -1, batch.tokens, size})
                                              .unbind();
    const at::Tensor scores = at::baddbmm(bias, parts[0], parts[1].transpose(1, 2), /*beta=*/1,
                                          /*alpha=*/1 / std::sqrt(static_cast<double>(size)));
    return scores.softmax(2)
        .bmm(parts[2])
        .view({heads_, -1, size})
        .transpose(0, 1)
        .reshape({-1, width_});
  }

  const ModelLayout* layout_;
  at::Device device_;
  std::int64_t width_;
  std::int64_t heads_;
  std::vector<at::Tensor> arrays_;
};

}  // namespace manamill::learning
