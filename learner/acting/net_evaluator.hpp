#pragma once

#include <filesystem>

#include "learner/network/network.hpp"
#include "search/mcts/evaluator.hpp"

namespace manamill::learning {

[[nodiscard]] EvaluatorFactory net_evaluators(const std::shared_ptr<const Network>& network);

/// Evaluators that ask the model in that file about games with that pool. Throws Error.
[[nodiscard]] EvaluatorFactory load_net(const std::filesystem::path& file, const CardPool& pool);

}  // namespace manamill::learning
