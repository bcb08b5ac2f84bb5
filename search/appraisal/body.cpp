#include "search/appraisal/body.hpp"

#include <bit>

namespace manamill {
namespace {

/// What each point of power is worth in attack.
Points attack_rate(const Body& body) {
  Points rate = 14;
  if (body.has(trait::kUnblockable)) {
    rate += 13;
  } else if (body.has(trait::kFlying | trait::kFear)) {
    rate += 10;
  } else if (body.has(trait::kMenace | trait::kLure | trait::kOneBlocker)) {
    rate += 2;
  }
  if (body.has(trait::kFirstStrike)) rate += 4;
  if (body.has(trait::kVigilance)) rate += 2;
  return rate;
}

/// Spends `damage` on `first`, and what is left on the others in their order.
Squad victims_after(std::span<const Body> bodies, std::size_t first, Squad among, int damage,
                    Points& worth) {
  Squad victims = squad_of(first);
  damage -= bodies[first].need();
  worth = bodies[first].worth;
  for (Squad rest = among & ~victims; rest != 0; rest &= rest - 1) {
    const auto next = static_cast<std::size_t>(std::countr_zero(rest));
    if (bodies[next].need() > damage) continue;
    damage -= bodies[next].need();
    worth += bodies[next].worth;
    victims |= squad_of(next);
  }
  return victims;
}

}  // namespace

Points body_worth(const Body& body) {
  constexpr int kLargestSize = 30;
  const int power =
      body.harmless ? 0 : std::clamp(body.power - body.passing_power, 0, kLargestSize);
  const int toughness = std::clamp(body.toughness - body.passing_toughness, 0, kLargestSize);
  const bool attacks = body.can_attack() && power > 0;
  const bool blocks = !body.has(trait::kCantBlock);

  Points worth = attacks || blocks ? 24 : 4;
  if (attacks) worth += power * attack_rate(body) + 6 * toughness;
  if (blocks) {
    worth += power * (body.has(trait::kFirstStrike) ? 12 : 8);
    worth += toughness * (body.has(trait::kFlying | trait::kReach) ? 8 : 6);
  }
  if (body.doomed) worth /= 2;
  if (body.has(trait::kNoUntap)) worth /= 3;
  return body.has(trait::kNoActivation) ? worth : worth + body.ability_worth;
}

Squad best_victims(std::span<const Body> bodies, Squad among, int damage) {
  Squad mortal = 0;
  for (Squad rest = among; rest != 0; rest &= rest - 1) {
    const auto index = static_cast<std::size_t>(std::countr_zero(rest));
    const Body& body = bodies[index];
    if (!body.immune && body.regenerations == 0 && body.need() <= damage) mortal |= squad_of(index);
  }
  if (mortal == 0) return 0;
  if (std::has_single_bit(mortal)) return bodies[std::countr_zero(mortal)].worth > 0 ? mortal : 0;
  Squad best = 0;
  Points best_worth = 0;
  for (Squad rest = mortal; rest != 0; rest &= rest - 1) {
    Points worth = 0;
    const Squad victims = victims_after(bodies, std::countr_zero(rest), mortal, damage, worth);
    if (worth <= best_worth) continue;
    best = victims;
    best_worth = worth;
  }
  return best;
}

FightResult fight_result(const Body& attacker, std::span<const Body> bodies, Squad blockers) {
  const bool strikes_first = attacker.has(trait::kFirstStrike);
  const Squad victims = best_victims(bodies, blockers, attacker.hit());
  int early = 0;
  int late = 0;
  bool meets_death = attacker.doomed;
  Squad lost_anyway = 0;
  for (Squad rest = blockers; rest != 0; rest &= rest - 1) {
    const auto index = static_cast<std::size_t>(std::countr_zero(rest));
    const Body& blocker = bodies[index];
    meets_death = meets_death || blocker.deadly;
    if ((attacker.deadly || blocker.doomed) && blocker.regenerations == 0) {
      lost_anyway |= squad_of(index);
    }
    if (blocker.has(trait::kFirstStrike)) {
      early += blocker.hit();
    } else if (!strikes_first || (victims & squad_of(index)) == 0) {
      late += blocker.hit();
    }
  }
  const bool falls = !attacker.immune && early + late >= attacker.need();
  const bool falls_early = falls && !strikes_first && early >= attacker.need();
  return {.attacker_dies = (falls || meets_death) && attacker.regenerations == 0,
          .dead_blockers = (falls_early ? 0 : victims) | lost_anyway};
}

}  // namespace manamill
