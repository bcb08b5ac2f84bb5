#include "learner/acting/net_evaluator.hpp"

#include "learner/features/observer.hpp"
#include "learner/network/forward_pass.hpp"

namespace manamill::learning {
namespace {

class NetEvaluator final : public Evaluator {
 public:
  explicit NetEvaluator(const std::shared_ptr<const Network>& network)
      : observer_(network->vocabulary()), pass_(network) {}

  float evaluate(const View& view, std::span<float> priors) override {
    return pass_.run(observer_.observe(view), priors);
  }

  [[nodiscard]] float worth(std::size_t option) const override { return pass_.worth(option); }

 private:
  Observer observer_;
  ForwardPass pass_;
};

}  // namespace

EvaluatorFactory net_evaluators(const std::shared_ptr<const Network>& network) {
  return [network] { return std::make_unique<NetEvaluator>(network); };
}

EvaluatorFactory load_net(const std::filesystem::path& file, const CardPool& pool) {
  const auto vocabulary = std::make_shared<const Vocabulary>(pool);
  return net_evaluators(
      std::make_shared<const Network>(vocabulary, read_model(file, vocabulary->names())));
}

}  // namespace manamill::learning
