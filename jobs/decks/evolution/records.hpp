#pragma once

// Generations as JSON, with cards by name. docs/evolution.md gives the keys.

#include "jobs/decks/evolution/generation.hpp"

namespace manamill::evolution {

/// A deck's list, niche and fitness.
[[nodiscard]] Json contender_json(const CardPool& pool, const Contender& contender);

/// A whole generation, and back. Reading throws Error for a card that the pool lacks.
[[nodiscard]] Json generation_json(const CardPool& pool, const Generation& generation);
[[nodiscard]] Generation read_generation(const CardPool& pool, const Json& json);

/// A generation's line in the log: its fitness, its best deck and, if `diverse`, its archive.
[[nodiscard]] Json metrics_json(const CardPool& pool, const Generation& generation, bool diverse);

}  // namespace manamill::evolution
