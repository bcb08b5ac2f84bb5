#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "learner/features/observer.hpp"
#include "learner/network/network.hpp"
#include "search/bots/bot.hpp"
#include "search/mcts/search.hpp"

namespace manamill::learning {

/// A bot that records its decisions for the learner.
class Actor : public Bot {
 public:
  /// The lexicon must outlive it.
  explicit Actor(const Lexicon& lexicon) : observer_(lexicon) {}

  void start_game(std::uint64_t seed) final;
  [[nodiscard]] std::size_t choose(const View& view) final;

  /// Those of the latest game.
  [[nodiscard]] std::vector<Trajectory::Move> take_moves() { return std::exchange(moves_, {}); }

 private:
  /// Fills in the policy, value and choice of a move.
  virtual void decide(const View& view, Random& random, Trajectory::Move& move) = 0;

  Observer observer_;
  Random random_;
  std::vector<Trajectory::Move> moves_;
};

/// Samples every move from the network's policy, as PPO requires.
[[nodiscard]] std::unique_ptr<Actor> make_policy_actor(
    const std::shared_ptr<const Network>& network);

/// Plays by search, and records what the search found as the policy to learn.
[[nodiscard]] std::unique_ptr<Actor> make_search_actor(const Lexicon& lexicon,
                                                       const SearchSettings& settings,
                                                       const EvaluatorFactory& evaluators);

}  // namespace manamill::learning
