#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "learner/features/observer.hpp"
#include "learner/network/network.hpp"
#include "search/mcts/search.hpp"
#include "search/play/bot.hpp"

namespace manamill::learning {

/// A bot that records its decisions for the learner. Most of a game's decisions are passes that a
/// network soon makes without doubt, and they teach it next to nothing. So where a network plays,
/// only a sample of its sure moves is recorded.
class Actor : public Bot {
 public:
  /// The vocabulary must outlive it.
  Actor(const Vocabulary& vocabulary, bool thins) : observer_(vocabulary), thins_(thins) {}

  void start_game(std::uint64_t seed) final;
  [[nodiscard]] std::size_t choose(const View& view) final;

  /// Those of the latest game.
  [[nodiscard]] std::vector<Trajectory::Move> take_moves() { return std::exchange(moves_, {}); }

 private:
  /// Fills in the policy, value and choice of a move.
  virtual void decide(const View& view, Random& random, Trajectory::Move& move) = 0;

  Observer observer_;
  bool thins_;
  Random random_;
  Trajectory::Move move_;
  std::vector<Trajectory::Move> moves_;
};

/// Samples every move from the network's policy, as PPO requires.
[[nodiscard]] std::unique_ptr<Actor> make_policy_actor(
    const std::shared_ptr<const Network>& network);

/// Plays by search, and records what the search found as the policy to learn.
[[nodiscard]] std::unique_ptr<Actor> make_search_actor(const Vocabulary& vocabulary,
                                                       const SearchSettings& settings,
                                                       const EvaluatorFactory& evaluators);

}  // namespace manamill::learning
