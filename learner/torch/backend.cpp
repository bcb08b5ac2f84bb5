// The module's one translation unit: losses and the optimiser.

#include <ATen/Context.h>
#include <ATen/Parallel.h>
#include <ATen/TensorOperators.h>
#include <ATen/core/grad_mode.h>
#include <ATen/ops/stack.h>
#include <torch/csrc/autograd/autograd.h>

#include "learner/torch/transformer.hpp"

namespace manamill::learning {
namespace {

std::vector<float> to_vector(const at::Tensor& tensor) {
  const at::Tensor flat = tensor.detach().cpu().contiguous();
  return {flat.data_ptr<float>(), flat.data_ptr<float>() + flat.numel()};
}

at::Device device_for(const BackendRequest& request) {
  const bool found =
      request.cuda && at::hasCUDA() && static_cast<std::size_t>(request.gpu) < at::getNumGPUs();
  return found ? at::Device(at::kCUDA, static_cast<at::DeviceIndex>(request.gpu))
               : at::Device(at::kCPU);
}

/// The loss summed over the batch, and its parts.
std::pair<at::Tensor, Losses> measure(const Transformer::Output& output, const Labels& labels,
                                      const Objective& objective) {
  constexpr double kLeastProbability = 1e-20;
  const at::Device device = output.values.device();
  const at::Tensor& log_policy = output.log_policy;
  const at::Tensor given = to_tensor(labels.policy, device).view_as(log_policy);
  const at::Tensor log_ratios = log_policy - given.clamp_min(kLeastProbability).log();
  const at::Tensor kl = -(given * log_ratios).sum();
  const at::Tensor entropy = -(log_policy.exp() * log_policy).sum();
  const at::Tensor targets = to_tensor(labels.targets, device);
  const at::Tensor errors = output.values - targets;
  const at::Tensor value = errors.square().sum();
  const at::Tensor worth = (output.worths - targets).square().sum();

  at::Tensor policy = -(given * log_policy).sum();
  at::Tensor clipped = policy.new_zeros({});
  if (objective.ppo) {
    // The clipped surrogate objective (Schulman et al., 2017, equation 7).
    const at::Tensor ratios =
        log_ratios.view(-1).gather(0, to_tensor(labels.chosen_cells, device)).exp();
    const at::Tensor bounded = ratios.clamp(1 - objective.clip, 1 + objective.clip);
    const at::Tensor advantages = to_tensor(labels.advantages, device);
    policy = -(ratios * advantages).minimum(bounded * advantages).sum();
    clipped = ratios.ne(bounded).sum(at::kFloat);
  }
  const std::vector<float> sums =
      to_vector(at::stack({policy, value, errors.sum(), worth, entropy, kl, clipped}));
  return {policy + value * objective.value_weight + worth * objective.worth_weight -
              entropy * objective.entropy_weight,
          {static_cast<double>(labels.samples), sums[0], sums[1], sums[2], sums[3], sums[4],
           sums[5], sums[6]}};
}

class TorchBackend final : public Backend {
 public:
  explicit TorchBackend(const BackendRequest& request)
      : layout_(request.layout),
        parts_(request.parts),
        muted_(request.muted),
        device_(device_for(request)) {
    // Slices run side by side instead, which scales better and sums in one order on any machine.
    at::set_num_threads(1);
  }

  void load(const std::vector<float>& weights, const OptimiserState& optimiser) override {
    weights_ = to_tensor(weights, device_).clone();
    mute(weights_);
    weights_.requires_grad_();
    composed_ = composed();
    first_moment_ = to_tensor(optimiser.first_moment, device_).clone();
    second_moment_ = to_tensor(optimiser.second_moment, device_).clone();
    steps_ = optimiser.steps;
  }

  void save(std::vector<float>& weights, OptimiserState& optimiser) const override {
    weights = to_vector(weights_);
    optimiser = {to_vector(first_moment_), to_vector(second_moment_), steps_};
  }

  [[nodiscard]] Prediction predict(const Batch& batch) const override {
    const at::NoGradGuard no_gradients;
    const Transformer model(layout_, composed_);
    const Transformer::Output output = model.decide(model.encode(batch), batch.labels);
    return {to_vector(output.log_policy.exp()), to_vector(output.values), to_vector(output.worths)};
  }

  void begin_step(std::size_t slices) override {
    at::init_num_threads();
    gradients_.resize(slices);
  }

  [[nodiscard]] Losses differentiate(std::size_t slice, const Batch& batch,
                                     const Objective& objective) override {
    at::init_num_threads();
    const at::Tensor weights = composed_.detach().requires_grad_();
    const Transformer model(layout_, weights);
    const auto [loss, losses] =
        measure(model.decide(model.encode(batch), batch.labels), batch.labels, objective);
    gradients_[slice] = torch::autograd::grad({loss}, {weights})[0];
    return losses;
  }

  [[nodiscard]] const float* step_weights() const override { return composed_.data_ptr<float>(); }

