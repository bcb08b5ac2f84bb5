#pragma once

#include <cstdint>

#include "search/mcts/evaluator.hpp"

namespace manamill {

/// How a search without a network values a leaf.
enum class Leaves : std::uint8_t {
  Greedy,  ///< The greedy bot plays both seats for a few turns, then the heuristic judges.
  Static,  ///< The heuristic judges at once.
  Random,  ///< Twenty random decisions, then the heuristic judges.
};

/// Evaluators that take their priors from the greedy bot. Studies the pool's cards, so call it
/// once and share the factory. The pool must outlive it.
[[nodiscard]] EvaluatorFactory heuristic_evaluators(const CardPool& pool,
                                                    Leaves leaves = Leaves::Greedy);

}  // namespace manamill
