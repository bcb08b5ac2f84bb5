#pragma once

#include <cstdint>

#include "search/mcts/evaluator.hpp"

namespace manamill {

/// How a search values a leaf.
enum class Leaves : std::uint8_t {
  Greedy,  ///< The greedy bot plays both seats for a few turns, then the position is judged.
  Static,  ///< The position is judged at once.
  Random,  ///< Twenty random decisions, then the position is judged.
  Count,
};

/// Evaluators that take their priors from the greedy bot. Studies the pool's cards, so call it
/// once and share the factory. The pool must outlive it. Rollouts are the longer, the more
/// `iterations` the search has.
[[nodiscard]] EvaluatorFactory heuristic_evaluators(const CardPool& pool,
                                                    Leaves leaves = Leaves::Greedy,
                                                    int iterations = 0);

/// A model's evaluators, with a leaf worth the mean of their values before and after its rollout.
[[nodiscard]] EvaluatorFactory with_rollouts(const EvaluatorFactory& make_model,
                                             const CardPool& pool, Leaves leaves);

/// Evaluators whose priors at the root are mostly the guide's. All else comes from the evaluator.
[[nodiscard]] EvaluatorFactory guided_by(const EvaluatorFactory& make_guide,
                                         const EvaluatorFactory& make_evaluator);

}  // namespace manamill
