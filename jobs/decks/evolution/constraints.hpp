#pragma once

#include "jobs/decks/evolution/evolve.hpp"

namespace manamill::evolution {

/// Reads the cards and the file that the flags name. Throws Error with the flag, or the file and
/// the line.
[[nodiscard]] Constraints read_constraints(const CardPool& pool, const EvolveOptions& options,
                                           const Job& job);

/// The constraints as settings of a run, keyed by their flags, with cards by name.
[[nodiscard]] Json constraints_setting(const CardPool& pool, const Constraints& constraints);

/// An object of names and counts, in the order of the names.
[[nodiscard]] Json counts_json(const CardPool& pool, const CardCounts& counts);

}  // namespace manamill::evolution
