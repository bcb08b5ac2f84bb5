#include "learner/network/forward_pass.hpp"

#include <cmath>
#include <numeric>

namespace manamill::learning {

ForwardPass::ForwardPass(std::shared_ptr<const Network> network)
    : network_(std::move(network)),
      weights_(network_->weights()),
      shape_(network_->layout().shape),
      actor_rows_(kMaxOptions * 4 * shape_.width),
      actor_hidden_(kMaxOptions * shape_.hidden),
      critic_hidden_(shape_.hidden),
      scores_(kMaxOptions) {}

float ForwardPass::run(const Observation& seen, std::span<float> policy) {
  encoding_.run(weights_, seen, actor_rows_.data());
  score_options(seen, policy);
  expand(weights_.layout->critic_hidden, encoding_.result().rows, 1, critic_hidden_.data());
  standing_ = reduce(weights_.layout->critic_out, critic_hidden_.data());
  return std::tanh(standing_);
}

float ForwardPass::worth(std::size_t option) const {
  const float* hidden = actor_hidden_.data() + option * shape_.hidden;
  return std::tanh(standing_ + reduce(weights_.layout->actor_worth, hidden));
}

void ForwardPass::expand(ModelLayout::Affine affine, const float* in, std::size_t rows,
                         float* out) const {
  Product rectified = weights_.product(affine, in, rows, out);
  rectified.rectify = true;
  kernels_.multiply(rectified);
}

float ForwardPass::reduce(ModelLayout::Affine affine, const float* hidden) const {
  return std::transform_reduce(hidden, hidden + shape_.hidden, weights_.array(affine.weight),
                               *weights_.array(affine.bias));
}

void ForwardPass::score_options(const Observation& seen, std::span<float> policy) {
  const ModelLayout& layout = *weights_.layout;
  const std::size_t count = seen.options();
  const std::size_t width = shape_.width;
  float* rows = actor_rows_.data();
  expand(layout.actor_hidden, rows, count, actor_hidden_.data());
  kernels_.multiply(weights_.product(layout.actor_out, actor_hidden_.data(), count, rows));
  const float* head = weights_.row(seen.head);
  for (std::size_t option = 0; option < count; ++option) {
    scores_.data()[option] = std::transform_reduce(head, head + width, rows + option * width, 0.0F);
  }
  kernels_.softmax(scores_.data(), 1, count, whole_vectors(count));
  std::copy_n(scores_.data(), count, policy.begin());
}

}  // namespace manamill::learning
