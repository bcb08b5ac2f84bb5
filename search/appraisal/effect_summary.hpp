#pragma once

// What a program is for, whatever the position. It prunes and times the plays that a bot tries, and
// prices what no trial shows. What a play does is found by playing it.

#include <cstdint>

#include "engine/cards/card_pool.hpp"
#include "search/appraisal/points.hpp"

namespace manamill {

/// What a program is good for, one bit each.
using Uses = std::uint16_t;

namespace use {
inline constexpr Uses kHarm = 1U << 0U;     ///< Damage and removal.
inline constexpr Uses kBoost = 1U << 1U;    ///< Changes the damage that a creature deals this turn.
inline constexpr Uses kGuard = 1U << 2U;    ///< Saves a creature or life.
inline constexpr Uses kPrepare = 1U << 3U;  ///< Changes who can attack or block this turn.
inline constexpr Uses kExtraAttack = 1U << 4U;  ///< Gives another attack.
inline constexpr Uses kCounter = 1U << 5U;
inline constexpr Uses kProfit = 1U << 6U;  ///< Cards, tokens, life: as good at any time.
inline constexpr Uses kEarly = 1U << 7U;   ///< Allows more plays this turn.
inline constexpr Uses kSource = 1U << 8U;  ///< Asks for a source of damage.
inline constexpr Uses kDenial = 1U << 9U;  ///< Takes a player's mana for the turn.
}  // namespace use

struct EffectSummary {
  Points own = 0;    ///< To its controller and its source.
  Points other = 0;  ///< To whatever else it names; negative for harm.
  bool helps = false;
  bool harms = false;  ///< Both are set where either side may be the right target.
  Uses uses = 0;
  Traits colors = 0;  ///< If not 0, it matters only against cards of these colours.

  EffectSummary& operator+=(const EffectSummary& more);
};

[[nodiscard]] EffectSummary summary_of(const CardPool& pool, const Ability& ability);

/// Whether the ability, at once or later, has an instruction that passes the test.
[[nodiscard]] bool has_instruction(const CardPool& pool, const Ability& ability, auto test) {
  return std::ranges::any_of(pool.program(ability), [&](const Instruction& step) {
    return test(step) ||
           (step.op == Op::Delay && has_instruction(pool, pool.ability(step.index), test));
  });
}

[[nodiscard]] inline bool has_op(const CardPool& pool, const Ability& ability, Op op) {
  return has_instruction(pool, ability, [op](const Instruction& step) { return step.op == op; });
}

/// Whether the selector takes every land, or all of some kind.
[[nodiscard]] bool names_lands(const CardPool& pool, const Selector& selector);

/// Whether an object's owner is glad to have it picked by the Choose instruction `choice`, to go by
/// what is next done to it. `zone` is where the object is.
[[nodiscard]] bool is_picked_for_good(const CardPool& pool, const Ability& ability,
                                      InstructionId choice, Zone zone);

}  // namespace manamill
