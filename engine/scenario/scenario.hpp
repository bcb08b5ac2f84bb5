#pragma once

// A position, a script, and what must then be true. docs/scenarios.md gives the file format.

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "engine/game/position.hpp"

namespace manamill::scenario {

/// One object or player, or any object of one name. With neither, it refers to nothing.
struct Reference {
  std::string text;
  ObjectId id = kNoObject;
  std::optional<CardId> card;
};

/// A reference's text may also be a word such as "top" or "Island".
using Answer = std::variant<bool, int, Reference>;

/// Playing a land, casting a spell or activating an ability.
struct Play {
  Verb verb = Verb::Cast;
  Reference what;
  int ability = 0;          ///< From 0.
  std::optional<int> mode;  ///< From 0.
  std::optional<int> x;
  std::optional<int> color;
  std::vector<Reference> targets;
  std::vector<int> divide;
  std::vector<Reference> cost;
  std::optional<std::vector<Reference>> pay;
};

/// Declaring attackers, or blockers with the attacker that each blocks.
struct Declaration {
  Step step = Step::Attackers;
  std::vector<std::pair<Reference, Reference>> creatures;
};

struct Will {
  std::vector<Answer> answers;
};

struct Resolve {
  bool all = false;
};

struct Until {
  Step step = Step::Upkeep;
};

enum class Property : std::uint8_t {
  // Of the game.
  StackSize,
  Winner,
  Active,
  Step,
  // Of a player.
  Life,
  Names,
  Count,
  Top,
  Pool,
  TappedCount,
  Sees,
  // Of an object.
  Zone,
  Controller,
  Tapped,
  Power,
  Toughness,
  Damage,
  Attacking,
  Host,
  Colors,
  Has,
};

struct Check {
  std::string label;  ///< Such as "bear power".
  Property property = Property::StackSize;
  ObjectId subject = kNoObject;
  Zone zone = Zone::Hand;  ///< For Names and Count.
  Traits trait = 0;        ///< For Has, unless it asks about `subtype`.
  KeywordId keyword = kNoKeyword;
  SubtypeId subtype = kNoSubtype;
  Reference host;
  /// What is expected: one value, or the items of a list. Numbers are in decimal, truths are "true"
  /// and "false", and mana and colours are single letters.
  std::vector<std::string> values;
};

struct Expect {
  std::vector<Check> checks;
};

struct ScriptStep {
  std::variant<Play, Declaration, Will, Resolve, Until, Expect> action;
  Player by = 0;  ///< For Until, whose turn.
  bool illegal = false;
};

struct Scenario {
  std::string name;
  Position position;
  std::vector<ScriptStep> script;
};

struct Result {
  std::string failure;  ///< "step K: ...", or "" if the scenario holds.
  Game game;            ///< Where the script stopped.
};

/// Plays the script through the decisions that bots get. `seed` settles coins and shuffles.
[[nodiscard]] Result run(const CardPool& pool, const Scenario& scenario, std::uint64_t seed = 1);

}  // namespace manamill::scenario
