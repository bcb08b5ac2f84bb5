#pragma once

#include <string>

#include "io/json/json.hpp"
#include "learner/draft/accuracy.hpp"

namespace manamill {

/// Packs and picks count from 1 in both.
[[nodiscard]] Json accuracy_json(const picking::Accuracy& accuracy);
[[nodiscard]] std::string accuracy_text(const picking::Accuracy& accuracy);

}  // namespace manamill
