#include "learner/acting/actor.hpp"

#include "learner/network/forward_pass.hpp"

namespace manamill::learning {
namespace {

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
      : Actor(network->lexicon()), pass_(network) {}

 private:
  void decide(const View& /*view*/, Random& random, Trajectory::Move& move) override {
    move.value = pass_.run(move.seen, move.policy);
    move.choice = sample_option(move.policy, random);
  }

  ForwardPass pass_;
};

class SearchActor final : public Actor {
 public:
  SearchActor(const Lexicon& lexicon, const SearchSettings& settings,
              const EvaluatorFactory& evaluators)
      : Actor(lexicon), search_(settings, evaluators) {}

 private:
  /// A short search leaves close options close, so its own choice gets this much on top.
  static constexpr float kShareOfBest = 0.5F;
  /// Now and then it plays any option, so that the network also sees what follows a mistake.
  static constexpr double kBlunderRate = 0.01;

  void decide(const View& view, Random& random, Trajectory::Move& move) override {
    const SearchResult& result = search_.run(view, random.next());
    for (std::size_t option = 0; option < move.policy.size(); ++option) {
      move.policy[option] = (1 - kShareOfBest) * result.options[option].policy;
    }
    move.policy[result.best] += kShareOfBest;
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
  Trajectory::Move& move = moves_.emplace_back();
  move.seen = observer_.observe(view);
  move.policy.resize(move.seen.options());
  decide(view, random_, move);
  return move.choice;
}

std::unique_ptr<Actor> make_policy_actor(const std::shared_ptr<const Network>& network) {
  return std::make_unique<PolicyActor>(network);
}

std::unique_ptr<Actor> make_search_actor(const Lexicon& lexicon, const SearchSettings& settings,
                                         const EvaluatorFactory& evaluators) {
  return std::make_unique<SearchActor>(lexicon, settings, evaluators);
}

}  // namespace manamill::learning
