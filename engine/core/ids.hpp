#pragma once

#include <cstdint>

#include "engine/core/enum_table.hpp"

namespace manamill {

/// A seat, 0 or 1.
using Player = std::uint8_t;

/// Something in one game. Ids 0 and 1 are the players themselves, so that one id names any target.
/// The cards of seat 0's deck follow in list order, then seat 1's; a card keeps its id all game.
/// The remaining ids are lent to tokens.
using ObjectId = std::uint8_t;

/// Indices into the tables of a CardPool. They differ between pools, so files store names instead.
using CardId = std::uint16_t;
using AbilityId = std::uint16_t;
using InstructionId = std::uint16_t;
using FilterId = std::uint16_t;
using SubtypeId = std::uint16_t;
using CounterKindId = std::uint16_t;

inline constexpr int kPlayers = 2;
inline constexpr ObjectId kFirstCard = 2;
inline constexpr ObjectId kNoObject = 255;
inline constexpr AbilityId kNoAbility = 0xFFFF;
inline constexpr InstructionId kNoInstruction = 0xFFFF;
inline constexpr SubtypeId kNoSubtype = 0;

constexpr Player other(Player player) {
  return player ^ 1U;
}

constexpr bool is_player(ObjectId id) {
  return id < kFirstCard;
}

/// Where an object is. `Gone` holds the last known information (rule 608.2h) of an object that has
/// moved on while something still refers to it.
enum class Zone : std::uint8_t { Gone, Library, Hand, Battlefield, Graveyard, Stack, Exile, Count };

inline constexpr EnumNames<Zone> kZones{
    {Zone::Gone, "gone"},           {Zone::Library, "library"},
    {Zone::Hand, "hand"},           {Zone::Battlefield, "battlefield"},
    {Zone::Graveyard, "graveyard"}, {Zone::Stack, "stack"},
    {Zone::Exile, "exile"},
};

using ZoneMask = std::uint8_t;

constexpr ZoneMask zone_bit(Zone zone) {
  return static_cast<ZoneMask>(1U << static_cast<unsigned>(zone));
}

inline constexpr ZoneMask kInPlay = zone_bit(Zone::Battlefield);
inline constexpr ZoneMask kOnStack = zone_bit(Zone::Stack);
inline constexpr ZoneMask kHiddenZones = zone_bit(Zone::Hand) | zone_bit(Zone::Library);
inline constexpr ZoneMask kAnywhere =
    kInPlay | kOnStack | kHiddenZones | zone_bit(Zone::Graveyard) | zone_bit(Zone::Exile);

}  // namespace manamill
