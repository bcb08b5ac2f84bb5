#pragma once

// The one model of combat outside the engine, for greedy, the search and the network's features.
// It asks the engine who may block and which shields apply, and works out damage itself, because
// planning a combat weighs hundreds of fights. A property test holds it to the engine.

#include <cstdint>
#include <span>

#include "engine/game/view.hpp"
#include "search/appraisal/points.hpp"

namespace manamill {

/// A creature as it would fight. Unlike an Object, it may be changed at will.
struct Body {
  Traits traits = 0;
  std::int16_t power = 0;
  std::int16_t toughness = 0;
  std::int16_t damage = 0;
  std::int16_t shield = 0;  ///< Damage that will be prevented.
  std::int16_t worth = 0;
  ObjectId id = kNoObject;
  ObjectId blocks = kNoObject;
  std::uint8_t regenerations = 0;
  bool harmless = false;  ///< Its combat damage is prevented.
  bool stopped = false;   ///< Its combat damage to the other player is.
  bool deadly = false;    ///< It destroys what it meets in combat.
  bool spared = false;    ///< The other side's deadly creatures don't destroy it.
  bool doomed = false;    ///< It is sacrificed after any combat.

  [[nodiscard]] constexpr bool has(Traits wanted) const { return has_any(traits, wanted); }
  /// The combat damage that it deals to a creature, and to a player.
  [[nodiscard]] constexpr int hit() const { return harmless || power < 0 ? 0 : power; }
  [[nodiscard]] constexpr int unblocked_hit() const { return stopped ? 0 : hit(); }
  /// The damage that is lethal to it.
  [[nodiscard]] constexpr int need() const { return toughness - damage + shield; }
  [[nodiscard]] constexpr bool can_attack() const {
    return !has(trait::kCantAttack) && (!has(trait::kDefender) || has(trait::kIgnoresDefender));
  }
};

[[nodiscard]] inline bool has_shields(const View& view) {
  return view.has_effect(Op::Prevent) || view.has_effect(Op::Redirect);
}

void note_shields(const View& view, Body& body);

/// A creature on the battlefield, with no worth and none of its abilities.
[[nodiscard]] inline Body body_of(const View& view, ObjectId id) {
  const Object& object = view.object(id);
  Body body{.traits = object.traits,
            .power = object.power,
            .toughness = object.toughness,
            .damage = object.damage,
            .id = id,
            .blocks = object.blocks,
            .regenerations = object.regenerations};
  if (has_shields(view)) note_shields(view, body);
  return body;
}

/// Whether two creatures are sure to have the same blockers, and to block the same attackers.
[[nodiscard]] inline bool is_blocked_alike(const View& view, ObjectId one, ObjectId another) {
  return view.card_id(one) == view.card_id(another) && view.traits(one) == view.traits(another) &&
         !has_any(view.traits(one), trait::kCombatRule) &&
         view.keyword_bits(one) == view.keyword_bits(another);
}

/// The combat damage that it takes to bring the player to no life.
[[nodiscard]] inline int lethal_damage(const View& view, Player player) {
  return view.life(player) + (has_shields(view) ? view.shield_points(kNoObject, player) : 0);
}

/// How often `striker` destroys `victim` just by meeting it.
[[nodiscard]] constexpr int deadly_blows(const Body& striker, const Body& victim) {
  return striker.deadly && !victim.spared ? 1 : 0;
}

/// Whether `striker` destroys `victim` when the two fight alone.
[[nodiscard]] constexpr bool wins_duel(const Body& striker, const Body& victim) {
  const bool falls_first = victim.has(trait::kFirstStrike) && !striker.has(trait::kFirstStrike) &&
                           victim.hit() >= striker.need();
  const int blows =
      (!falls_first && striker.hit() >= victim.need() ? 1 : 0) + deadly_blows(striker, victim);
  return victim.doomed || blows > victim.regenerations;
}

/// Power and toughness that a player can give to any one attacker after blocks.
struct Boost {
  std::int16_t power = 0;
  std::int16_t toughness = 0;
  ObjectId tapping = kNoObject;  ///< The permanent that is tapped for it, if it costs no card.
};

using Boosts = FixedList<Boost, 4>;

[[nodiscard]] constexpr Body with_boost(Body body, const Boost& boost) {
  body.power += boost.power;
  body.toughness += boost.toughness;
  return body;
}

/// Members of a short list of creatures, one bit each.
using Squad = std::uint64_t;
inline constexpr std::size_t kSquadSize = 64;

constexpr Squad squad_of(std::size_t index) {
  return Squad{1} << index;
}

/// The members of `among` that get lethal damage when the attacker's `damage` is best spent.
[[nodiscard]] Squad best_victims(const Body& attacker, std::span<const Body> bodies, Squad among,
                                 int damage);

struct FightResult {
  bool attacker_dies = false;
  Squad dead_blockers = 0;
};

/// The combat of one attacker with the members `blockers` of `bodies`.
[[nodiscard]] FightResult fight_result(const Body& attacker, std::span<const Body> bodies,
                                       Squad blockers);

/// During a Damage decision: the blocker that the next point is best spent on. `picture` gives a
/// creature's body.
[[nodiscard]] ObjectId next_to_damage(const View& view, ObjectId attacker, auto picture) {
  FixedList<Body, 16> blockers;
  for (const ObjectId id : view.blocking()) {
    if (view.object(id).blocks != attacker || blockers.full()) continue;
    Body body = picture(id);
    body.damage += view.assigned_to(id);
    if (body.need() > 0) blockers.push_back(body);
  }
  if (blockers.empty()) return kNoObject;
  const Squad victims = best_victims(picture(attacker), {blockers.begin(), blockers.size()},
                                     squad_of(blockers.size()) - 1, view.damage_to_assign());
  return victims == 0 ? kNoObject : blockers[std::countr_zero(victims)].id;
}

/// The damage that gets through if each blocker stops one attacker, the largest first.
[[nodiscard]] int damage_through(const View& view, const ObjectSet& attackers, ObjectSet blockers);

}  // namespace manamill
