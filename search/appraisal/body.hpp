#pragma once

#include <cstdint>
#include <span>

#include "engine/cards/traits.hpp"
#include "engine/core/ids.hpp"
#include "search/appraisal/points.hpp"

namespace manamill {

/// A creature as the heuristics picture it. Unlike an Object, it may be changed at will.
struct Body {
  Traits traits = 0;  ///< Landwalk that works against this opponent shows as trait::kUnblockable.
  std::int16_t power = 0;
  std::int16_t toughness = 0;
  std::int16_t passing_power = 0;  ///< The part of `power` that ends with the turn.
  std::int16_t passing_toughness = 0;
  std::int16_t damage = 0;
  std::int16_t shield = 0;         ///< Damage that will be prevented.
  std::int16_t ability_worth = 0;  ///< What its abilities are worth.
  std::int16_t worth = 0;          ///< `body_worth` of the rest.
  ObjectId id = kNoObject;
  ObjectId blocks = kNoObject;
  Player controller = 0;
  std::uint8_t regenerations = 0;
  bool harmless = false;  ///< Its combat damage is prevented.
  bool immune = false;    ///< Combat damage to it is prevented.
  bool deadly = false;    ///< It destroys what it meets in combat.
  bool doomed = false;    ///< It survives no combat.

  [[nodiscard]] constexpr bool has(Traits wanted) const { return has_any(traits, wanted); }
  /// The combat damage that it deals.
  [[nodiscard]] constexpr int hit() const { return harmless || power < 0 ? 0 : power; }
  /// The damage that is lethal to it.
  [[nodiscard]] constexpr int need() const { return toughness - damage + shield; }
  [[nodiscard]] constexpr bool can_attack() const {
    return !has(trait::kCantAttack) && (!has(trait::kDefender) || has(trait::kIgnoresDefender));
  }
};

/// What the creature is worth to its controller beyond this turn.
[[nodiscard]] Points body_worth(const Body& body);

/// Whether the traits alone let `blocker` block `attacker`.
[[nodiscard]] constexpr bool traits_allow_block(Traits blocker, Traits attacker) {
  if (has_any(blocker, trait::kCantBlock) || has_any(attacker, trait::kUnblockable)) return false;
  if (has_any(attacker, trait::kFlying) && !has_any(blocker, trait::kFlying | trait::kReach)) {
    return false;
  }
  return !has_any(attacker, trait::kFear) || has_any(blocker, trait::kBlack | trait::kArtifact);
}

/// Whether `striker` destroys `victim` when the two fight alone.
[[nodiscard]] constexpr bool wins_duel(const Body& striker, const Body& victim) {
  if (victim.regenerations > 0) return false;
  if (striker.deadly || victim.doomed) return true;
  if (victim.immune || striker.hit() < victim.need()) return false;
  const bool struck_first = victim.has(trait::kFirstStrike) && !striker.has(trait::kFirstStrike);
  return !struck_first || striker.immune || victim.hit() < striker.need();
}

/// Members of a short list of creatures, one bit each.
using Squad = std::uint64_t;

inline constexpr std::size_t kSquadSize = 64;

constexpr Squad squad_of(std::size_t index) {
  return Squad{1} << index;
}

/// The members of `among` that `damage` is best spent on killing.
[[nodiscard]] Squad best_victims(std::span<const Body> bodies, Squad among, int damage);

struct FightResult {
  bool attacker_dies = false;
  Squad dead_blockers = 0;
};

/// The combat of one attacker with the members `blockers` of `bodies`.
[[nodiscard]] FightResult fight_result(const Body& attacker, std::span<const Body> bodies,
                                       Squad blockers);

}  // namespace manamill
