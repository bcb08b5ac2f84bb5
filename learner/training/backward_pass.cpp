#include "learner/training/backward_pass.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace manamill::learning {
namespace {

void add_row(const float* row, std::size_t width, float* sum) {
  std::transform(row, row + width, sum, sum, std::plus());
}

}  // namespace

AlignedFloats transposed_layers(Weights weights) {
  AlignedFloats transposed(weights.layout->size);
  for (const ModelLayout::Layer& layer : weights.layout->layers) {
    for (const auto affine : {layer.attend, layer.merge, layer.expand, layer.contract}) {
      const ModelLayout::Array& array = weights.layout->arrays[affine.weight];
      best_kernels().transpose({weights.array(affine.weight), array.columns}, array.rows,
                               array.columns, {transposed.data() + array.offset, array.rows}, 1);
    }
  }
  return transposed;
}

void BackwardPass::run(const Observation& seen, const Encoding& encoding, const float* actor_inputs,
                       const float* decision) {
  const std::size_t count = seen.tokens();
  const std::size_t width = shape_.width;
  for (AlignedFloats* rows : {&values_, &tokens_, &normal_, &mixed_}) {
    rows->grow_to(whole_vectors(count) * width);
  }
  projected_.grow_to(count * 3 * width);
  attention_.grow_to(count * whole_vectors(count));
  hidden_.grow_to(count * shape_.hidden);

  const std::size_t read = encoding.layer(shape_.layers - 1).rows;
  std::fill_n(normal_.data(), read * width, 0);
  add_row(decision, width, normal_.data());
  add_row(decision + width, width, word_row(seen.head));
  gather(seen, encoding, actor_inputs);
  std::fill_n(tokens_.data(), count * width, 0);
  kernels_.normalise_back(encoding.result(), normal_.data(), read, width, tokens_.data());

  for (std::size_t index = shape_.layers; index-- > 0;) run_layer(seen, encoding, index);
  for (std::size_t token = 0; token < count; ++token) {
    kernels_.sum_bag_back(seen.bag(token), tokens_.data() + encoding.row_of(token) * width, width,
                          word_row(0));
  }
}

void BackwardPass::gather(const Observation& seen, const Encoding& encoding,
                          const float* actor_inputs) {
  const std::size_t width = shape_.width;
  for (std::size_t option = 0; option < seen.options(); ++option, actor_inputs += width) {
    for (const std::uint8_t token : Encoding::tokens_of_option(seen, option)) {
      add_row(actor_inputs, width, normal_.data() + encoding.row_of(token) * width);
      actor_inputs += width;
    }
    kernels_.sum_bag_back(seen.bag(seen.tokens() + option), actor_inputs, width, word_row(0));
  }
}

Product BackwardPass::through(ModelLayout::Affine affine, const float* in, ColumnGradient gradients,
                              AlignedFloats& out) {
  const std::vector<ModelLayout::Array>& arrays = transposed_.layout->arrays;
  const ModelLayout::Array& weight = arrays[affine.weight];
  const Product::Matrix<const float> given{gradients.data + gradients.first, weight.columns};
  kernels_.multiply({.out = {&gradient_[weight.offset + gradients.first], weight.columns},
                     .left = {in, 1},
                     .right = given,
                     .rows = weight.rows,
                     .inner = gradients.rows,
                     .columns = gradients.columns,
                     .left_step = weight.rows,
                     .accumulate = true});
  kernels_.bias_back(given, gradients.rows, gradients.columns,
                     &gradient_[arrays[affine.bias].offset + gradients.first]);
  return {.out = {out.data(), weight.rows},
          .left = given,
          .right = {transposed_.array(affine.weight) + gradients.first * weight.rows, weight.rows},
          .rows = gradients.rows,
          .inner = gradients.columns,
          .columns = weight.rows};
}

void BackwardPass::run_layer(const Observation& seen, const Encoding& encoding, std::size_t index) {
  const ModelLayout::Layer& maps = transposed_.layout->layers[index];
  const Encoding::Layer& layer = encoding.layer(index);
  const std::size_t count = seen.tokens();
  const std::size_t width = shape_.width;
  const ColumnGradient residual{tokens_.data(), layer.rows, 0, width};

  kernels_.multiply(through(maps.contract, layer.hidden, residual, hidden_));
  kernels_.rectify_back(layer.hidden, layer.rows * shape_.hidden, hidden_.data());
  kernels_.multiply(through(maps.expand, layer.before_perceptron.rows,
                            {hidden_.data(), layer.rows, 0, shape_.hidden}, normal_));
  kernels_.normalise_back(layer.before_perceptron, normal_.data(), layer.rows, width,
                          tokens_.data());

  kernels_.multiply(through(maps.merge, layer.mixed, residual, mixed_));
  for (std::size_t head = 0; head < shape_.heads; ++head) attend(seen, encoding, index, head);
  const float* in = layer.before_attention.rows;
  kernels_.multiply(
      through(maps.attend, in, {projected_.data(), count, width, 2 * width}, normal_));
  Product queries = through(maps.attend, in, {projected_.data(), layer.rows, 0, width}, normal_);
  queries.accumulate = true;
  kernels_.multiply(queries);
  kernels_.normalise_back(layer.before_attention, normal_.data(), count, width, tokens_.data());
}

void BackwardPass::attend(const Observation& seen, const Encoding& encoding, std::size_t index,
                          std::size_t head) {
  const Encoding::Layer& layer = encoding.layer(index);
  const std::size_t count = seen.tokens();
  const std::size_t padded = whole_vectors(count);
  const std::size_t width = shape_.width;
  const std::size_t size = width / shape_.heads;
  const std::size_t stride = 3 * width;
  const float scale = 1 / std::sqrt(static_cast<float>(size));
  const float* queries = layer.projected + head * size;
  const float* shares = layer.attention + head * layer.rows * padded;
  const float* mixed = mixed_.data() + head * size;
  float* out = projected_.data() + head * size;
  float* scores = attention_.data();
  // Each token's share of what the rows have got from it.
  const auto scatter = [&](const float* weights, Product::Matrix<const float> rows,
                           std::size_t column) {
    kernels_.multiply({.out = {out + column, stride},
                       .left = {weights, 1},
                       .right = rows,
                       .rows = count,
                       .inner = layer.rows,
                       .columns = size,
                       .left_step = padded});
  };

  scatter(shares, {mixed, width}, 2 * width);
  kernels_.transpose({queries + 2 * width, stride}, count, size, {values_.data(), padded}, 1);
  kernels_.multiply({.out = {scores, padded},
                     .left = {mixed, width},
                     .right = {values_.data(), padded},
                     .rows = layer.rows,
                     .inner = size,
                     .columns = count});
  kernels_.softmax_back(shares, {scores, padded}, layer.rows, count, scale);
  for (const Observation::Relation& relation : seen.relations) {
    const std::size_t row = encoding.row_of(relation.from);
    if (row >= layer.rows) continue;
    word_row(relation.word)[index * shape_.heads + head] +=
        ModelLayout::kRelationGain / scale * scores[row * padded + encoding.row_of(relation.to)];
  }
  scatter(scores, {queries, stride}, width);
  kernels_.multiply({.out = {out, stride},
                     .left = {scores, padded},
                     .right = {queries + width, stride},
                     .rows = layer.rows,
                     .inner = count,
                     .columns = size});
}

}  // namespace manamill::learning
