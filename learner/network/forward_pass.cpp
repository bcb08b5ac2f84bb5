#include "learner/network/forward_pass.hpp"

#include <cmath>
#include <numeric>

namespace manamill::learning {
namespace {

constexpr std::size_t kMostRows = Observation::kMaxTokens;

static_assert(kMostRows % ModelShape::kGrain == 0 && 4 * kMaxOptions <= 3 * kMostRows);

constexpr std::size_t whole_vectors(std::size_t count) {
  return (count + ModelShape::kGrain - 1) / ModelShape::kGrain * ModelShape::kGrain;
}

}  // namespace

ForwardPass::ForwardPass(std::shared_ptr<const Network> network)
    : network_(std::move(network)),
      shape_(network_->layout().shape),
      tokens_(kMostRows * shape_.width),
      normal_(kMostRows * shape_.width),
      projected_(kMostRows * 3 * shape_.width),
      keys_(kMostRows * shape_.width),
      scores_(kMostRows * kMostRows),
      mixed_(kMostRows * shape_.width),
      hidden_(kMostRows * shape_.hidden) {}

float ForwardPass::run(const Observation& seen, std::span<float> policy) {
  const std::size_t count = seen.tokens();
  const std::size_t width = shape_.width;
  for (std::size_t token = 0; token < count; ++token) {
    kernels_.sum_bag(seen.bag(token), network_->row(0), width, tokens_.data() + token * width);
  }
  for (std::size_t index = 0; index < shape_.layers; ++index) {
    const ModelLayout::Layer& layer = network_->layout().layers[index];
    kernels_.normalise(tokens_.data(), count, width, normal_.data());
    kernels_.multiply(product(layer.attend, normal_.data(), count, projected_.data()));
    for (std::size_t head = 0; head < shape_.heads; ++head) attend(seen, index, head);
    add_to_tokens(layer.merge, mixed_.data(), count);
    kernels_.normalise(tokens_.data(), count, width, normal_.data());
    expand(layer.expand, normal_.data(), count);
    add_to_tokens(layer.contract, hidden_.data(), count);
  }
  kernels_.normalise(tokens_.data(), count, width, normal_.data());
  score_options(seen, policy);
  return judge();
}

// NOLINTNEXTLINE(readability-non-const-parameter): the product writes to `out`.
Product ForwardPass::product(ModelLayout::Affine affine, const float* in, std::size_t rows,
                             float* out) const {
  const ModelLayout::Array& weight = network_->layout().arrays[affine.weight];
  return {.out = {out, weight.columns},
          .left = {in, weight.rows},
          .right = {network_->array(affine.weight), weight.columns},
          .rows = rows,
          .inner = weight.rows,
          .columns = weight.columns,
          .bias = network_->array(affine.bias)};
}

void ForwardPass::expand(ModelLayout::Affine affine, const float* in, std::size_t rows) {
  Product rectified = product(affine, in, rows, hidden_.data());
  rectified.rectify = true;
  kernels_.multiply(rectified);
}

void ForwardPass::add_to_tokens(ModelLayout::Affine affine, const float* in, std::size_t rows) {
  Product residual = product(affine, in, rows, tokens_.data());
  residual.accumulate = true;
  kernels_.multiply(residual);
}

void ForwardPass::attend(const Observation& seen, std::size_t layer, std::size_t head) {
  const std::size_t count = seen.tokens();
  const std::size_t columns = whole_vectors(count);
  const std::size_t width = shape_.width;
  const std::size_t size = width / shape_.heads;
  const float* queries = projected_.data() + head * size;
  float* keys = keys_.data();
  float* scores = scores_.data();

  const float scale = 1 / std::sqrt(static_cast<float>(size));
  for (std::size_t token = 0; token < count; ++token) {
    const float* key = queries + token * 3 * width + width;
    for (std::size_t at = 0; at < size; ++at) keys[at * columns + token] = scale * key[at];
  }
  kernels_.multiply({.out = {scores, columns},
                     .left = {queries, 3 * width},
                     .right = {keys, columns},
                     .rows = count,
                     .inner = size,
                     .columns = columns});
  for (const Observation::Relation& relation : seen.relations) {
    scores[relation.from * columns + relation.to] +=
        ModelLayout::kRelationGain * network_->row(relation.word)[layer * shape_.heads + head];
  }
  kernels_.softmax(scores, count, count, columns);
  kernels_.multiply({.out = {mixed_.data() + head * size, width},
                     .left = {scores, columns},
                     .right = {queries + 2 * width, 3 * width},
                     .rows = count,
                     .inner = count,
                     .columns = size});
}

void ForwardPass::score_options(const Observation& seen, std::span<float> policy) {
  const std::size_t count = seen.options();
  const std::size_t width = shape_.width;
  float* input = projected_.data();
  for (std::size_t option = 0; option < count; ++option, input += width) {
    for (const std::size_t token : {seen.pointers[option], seen.subject, std::uint8_t{0}}) {
      input = std::copy_n(normal_.data() + token * width, width, input);
    }
    kernels_.sum_bag(seen.bag(seen.tokens() + option), network_->row(0), width, input);
  }
  expand(network_->layout().actor_hidden, projected_.data(), count);
  kernels_.multiply(product(network_->layout().actor_out, hidden_.data(), count, mixed_.data()));
  const float* head = network_->row(seen.head);
  for (std::size_t option = 0; option < count; ++option) {
    scores_.data()[option] =
        std::transform_reduce(head, head + width, mixed_.data() + option * width, 0.0F);
  }
  kernels_.softmax(scores_.data(), 1, count, whole_vectors(count));
  std::copy_n(scores_.data(), count, policy.begin());
}

float ForwardPass::judge() {
  const ModelLayout& layout = network_->layout();
  expand(layout.critic_hidden, normal_.data(), 1);
  const float* weight = network_->array(layout.critic_out.weight);
  return std::tanh(std::transform_reduce(weight, weight + shape_.hidden, hidden_.data(),
                                         *network_->array(layout.critic_out.bias)));
}

}  // namespace manamill::learning
