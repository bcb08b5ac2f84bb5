#pragma once

#include "io/json/json.hpp"
#include "learner/draft/accuracy.hpp"

namespace manamill {

/// Packs and picks count from 1.
[[nodiscard]] Json accuracy_json(const picking::Accuracy& accuracy);

}  // namespace manamill
