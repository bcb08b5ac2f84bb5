#include "learner/acting/actor.hpp"

#include "learner/network/forward_pass.hpp"

namespace manamill::learning {
namespace {

/// A move with this probability is sure, and of such moves this share is recorded.
constexpr float kSure = 0.97F;
constexpr double kSureShare = 0.125;

std::uint8_t sample_option(std::span<const float> policy, Random& random) {
  double left = random.unit();
  for (std::size_t option = 0; option < policy.size(); ++option) {
    left -= policy[option];
    if (left < 0) return static_cast<std::uint8_t>(option);
  }
  return static_cast<std::uint8_t>(std::ranges::max_element(policy) - policy.begin());
}

class PolicyActor final : public Actor {
 public:
  explicit PolicyActor(const std::shared_ptr<const Network>& network)
      : Actor(network->vocabulary(), /*thins=*/true), pass_(network) {}

 private:
  void decide(const View& /*view*/, Random& random, Trajectory::Move& move) override {
    move.value = pass_.run(move.seen, move.policy);
    move.choice = sample_option(move.policy, random);
  }

  ForwardPass pass_;
};

class SearchActor final : public Actor {
 public:
  SearchActor(const Vocabulary& vocabulary, const SearchSettings& settings,
              const EvaluatorFactory& evaluators)
      : Actor(vocabulary, /*thins=*/false), search_(settings, evaluators) {}

 private:
  /// A short search leaves close options close, so the likeliest gets this much on top.
  static constexpr float kShareOfBest = 0.5F;
  /// Now and then it plays any option, so that the network also sees what follows a mistake.
  static constexpr double kBlunderRate = 0.01;

  void decide(const View& view, Random& random, Trajectory::Move& move) override {
    const SearchResult& result = search_.run(view, random.next());
    // The network averages the luck of many searches away, so it can trust their evidence more than
    // one search can: the factor by which that has changed each prior counts twice.
    float sum = 0;
    for (std::size_t option = 0; option < move.policy.size(); ++option) {
      const SearchResult::Line& line = result.options[option];
      sum += move.policy[option] = line.prior > 0 ? line.policy / line.prior * line.policy : 0;
    }
    for (float& share : move.policy) share *= (1 - kShareOfBest) / sum;
    *std::ranges::max_element(move.policy) += kShareOfBest;
    move.value = result.value;
    const bool blunders = random.unit() < kBlunderRate;
    move.choice =
        static_cast<std::uint8_t>(blunders ? random.below(move.policy.size()) : result.best);
  }

  Search search_;
};

}  // namespace

void Actor::start_game(std::uint64_t seed) {
  random_ = Random(seed);
  moves_.clear();
}

std::size_t Actor::choose(const View& view) {
  if (must_pass(view)) return 0;
  move_.seen = observer_.observe(view);
  move_.policy.resize(move_.seen.options());
  decide(view, random_, move_);
  const bool sure = thins_ && move_.policy[move_.choice] >= kSure;
  if (!sure || random_.unit() < kSureShare) moves_.push_back(move_);
  return move_.choice;
}

std::unique_ptr<Actor> make_policy_actor(const std::shared_ptr<const Network>& network) {
  return std::make_unique<PolicyActor>(network);
}

std::unique_ptr<Actor> make_search_actor(const Vocabulary& vocabulary,
                                         const SearchSettings& settings,
                                         const EvaluatorFactory& evaluators) {
  return std::make_unique<SearchActor>(vocabulary, settings, evaluators);
}

}  // namespace manamill::learning
