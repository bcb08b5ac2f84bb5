#include "learner/acting/net_evaluator.hpp"

#include "learner/features/observer.hpp"
#include "learner/network/forward_pass.hpp"

namespace manamill::learning {
namespace {

class NetEvaluator final : public Evaluator {
 public:
  explicit NetEvaluator(const std::shared_ptr<const Network>& network)
      : observer_(network->lexicon()), pass_(network) {}

  float evaluate(const View& view, std::span<float> priors) override {
    return pass_.run(observer_.observe(view), priors);
  }

 private:
  Observer observer_;
  ForwardPass pass_;
};

}  // namespace

EvaluatorFactory load_net(const std::filesystem::path& file, const CardPool& pool) {
  const auto lexicon = std::make_shared<const Lexicon>(pool);
  return [network = std::make_shared<const Network>(lexicon, read_model(file, lexicon->names()))] {
    return std::make_unique<NetEvaluator>(network);
  };
}

}  // namespace manamill::learning
