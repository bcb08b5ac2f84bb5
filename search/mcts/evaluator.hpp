#pragma once

#include <functional>
#include <memory>
#include <span>

#include "engine/core/random.hpp"
#include "engine/game/view.hpp"

namespace manamill {

/// Judges the leaves of a search. One evaluator is used by one thread at a time, and its answers
/// depend on the view alone.
class Evaluator {
 public:
  Evaluator() = default;
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  Evaluator(Evaluator&&) = delete;
  Evaluator& operator=(Evaluator&&) = delete;
  virtual ~Evaluator() = default;

  /// The expected result for the player who must decide, from -1 for a loss to 1 for a win. Writes
  /// a probability for each option of the decision to `priors`, which has just that size.
  [[nodiscard]] virtual float evaluate(const View& view, std::span<float> priors) = 0;

  /// What a Q head expects after an option of the view last evaluated. Without one, all are alike.
  [[nodiscard]] virtual float worth(std::size_t /*option*/) const { return 0; }

  /// `evaluate` for a sampled game that the search has no more use for. An evaluator that looks
  /// ahead overrides this and plays the game on.
  [[nodiscard]] virtual float evaluate_leaf(Game& leaf, std::span<float> priors,
                                            Random& /*random*/) {
    return evaluate(leaf.view(), priors);
  }
};

/// The result of a game that is over: 1 if the player won, -1 if they lost, and otherwise 0.
[[nodiscard]] inline float result_for(const Game& game, Player player) {
  if (!game.winner()) return 0;
  return game.winner() == player ? 1 : -1;
}

/// Makes an evaluator for each tree of each search. It may be called from several threads at once.
using EvaluatorFactory = std::function<std::unique_ptr<Evaluator>()>;

}  // namespace manamill
