#pragma once

// What an observation can say beyond the engine's own names.

#include <cstdint>
#include <string_view>

#include "engine/core/enum_names.hpp"

namespace manamill::learning {

enum class Fact : std::uint8_t {
  Decision,
  MyTurn,
  Started,
  Mine,
  Theirs,
  Seat,
  InHand,
  InLibrary,
  OnBattlefield,
  InGraveyard,
  InExile,
  OnStack,
  Gone,
  InProgress,
  TopOfStack,
  Subject,
  Chosen,
  Tapped,
  Sick,
  Attacking,
  Blocking,
  Blocked,
  Declared,
  ToAsk,
  Shielded,
  Enchanted,
  Targeted,
  Affordable,
  LandPlayed,
  Lethal,
  Kills,
  Dies,
  Regenerates,
  Outnumbered,
  Exposed,
  Outlasts,
  Count,
};

inline constexpr auto kFactNames = enum_names<Fact>(
    {"decision", "my_turn",     "started",        "mine",         "theirs",      "player",
     "in_hand",  "in_library",  "on_battlefield", "in_graveyard", "in_exile",    "on_stack",
     "gone",     "in_progress", "top_of_stack",   "subject",      "chosen",      "tapped",
     "sick",     "attacking",   "blocking",       "blocked",      "declared",    "to_ask",
     "shielded", "enchanted",   "targeted",       "affordable",   "land_played", "lethal",
     "kills",    "dies",        "regenerates",    "outnumbered",  "exposed",     "outlasts"});

/// Something that has a number.
enum class Measure : std::uint8_t {
  Round,
  StackSize,
  MyLife,
  TheirLife,
  Incoming,
  Life,
  Hand,
  HandLands,
  Library,
  Graveyard,
  Lands,
  Mana,
  Creatures,
  Force,
  Mulligans,
  Copies,
  Power,
  Toughness,
  Damage,
  X,
  Value,
  ManaLeft,
  Blockers,
  Killers,
  Victims,
  ToAssign,
  Walls,
  Overkill,
  Shortfall,
  Through,
  TheirLifeAfter,
  MyLifeAfter,
  Guards,
  Count,
};

inline constexpr auto kMeasureNames = enum_names<Measure>({"round",
                                                           "stack_size",
                                                           "my_life",
                                                           "their_life",
                                                           "incoming",
                                                           "life",
                                                           "hand",
                                                           "hand_lands",
                                                           "library",
                                                           "graveyard",
                                                           "lands",
                                                           "mana",
                                                           "creatures",
                                                           "force",
                                                           "mulligans",
                                                           "copies",
                                                           "power",
                                                           "toughness",
                                                           "damage",
                                                           "x",
                                                           "value",
                                                           "mana_left",
                                                           "blockers",
                                                           "killers",
                                                           "victims",
                                                           "to_assign",
                                                           "walls",
                                                           "overkill",
                                                           "shortfall",
                                                           "through",
                                                           "their_life_after",
                                                           "my_life_after",
                                                           "guards"});

/// How one token stands to another.
enum class Tie : std::uint8_t { Controls, Enchants, Blocks, Targets, ComesFrom, Asks, Count };

inline constexpr auto kTieNames =
    enum_names<Tie>({"controls", "enchants", "blocks", "targets", "comes_from", "asks"});

}  // namespace manamill::learning
