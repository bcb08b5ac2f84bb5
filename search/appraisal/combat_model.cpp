#include "search/appraisal/combat_model.hpp"

#include <bit>

namespace manamill {
namespace {

/// Spends `damage` on `first`, and what is left on the others in their order.
Squad victims_after(std::span<const Body> bodies, std::size_t first, Squad among, int damage,
                    Points& worth) {
  Squad victims = squad_of(first);
  damage -= bodies[first].need();
  worth = bodies[first].worth + 1;
  for (Squad rest = among & ~victims; rest != 0; rest &= rest - 1) {
    const auto next = static_cast<std::size_t>(std::countr_zero(rest));
    if (bodies[next].need() > damage) continue;
    damage -= bodies[next].need();
    worth += bodies[next].worth + 1;
    victims |= squad_of(next);
  }
  return victims;
}

/// The best set of those that the damage kills. Failing that, the first, if it must regenerate.
Squad first_victims(const Body& attacker, std::span<const Body> bodies, Squad among, int damage) {
  Squad mortal = 0;
  for (Squad rest = among; rest != 0; rest &= rest - 1) {
    const auto index = static_cast<std::size_t>(std::countr_zero(rest));
    const Body& body = bodies[index];
    if (body.regenerations == deadly_blows(attacker, body) && body.need() <= damage) {
      mortal |= squad_of(index);
    }
  }
  if (mortal == 0) {
    const auto first = static_cast<std::size_t>(std::countr_zero(among));
    return bodies[first].need() <= damage ? squad_of(first) : 0;
  }
  if (std::has_single_bit(mortal)) return mortal;
  Squad best = 0;
  Points best_worth = -kWin;
  for (Squad rest = mortal; rest != 0; rest &= rest - 1) {
    Points worth = 0;
    const Squad victims = victims_after(bodies, std::countr_zero(rest), mortal, damage, worth);
    if (worth <= best_worth) continue;
    best = victims;
    best_worth = worth;
  }
  return best;
}

}  // namespace

void note_shields(const View& view, Body& body) {
  const Player rival = other(view.object(body.id).controller);
  body.harmless = view.shield_points(body.id, kNoObject) == kLargestNumber;
  body.stopped = view.shield_points(body.id, rival) == kLargestNumber;
  body.shield = static_cast<std::int16_t>(view.shield_points(kNoObject, body.id));
}

Squad best_victims(const Body& attacker, std::span<const Body> bodies, Squad among, int damage) {
  Squad victims = 0;
  while (among != 0 && damage > 0) {
    const Squad more = first_victims(attacker, bodies, among, damage);
    if (more == 0) break;
    for (Squad rest = more; rest != 0; rest &= rest - 1)
      damage -= bodies[std::countr_zero(rest)].need();
    victims |= more;
    among &= ~more;
  }
  return victims;
}

FightResult fight_result(const Body& attacker, std::span<const Body> bodies, Squad blockers) {
  const bool strikes_first = attacker.has(trait::kFirstStrike);
  Squad victims = best_victims(attacker, bodies, blockers, attacker.hit());
  int early = 0;
  int late = 0;
  int blows = 0;
  for (Squad rest = blockers; rest != 0; rest &= rest - 1) {
    const auto index = static_cast<std::size_t>(std::countr_zero(rest));
    const Body& blocker = bodies[index];
    blows += deadly_blows(blocker, attacker);
    if (blocker.has(trait::kFirstStrike)) {
      early += blocker.hit();
    } else if (!strikes_first || (victims & squad_of(index)) == 0) {
      late += blocker.hit();
    }
  }
  // One that regenerates leaves combat, like one that dies (rule 701.19a).
  if (!strikes_first && early >= attacker.need()) victims = 0;
  blows += early + late >= attacker.need() ? 1 : 0;

  FightResult result{.attacker_dies = attacker.doomed || blows > attacker.regenerations};
  for (Squad rest = blockers; rest != 0; rest &= rest - 1) {
    const auto index = static_cast<std::size_t>(std::countr_zero(rest));
    const int taken =
        ((victims & squad_of(index)) != 0 ? 1 : 0) + deadly_blows(attacker, bodies[index]);
    if (bodies[index].doomed || taken > bodies[index].regenerations) {
      result.dead_blockers |= squad_of(index);
    }
  }
  return result;
}

int damage_through(const View& view, const ObjectSet& attackers, ObjectSet blockers) {
  FixedList<ObjectId, kNoObject> order;
  for (const ObjectId id : attackers) {
    std::size_t place = order.size();
    while (place > 0 && view.object(order[place - 1]).power < view.object(id).power) --place;
    order.insert(place, id);
  }
  int through = 0;
  for (const ObjectId attacker : order) {
    ObjectId stopper = kNoObject;
    for (const ObjectId id : blockers) {
      if (!view.could_block(id, attacker)) continue;
      stopper = id;
      break;
    }
    blockers -= ObjectSet::of(stopper);
    if (stopper == kNoObject) through += body_of(view, attacker).unblocked_hit();
  }
  return through;
}

}  // namespace manamill
