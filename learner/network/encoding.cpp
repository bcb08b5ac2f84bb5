#include "learner/network/encoding.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace manamill::learning {

void Encoding::run(Weights weights, const Observation& seen, float* actor_inputs) {
  const ModelShape& shape = weights.layout->shape;
  const std::size_t width = shape.width;
  lay_out(shape, seen);
  for (std::size_t token = 0; token < seen.tokens(); ++token) {
    kernels_.sum_bag(seen.bag(token), weights.row(0), width, tokens_ + rows_[token] * width);
  }
  for (std::size_t index = 0; index < shape.layers; ++index) run_layer(weights, seen, index);
  kernels_.normalise(tokens_, layers_.back().rows, width, result_);

  for (std::size_t option = 0; option < seen.options(); ++option, actor_inputs += width) {
    for (const std::uint8_t token : tokens_of_option(seen, option)) {
      actor_inputs = std::copy_n(result_.rows + rows_[token] * width, width, actor_inputs);
    }
    kernels_.sum_bag(seen.bag(seen.tokens() + option), weights.row(0), width, actor_inputs);
  }
}

std::size_t Encoding::order_tokens(const Observation& seen) {
  constexpr std::uint8_t kUnplaced = UINT8_MAX;
  std::fill_n(rows_.begin(), seen.tokens(), kUnplaced);
  std::uint8_t placed = 0;
  const auto place = [&](std::size_t token) {
    if (rows_[token] == kUnplaced) rows_[token] = placed++;
  };
  place(0);
  place(seen.subject);
  for (const std::uint8_t token : seen.pointers) place(token);
  const std::size_t read = placed;
  for (std::size_t token = 0; token < seen.tokens(); ++token) place(token);
  return read;
}

void Encoding::lay_out(const ModelShape& shape, const Observation& seen) {
  const std::size_t count = seen.tokens();
  const std::size_t padded = whole_vectors(count);
  const std::size_t width = shape.width;
  const std::size_t for_layer =
      count * (6 * width + shape.hidden + shape.heads * padded) + 2 * padded;
  memory_.grow_to(shape.layers * for_layer + padded * (3 * width + 1));

  float* next = memory_.data();
  const auto take = [&](std::size_t size) { return std::exchange(next, next + size); };
  const auto take_normal = [&](std::size_t rows) {
    return NormalRows{take(rows * width), take(whole_vectors(rows))};
  };
  tokens_ = take(count * width);
  keys_ = take(padded * width);
  const std::size_t read = order_tokens(seen);
  layers_.clear();
  while (layers_.size() < shape.layers) {
    const std::size_t rows = layers_.size() + 1 == shape.layers ? read : count;
    layers_.push_back({.rows = rows,
                       .before_attention = take_normal(count),
                       .projected = take(count * 3 * width),
                       .attention = take(shape.heads * rows * padded),
                       .mixed = take(rows * width),
                       .before_perceptron = take_normal(rows),
                       .hidden = take(rows * shape.hidden)});
  }
  result_ = take_normal(read);
}

void Encoding::run_layer(Weights weights, const Observation& seen, std::size_t index) {
  const ModelLayout::Layer& maps = weights.layout->layers[index];
  const Layer& layer = layers_[index];
  const std::size_t width = weights.layout->shape.width;
  const auto add_to_tokens = [&](ModelLayout::Affine affine, const float* in) {
    Product residual = weights.product(affine, in, layer.rows, tokens_);
    residual.accumulate = true;
    kernels_.multiply(residual);
  };

  kernels_.normalise(tokens_, seen.tokens(), width, layer.before_attention);
  Product queries =
      weights.product(maps.attend, layer.before_attention.rows, layer.rows, layer.projected);
  Product keys_and_values = queries;
  queries.columns = width;
  keys_and_values.out.data += width;
  keys_and_values.right.data += width;
  keys_and_values.bias += width;
  keys_and_values.rows = seen.tokens();
  keys_and_values.columns = 2 * width;
  kernels_.multiply(queries);
  kernels_.multiply(keys_and_values);
  for (std::size_t head = 0; head < weights.layout->shape.heads; ++head) {
    attend(weights, seen, index, head);
  }
  add_to_tokens(maps.merge, layer.mixed);

  kernels_.normalise(tokens_, layer.rows, width, layer.before_perceptron);
  Product expansion =
      weights.product(maps.expand, layer.before_perceptron.rows, layer.rows, layer.hidden);
  expansion.rectify = true;
  kernels_.multiply(expansion);
  add_to_tokens(maps.contract, layer.hidden);
}

void Encoding::attend(Weights weights, const Observation& seen, std::size_t index,
                      std::size_t head) {
  const ModelShape& shape = weights.layout->shape;
  const Layer& layer = layers_[index];
  const std::size_t count = seen.tokens();
  const std::size_t padded = whole_vectors(count);
  const std::size_t size = shape.width / shape.heads;
  const std::size_t stride = 3 * shape.width;
  const float* queries = layer.projected + head * size;
  float* scores = layer.attention + head * layer.rows * padded;

  kernels_.transpose({queries + shape.width, stride}, count, size, {keys_, padded},
                     1 / std::sqrt(static_cast<float>(size)));
  kernels_.multiply({.out = {scores, padded},
                     .left = {queries, stride},
                     .right = {keys_, padded},
                     .rows = layer.rows,
                     .inner = size,
                     .columns = count});
  for (const Observation::Relation& relation : seen.relations) {
    if (rows_[relation.from] >= layer.rows) continue;
    scores[rows_[relation.from] * padded + rows_[relation.to]] +=
        ModelLayout::kRelationGain * weights.row(relation.word)[index * shape.heads + head];
  }
  kernels_.softmax(scores, layer.rows, count, padded);
  kernels_.multiply({.out = {layer.mixed + head * size, shape.width},
                     .left = {scores, padded},
                     .right = {queries + 2 * shape.width, stride},
                     .rows = layer.rows,
                     .inner = count,
                     .columns = size});
}

}  // namespace manamill::learning
