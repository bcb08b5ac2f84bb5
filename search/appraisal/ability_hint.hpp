#pragma once

#include <cstdint>

#include "engine/game/view.hpp"
#include "search/appraisal/effect_summary.hpp"
#include "search/appraisal/weights.hpp"

namespace manamill {

/// The times at which a player with priority stops to think, one bit each.
using Moments = std::uint16_t;

namespace moment {
inline constexpr Moments kUpkeep = 1U << 0U;      ///< One's own.
inline constexpr Moments kFirstMain = 1U << 1U;   ///< One's own.
inline constexpr Moments kSecondMain = 1U << 2U;  ///< One's own.
inline constexpr Moments kTheirUpkeep = 1U << 3U;
inline constexpr Moments kTheirCombat = 1U << 4U;  ///< Before the opponent declares attackers.
inline constexpr Moments kAttacked = 1U << 5U;     ///< After that, and before blocks.
inline constexpr Moments kBlocks = 1U << 6U;       ///< After either player's blocks.
inline constexpr Moments kTheirEnd = 1U << 7U;     ///< The last use for this round's mana.
inline constexpr Moments kTheirSpell = 1U << 8U;   ///< Anything of theirs tops the stack.
inline constexpr Moments kThreat = 1U << 9U;       ///< And it has targets or does harm.
/// What is under way loses the game. Every play has this moment.
inline constexpr Moments kLastChance = 1U << 10U;
inline constexpr Moments kMain = kFirstMain | kSecondMain;
}  // namespace moment

/// How far a trial must go to show what a play does.
enum class Horizon : std::uint8_t {
  Turn,    ///< To the end of the turn, with no attack but one that is declared already.
  Attack,  ///< The same, with the attacks that are still to come.
  Rounds,  ///< Some further turns in which nobody plays or attacks.
};
inline constexpr std::size_t kHorizons = 3;

/// An amount that a static summary can't give: X, or a count.
inline constexpr int kVaries = 99;

struct AbilityHint {
  EffectSummary summary;
  Moments moments = 0;  ///< When it may be worth playing.
  Horizon horizon = Horizon::Turn;
  Points reserve = 0;        ///< The gain below which it is better kept for later.
  Points ability_worth = 0;  ///< What having an activated ability is worth.
  std::uint8_t burn = 0;     ///< The damage that it can aim at the opponent, or kVaries.
  std::uint8_t damage = 0;   ///< The damage that it can aim at a creature, or kVaries.
  std::uint8_t boost = 0;    ///< Fixed power that it can give to a target at instant speed.
  std::uint8_t guard = 0;    ///< The toughness that comes with that.
  std::uint8_t hurt = 0;     ///< The most life that it can take from either player, or kVaries.
  std::uint8_t mana = 0;     ///< The mana that it makes, or kVaries.
  bool only_target = false;  ///< It has one target, and does nothing good but to harm that.
  bool only_damage = false;  ///< And that harm is damage.
  bool on_itself = false;    ///< It only boosts or guards its permanent, or what that enchants.
  bool only_boosts = false;  ///< It does nothing but to raise power or toughness.
  bool removes = false;      ///< It is meant to be spent on one of the other deck's creatures.
  bool repeats = false;      ///< Several activations in a row may do what one can't.
  bool is_free = false;      ///< Nothing limits how often it is activated.
  bool by_chance = false;    ///< It flips a coin.
};

[[nodiscard]] AbilityHint study_ability(const CardPool& pool, const Card& card,
                                        const Ability& ability, const Weights& weights);

/// For an ability of `source` that works on itself, the permanent that it helps; else kNoObject.
[[nodiscard]] inline ObjectId subject_of(const View& view, const AbilityHint& hint,
                                         ObjectId source) {
  if (!hint.on_itself) return kNoObject;
  return view.object(source).host != kNoObject ? view.object(source).host : source;
}

}  // namespace manamill
