#pragma once

#include <filesystem>

#include "search/mcts/evaluator.hpp"

namespace manamill::learning {

/// Evaluators that ask the model in that file about games with that pool. Throws Error.
[[nodiscard]] EvaluatorFactory load_net(const std::filesystem::path& file, const CardPool& pool);

}  // namespace manamill::learning
