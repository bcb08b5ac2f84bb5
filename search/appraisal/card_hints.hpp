#pragma once

#include <cstdint>
#include <vector>

#include "engine/cards/card_pool.hpp"
#include "search/appraisal/body.hpp"

namespace manamill {

/// The times at which a player with priority stops to think, one bit each.
using Moments = std::uint16_t;

namespace moment {
inline constexpr Moments kUpkeep = 1U << 0U;       ///< One's own.
inline constexpr Moments kFirstMain = 1U << 1U;    ///< One's own.
inline constexpr Moments kSecondMain = 1U << 2U;   ///< One's own.
inline constexpr Moments kTheirCombat = 1U << 3U;  ///< Before the opponent declares attackers.
inline constexpr Moments kAttacked = 1U << 4U;     ///< After that, and before blocks.
inline constexpr Moments kBlocks = 1U << 5U;       ///< After either player's blocks.
inline constexpr Moments kTheirEnd = 1U << 6U;     ///< The last use for this round's mana.
inline constexpr Moments kTheirSpell = 1U << 7U;   ///< Anything of theirs tops the stack.
inline constexpr Moments kThreat = 1U << 8U;       ///< And it has targets or does harm.
inline constexpr Moments kMain = kFirstMain | kSecondMain;
}  // namespace moment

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
}  // namespace use

/// What a program does, whatever the position.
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

struct AbilityHint {
  EffectSummary summary;
  Moments moments = 0;       ///< When it may be worth playing.
  Points least_gain = 0;     ///< The gain below which it is better kept for later.
  Points ability_worth = 0;  ///< What having an activated ability is worth.
  std::uint8_t burn = 0;     ///< Fixed damage that it can aim at the opponent.
  std::uint8_t boost = 0;    ///< Fixed power that it can give to a target at instant speed.
  bool repeats = false;      ///< Several activations in a row may do what one can't.
};

struct CardHint {
  Body body;  ///< As it enters, if it is a creature. Its `ability_worth` holds for any permanent.
  Points worth = 0;     ///< In the hand of a player who can cast it.
  Points tap_cost = 0;  ///< What a creature's controller gives up by tapping it to attack.
  Moments moments = 0;  ///< Those of all its modes.
  AbilityId regenerator = kNoAbility;  ///< Regenerates it or what it enchants, for mana or life.
  AbilityId booster = kNoAbility;      ///< Raises its power or that of what it enchants, for mana.
  std::uint8_t tap_damage = 0;   ///< Damage to whoever taps it, or what it enchants, for mana.
  std::uint8_t land_damage = 0;  ///< Damage to whoever taps any land for mana.
  bool plain = false;            ///< A creature whose arrival changes nothing else.
  bool affects_others = false;   ///< Its static abilities affect more than itself.
};

/// What the heuristics know of each card, read from its program alone. Immutable, so threads share
/// it freely. The pool must outlive it.
class CardHints {
 public:
  explicit CardHints(const CardPool& pool);

  [[nodiscard]] const CardPool& pool() const { return *pool_; }
  [[nodiscard]] const AbilityHint& ability(AbilityId id) const { return abilities_[id]; }
  [[nodiscard]] const CardHint& card(CardId id) const { return cards_[id]; }

 private:
  const CardPool* pool_;
  std::vector<AbilityHint> abilities_;
  std::vector<CardHint> cards_;
};

}  // namespace manamill