  [[nodiscard]] Losses differentiate_heads(std::size_t slice, const Labels& labels,
                                           const Objective& objective,
                                           HeadInputs& inputs) override {
    at::init_num_threads();
    const std::size_t first = layout_.actor_hidden.weight;
    const auto offset = static_cast<std::int64_t>(layout_.arrays[first].offset);
    const at::Tensor weights = composed_.detach().slice(0, offset).requires_grad_();
    const auto leaf = [&](const std::vector<float>& values, std::int64_t rows) {
      return to_tensor(values, device_).view({rows, -1}).requires_grad_();
    };
    const Transformer::Encoded encoded{leaf(inputs.options, std::ssize(labels.option_cells)),
                                       leaf(inputs.decisions, labels.samples)};
    const auto [loss, losses] =
        measure(Transformer(layout_, weights, first).decide(encoded, labels), labels, objective);
    const std::vector<at::Tensor> gradients =
        torch::autograd::grad({loss}, {weights, encoded.options, encoded.decisions});

    at::Tensor& gradient = gradients_[slice];
    if (!gradient.defined()) gradient = composed_.detach().clone();
    gradient.zero_().slice(0, offset).copy_(gradients[0]);
    to_tensor(inputs.options, device_).view_as(gradients[1]).copy_(gradients[1]);
    to_tensor(inputs.decisions, device_).view_as(gradients[2]).copy_(gradients[2]);
    return losses;
  }

  [[nodiscard]] std::span<float> gradient_of(std::size_t slice) override {
    return {gradients_[slice].data_ptr<float>(), layout_.size};
  }

  [[nodiscard]] double finish_step(std::size_t samples, double rate, double max_norm) override {
    const at::Tensor& mean = gradients_[0];
    for (const at::Tensor& more : std::span(gradients_).subspan(1)) mean.add_(more);
    mean.div_(static_cast<double>(samples));
    const at::Tensor gradient = torch::autograd::grad({composed_}, {weights_}, {mean})[0];
    mute(gradient);
    const double norm = std::sqrt(gradient.dot(gradient).item<double>());
    if (std::isfinite(norm))
      descend(norm > max_norm ? gradient * (max_norm / norm) : gradient, rate);
    composed_ = composed();
    return norm;
  }

  [[nodiscard]] const ModelLayout& layout() const override { return layout_; }
  [[nodiscard]] std::optional<int> gpu() const override {
    return device_.is_cuda() ? std::optional<int>(device_.index()) : std::nullopt;
  }
  [[nodiscard]] bool has_own_blas() const override { return device_.is_cuda() || at::hasMKL(); }

 private:
  /// The weights, with the parts of each word added to its row.
  [[nodiscard]] at::Tensor composed() const {
    const auto size = static_cast<std::int64_t>(layout_.arrays[0].size());
    const std::vector<at::Tensor> halves =
        weights_.split_with_sizes({size, weights_.numel() - size});
    const at::Tensor table = halves[0].view({std::ssize(parts_.starts), -1});
    return at::cat({(table + sum_bags(table, parts_)).view(-1), halves[1]});
  }

  /// Zeroes the rows of the muted words, in anything that is laid out like the weights.
  void mute(const at::Tensor& flat) const {
    if (muted_.empty()) return;
    flat.slice(0, 0, static_cast<std::int64_t>(layout_.arrays[0].size()))
        .view({std::ssize(parts_.starts), -1})
        .index_fill_(0, to_tensor(muted_, device_), 0);
  }

  /// Adam (Kingma and Ba, 2015, algorithm 1).
  void descend(const at::Tensor& gradient, double rate) {
    constexpr double kFirstDecay = 0.9;
    constexpr double kSecondDecay = 0.99;
    constexpr double kEpsilon = 1e-6;
    // Keeps the moments of words that have fallen out of use from turning denormal, and so slow.
    constexpr double kTrickle = 1e-15;
    const at::NoGradGuard no_gradients;
    const auto steps = static_cast<double>(++steps_);
    const at::Tensor fed = gradient + kTrickle;
    first_moment_.mul_(kFirstDecay).add_(fed, 1 - kFirstDecay);
    second_moment_.mul_(kSecondDecay).addcmul_(fed, fed, 1 - kSecondDecay);
    const at::Tensor spread = (second_moment_ / (1 - std::pow(kSecondDecay, steps))).sqrt_();
    weights_.addcdiv_(first_moment_, spread.add_(kEpsilon),
                      -rate / (1 - std::pow(kFirstDecay, steps)));
    mute(weights_);
  }

  ModelLayout layout_;
  Bags parts_;
  Indices muted_;
  at::Device device_;
  at::Tensor weights_;
  at::Tensor first_moment_;
  at::Tensor second_moment_;
  std::uint64_t steps_ = 0;
  at::Tensor composed_;
  std::vector<at::Tensor> gradients_;  ///< By slice, with respect to `composed_`.
};

Backend* make_backend(const BackendRequest& request) {
  return new TorchBackend(request);
}

bool built_for_gpus() {
  return at::detail::getCUDAHooks().hasCUDART() || at::detail::getCUDAHooks().hasROCM();
}

}  // namespace

extern "C" [[gnu::visibility("default")]] const TorchModule kManamillTorchModule{make_backend,
                                                                                 built_for_gpus};

}  // namespace manamill::learning
