#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/cards/program.hpp"

namespace manamill {

/// One of the bodies that a permanent's controller picks among as it enters.
struct Shape {
  std::int16_t power = 0;
  std::int16_t toughness = 0;
  Traits traits = 0;
  SubtypeId subtype = kNoSubtype;
};

/// What a permanent's own plain mana abilities give for a tap.
struct ManaYield {
  ManaMask painless = 0;
  ManaMask painful = 0;  ///< Types that come with damage.
  std::uint8_t amount = 0;
};

/// What the rules read of a card or token. Small, because they read it all the time.
struct Card {
  Traits traits = 0;
  ManaCost cost;
  std::int16_t power = 0;
  std::int16_t toughness = 0;
  std::uint8_t mana_value = 0;
  ManaMask cost_colors = 0;
  ManaYield yield;
  bool is_aura = false;  ///< Its spell's one TargetSpec says what it can enchant.
  bool chooses_land_type = false;
  bool opponent_picks_mode = false;
  bool has_action = false;            ///< An activated ability other than plain mana, in play.
  bool has_graveyard_action = false;  ///< An ability that is activated from the graveyard.
  EventMask events = 0;               ///< What its triggered abilities watch.
  FixedList<SubtypeId, 4> subtypes;   ///< Basic land types are traits instead.
  FixedList<KeywordId, 4> keywords;   ///< Those without a bit in `traits`.
  FixedList<AbilityId, 4> modes;      ///< One for most spells, none for a land.
  FixedList<AbilityId, 6> activated;  ///< As printed, mana abilities included.
  FixedList<AbilityId, 4> triggered;
  FixedList<AbilityId, 6> statics;
  FixedList<Shape, 4> shapes;
};

/// What people read of a card, spelled as Scryfall spells it.
struct CardText {
  std::string name;
  std::string mana_cost;
  std::string type_line;
  std::string power;  ///< Empty for a card without one.
  std::string toughness;
  std::string rarity;              ///< Empty for a token.
  std::vector<std::string> rules;  ///< Its abilities, in the card language.
  std::string origin;              ///< "FILE:LINE" of its definition.
};

}  // namespace manamill
