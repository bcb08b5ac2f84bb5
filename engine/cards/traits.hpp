#pragma once

#include <cstdint>

namespace manamill {

/// The yes-or-no characteristics of an object that the rules ask about all the time, one bit each.
using Traits = std::uint64_t;

namespace trait {

// Colours, basic land types and landwalks run in the same order, a fixed shift apart.
inline constexpr Traits kWhite = 1ULL << 0U;
inline constexpr Traits kBlue = 1ULL << 1U;
inline constexpr Traits kBlack = 1ULL << 2U;
inline constexpr Traits kRed = 1ULL << 3U;
inline constexpr Traits kGreen = 1ULL << 4U;
inline constexpr unsigned kLandTypeShift = 5;
inline constexpr unsigned kLandwalkShift = 10;
inline constexpr Traits kColors = 0x1F;
inline constexpr Traits kLandTypes = kColors << kLandTypeShift;
inline constexpr Traits kLandwalks = kColors << kLandwalkShift;

inline constexpr Traits kArtifact = 1ULL << 15U;
inline constexpr Traits kCreature = 1ULL << 16U;
inline constexpr Traits kEnchantment = 1ULL << 17U;
inline constexpr Traits kInstant = 1ULL << 18U;
inline constexpr Traits kLand = 1ULL << 19U;
inline constexpr Traits kSorcery = 1ULL << 20U;
inline constexpr Traits kPermanentTypes = kArtifact | kCreature | kEnchantment | kLand;
inline constexpr Traits kTypes = kPermanentTypes | kInstant | kSorcery;
inline constexpr Traits kBasic = 1ULL << 21U;
inline constexpr Traits kToken = 1ULL << 22U;

inline constexpr Traits kFlying = 1ULL << 23U;
inline constexpr Traits kReach = 1ULL << 24U;
inline constexpr Traits kFirstStrike = 1ULL << 25U;
inline constexpr Traits kVigilance = 1ULL << 26U;
inline constexpr Traits kHaste = 1ULL << 27U;
inline constexpr Traits kDefender = 1ULL << 28U;
inline constexpr Traits kFear = 1ULL << 29U;
inline constexpr Traits kMenace = 1ULL << 30U;

// Marks change the rules for an object. They apply after all layers (rule 613.11).
inline constexpr Traits kCantAttack = 1ULL << 31U;
inline constexpr Traits kCantBlock = 1ULL << 32U;
inline constexpr Traits kUnblockable = 1ULL << 33U;
inline constexpr Traits kOneBlocker = 1ULL << 34U;  ///< At most one creature may block it.
inline constexpr Traits kLure = 1ULL << 35U;        ///< Every creature able to block it must.
inline constexpr Traits kIgnoresDefender = 1ULL << 36U;
inline constexpr Traits kNoUntap = 1ULL << 37U;  ///< Stays tapped in its controller's untap step.
inline constexpr Traits kMayStayTapped = 1ULL << 38U;
inline constexpr Traits kNoActivation = 1ULL << 39U;  ///< Its abilities can't be activated.
inline constexpr Traits kSpellProof = 1ULL << 40U;    ///< Spells can't target it.
inline constexpr Traits kEntersTapped = 1ULL << 41U;

/// The bits below this one have a word in the card language.
inline constexpr int kNamedCount = 42;

// Notes that the layer system leaves for the other rules.
inline constexpr Traits kTextLost = 1ULL << 60U;    ///< Its land type was set (rule 305.7).
inline constexpr Traits kCombatRule = 1ULL << 61U;  ///< An effect restricts it by a filter.
inline constexpr Traits kExtraMana = 1ULL << 62U;   ///< Tapping it for mana adds more.
inline constexpr Traits kGranted = 1ULL << 63U;     ///< An effect gives it an activated ability.

}  // namespace trait

constexpr bool has_any(Traits traits, Traits wanted) {
  return (traits & wanted) != 0;
}

}  // namespace manamill
