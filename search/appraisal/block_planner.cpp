#include "search/appraisal/block_planner.hpp"

#include <bit>
#include <tuple>
#include <utility>

namespace manamill {
namespace {

constexpr int kLargestGang = 4;

constexpr std::size_t first_of(Squad squad) {
  return static_cast<std::size_t>(std::countr_zero(squad));
}

constexpr Squad only_first(Squad squad) {
  return squad & (~squad + 1);
}

template <class Before>
void insert_in_order(std::array<Body, kSquadSize>& bodies, std::size_t& count, const Body& body,
                     Before before) {
  if (count == kSquadSize) return;
  std::size_t place = count++;
  for (; place > 0 && before(body, bodies[place - 1]); --place) bodies[place] = bodies[place - 1];
  bodies[place] = body;
}

Squad squad_among(std::span<const Body> bodies, const ObjectSet& ids) {
  Squad squad = 0;
  for (std::size_t index = 0; index < bodies.size(); ++index) {
    if (ids.has(bodies[index].id)) squad |= squad_of(index);
  }
  return squad;
}

bool fights_alike(const View& view, const Body& one, const Body& another) {
  const auto facts = [](const Body& body) {
    return std::tuple(body.hit(), body.need(), body.blocks, body.regenerations, body.deadly,
                      body.spared, body.doomed);
  };
  return is_blocked_alike(view, one.id, another.id) && facts(one) == facts(another);
}

}  // namespace

void BlockPlanner::add_attacker(const Body& body) {
  insert_in_order(attackers_, attacker_count_, body,
                  [](const Body& a, const Body& b) { return a.hit() > b.hit(); });
}

void BlockPlanner::add_blocker(const Body& body) {
  insert_in_order(blockers_, blocker_count_, body,
                  [](const Body& a, const Body& b) { return a.worth < b.worth; });
}

void BlockPlanner::begin(const View& view, const Stakes& stakes) {
  stakes_ = stakes;
  // Like creatures mostly stand side by side, and one reckoning does for them all.
  Squad leaders = 0;
  bool any_declared = false;
  for (std::size_t slot = 0; slot < blocker_count_; ++slot) {
    any_declared |= blockers_[slot].blocks != kNoObject;
    if (slot == 0 || !fights_alike(view, blockers_[slot], blockers_[slot - 1]))
      leaders |= squad_of(slot);
  }
  for (std::size_t index = 0; index < attacker_count_; ++index) {
    const bool repeats =
        index > 0 && !any_declared && fights_alike(view, attackers_[index], attackers_[index - 1]);
    lanes_[index] = repeats ? lanes_[index - 1] : lane_of(view, attackers_[index], leaders);
  }
}

BlockPlanner::Lane BlockPlanner::lane_of(const View& view, const Body& attacker,
                                         Squad leaders) const {
  const Squad all = blocker_count_ == kSquadSize ? ~Squad{0} : squad_of(blocker_count_) - 1;
  Lane lane;
  while (leaders != 0) {
    const Squad leader = only_first(leaders);
    const Body& blocker = blockers_[first_of(leader)];
    leaders &= ~leader;
    const Squad alike = (only_first(leaders) - leader) & all;
    if (blocker.blocks == attacker.id) {
      lane.bound |= alike;
    } else if (blocker.blocks != kNoObject || !view.could_block(blocker.id, attacker.id)) {
      continue;
    }
    lane.able |= alike;
    if (wins_duel(attacker, blocker)) lane.kills |= alike;
    if (wins_duel(blocker, attacker)) lane.killed_by |= alike;
  }
  if (attacker.has(trait::kLure)) lane.bound = lane.able;
  return lane;
}

Squad BlockPlanner::attacker_squad(const ObjectSet& ids) const {
  return squad_among({attackers_.data(), attacker_count_}, ids);
}

Squad BlockPlanner::blocker_squad(const ObjectSet& ids) const {
  return squad_among(blockers(), ids);
}

Points BlockPlanner::worth_of(Squad squad) const {
  Points worth = 0;
  for (; squad != 0; squad &= squad - 1) worth += blockers_[first_of(squad)].worth;
  return worth;
}

Points BlockPlanner::life_saved(std::size_t lane) const {
  if ((open_ & squad_of(lane)) == 0) return 0;
  const int left = std::max(stakes_.life - damage_, 0);
  return percent(
      hints_->life_worth(left + attackers_[lane].unblocked_hit()) - hints_->life_worth(left),
      stakes_.life_percent);
}

void BlockPlanner::start_plan(Squad attack, Squad home) {
  attack_ = open_ = attack;
  free_ = home;
  damage_ = 0;
  for (Squad rest = attack; rest != 0; rest &= rest - 1) {
    const std::size_t lane = first_of(rest);
    damage_ += attackers_[lane].unblocked_hit();
    lanes_[lane].blockers = 0;
    if (const Squad bound = lanes_[lane].bound & free_) assign(lane, bound);
  }
}

void BlockPlanner::assign(std::size_t lane, Squad squad) {
  if ((open_ & squad_of(lane)) != 0) damage_ -= attackers_[lane].unblocked_hit();
  open_ &= ~squad_of(lane);
  free_ &= ~squad;
  lanes_[lane].blockers |= squad;
}

/// First the blocks that kill and survive, then those that survive, then fair trades.
void BlockPlanner::block_singly() {
  const auto each_open_lane = [this](auto candidates) {
    for (Squad rest = open_; rest != 0 && free_ != 0; rest &= rest - 1) {
      const std::size_t lane = first_of(rest);
      const Squad able = lanes_[lane].able & free_;
      if (able == 0 || attackers_[lane].has(trait::kMenace)) continue;
      if (const Squad fit = candidates(lane, able)) assign(lane, only_first(fit));
    }
  };
  each_open_lane([this](std::size_t lane, Squad able) {
    return able & lanes_[lane].killed_by & ~lanes_[lane].kills;
  });
  each_open_lane([this](std::size_t lane, Squad able) { return able & ~lanes_[lane].kills; });
  each_open_lane([this](std::size_t lane, Squad able) {
    const Squad cheapest = only_first(able & lanes_[lane].killed_by);
    const Points prize = percent(attackers_[lane].worth, hints_->weights().trade_percent);
    return worth_of(cheapest) <= prize + life_saved(lane) ? cheapest : 0;
  });
}

/// Adds blockers until the attacker dies, if that is worth what it takes with it.
void BlockPlanner::gang_up(std::size_t lane) {
  const Body& attacker = attackers_[lane];
  const Lane& odds = lanes_[lane];
  Squad spare = odds.able & free_;
  if (spare == 0 || (odds.blockers & odds.killed_by) != 0 || attacker.has(trait::kOneBlocker) ||
      attacker.regenerations > 0) {
    return;
  }
  Squad gang = odds.blockers;
  int hits = 0;
  for (Squad rest = gang; rest != 0; rest &= rest - 1) hits += blockers_[first_of(rest)].hit();

  while (spare != 0 && std::popcount(gang) < kLargestGang) {
    // One that is in no danger joins before a cheaper one that is.
    const Squad safe = spare & ~odds.kills;
    const std::size_t next = first_of(safe != 0 ? safe : spare);
    spare &= ~squad_of(next);
    if (blockers_[next].hit() == 0) continue;
    gang |= squad_of(next);
    hits += blockers_[next].hit();
    if (hits < attacker.need() || std::has_single_bit(gang)) continue;
    const FightResult result = fight_result(attacker, blockers(), gang);
    if (!result.attacker_dies) continue;
    const Points prize = percent(attacker.worth, hints_->weights().gang_percent);
    if (worth_of(result.dead_blockers) < prize + life_saved(lane)) assign(lane, gang);
    return;
  }
}

void BlockPlanner::chump(std::size_t lane) {
  const Lane& odds = lanes_[lane];
  const Squad able = odds.able & free_;
  if (able == 0 || attackers_[lane].unblocked_hit() == 0) return;
  const Squad useful = able & (odds.killed_by | ~odds.kills);
  Squad squad = only_first(useful != 0 ? useful : able);
  if (attackers_[lane].has(trait::kMenace)) {
    if (able == squad) return;
    squad |= only_first(able & ~squad);
  }
  // The same creature can be thrown in the way later, so the life must be worth clearly more.
  const Points price = percent(worth_of(squad), hints_->weights().chump_percent);
  if (damage_ >= stakes_.life || life_saved(lane) > price) assign(lane, squad);
}

/// Stops the most damage: the biggest attackers first, each by the blocker least needed elsewhere.
void BlockPlanner::block_to_survive() {
  for (Squad rest = open_; rest != 0 && damage_ >= stakes_.life; rest &= rest - 1) {
    const std::size_t lane = first_of(rest);
    Squad spare = lanes_[lane].able & free_;
    for (Squad later = rest & (rest - 1); later != 0; later &= later - 1) {
      if (const Squad unneeded = spare & ~lanes_[first_of(later)].able) spare = unneeded;
    }
    if (spare == 0 || attackers_[lane].has(trait::kMenace)) {
      chump(lane);
    } else {
      const Squad useful = spare & (lanes_[lane].killed_by | ~lanes_[lane].kills);
      assign(lane, only_first(useful != 0 ? useful : spare));
    }
  }
}

FightResult BlockPlanner::fight_in(std::size_t lane) const {
  const Lane& odds = lanes_[lane];
  if (odds.is_boosted || (odds.blockers & (odds.blockers - 1)) != 0) {
    return fight_result(attackers_[lane], blockers(), odds.blockers);
  }
  return {attackers_[lane].doomed || (odds.blockers & odds.killed_by) != 0,
          odds.blockers & odds.kills};
}

Points BlockPlanner::gain_in(const Body& attacker, const FightResult& fight) const {
  return worth_of(fight.dead_blockers) - (fight.attacker_dies ? attacker.worth : 0);
}

BlockPlanner::Result BlockPlanner::outcome() const {
  Result result{
      .life = hints_->life_worth(stakes_.life) - hints_->life_worth(stakes_.life - damage_),
      .damage = damage_,
      .lethal = damage_ > 0 && damage_ + stakes_.reach >= stakes_.life};
  for (Squad rest = attack_; rest != 0; rest &= rest - 1) {
    const Body& attacker = attackers_[first_of(rest)];
    const FightResult fight = fight_in(first_of(rest));
    if (fight.attacker_dies) {
      result.losses += attacker.worth;
      result.dead.add(attacker.id);
    }
    for (Squad dead = fight.dead_blockers; dead != 0; dead &= dead - 1) {
      result.kills += blockers_[first_of(dead)].worth;
      result.dead.add(blockers_[first_of(dead)].id);
    }
  }
  return result;
}

BlockPlanner::Result BlockPlanner::boosted_outcome() {
  if (stakes_.boosts.empty()) return outcome();
  FixedList<std::pair<std::size_t, Body>, 4> unboosted;
  const int damage = damage_;
  Points spent = 0;
  for (const Boost& boost : stakes_.boosts) {
    const bool is_card = boost.tapping == kNoObject;
    const Squad source = is_card ? 0 : attacker_squad(ObjectSet::of(boost.tapping)) & attack_;
    if (source != 0 && !attackers_[first_of(source)].has(trait::kVigilance)) continue;
    const Points price = is_card ? hints_->weights().attack_trick_price : 0;
    Points best_gain = price;
    std::size_t best_lane = kSquadSize;
    for (Squad rest = attack_ & ~open_; rest != 0; rest &= rest - 1) {
      const std::size_t lane = first_of(rest);
      const Body body = with_boost(attackers_[lane], boost);
      const Points gain = gain_in(body, fight_result(body, blockers(), lanes_[lane].blockers)) -
                          gain_in(body, fight_in(lane));
      if (gain > best_gain) std::tie(best_gain, best_lane) = std::pair(gain, lane);
    }
    if (best_lane == kSquadSize) {
      if (!is_card && open_ != 0) damage_ += boost.power;
      continue;
    }
    unboosted.insert(0, {best_lane, attackers_[best_lane]});
    attackers_[best_lane] = with_boost(attackers_[best_lane], boost);
    lanes_[best_lane].is_boosted = true;
    spent += price;
  }
  Result result = outcome();
  result.losses += spent;
  damage_ = damage;
  for (const auto& [lane, body] : unboosted) {
    attackers_[lane] = body;
    lanes_[lane].is_boosted = false;
  }
  return result;
}

Points BlockPlanner::cost_to_defender(const Sequel& sequel) {
  const Result result = boosted_outcome();
  // A creature that is thrown in the way could have been thrown later, so that costs extra.
  Points chumps = 0;
  for (Squad rest = attack_ & ~open_; rest != 0; rest &= rest - 1) {
    const Lane& lane = lanes_[first_of(rest)];
    if (!result.dead.has(attackers_[first_of(rest)].id))
      chumps += worth_of(lane.blockers & lane.kills);
  }
  return percent(chumps, hints_->weights().chump_percent - 100) + result.kills -
         percent(result.losses, hints_->weights().trade_percent) +
         percent(result.life, stakes_.life_percent) +
         (result.lethal ? kWin + 100 * result.damage : sequel(result));
}

void BlockPlanner::set_blockers(std::size_t lane, Squad squad) {
  if ((open_ & squad_of(lane)) == 0) damage_ += attackers_[lane].unblocked_hit();
  open_ |= squad_of(lane);
  free_ |= std::exchange(lanes_[lane].blockers, 0);
  if (squad != 0) assign(lane, squad);
}

void BlockPlanner::improve_blocks(const Sequel& sequel) {
  constexpr int kMostTries = 24;
  int tries = 0;
  Points cost = cost_to_defender(sequel);
  const auto consider = [&](std::size_t lane, Squad squad) {
    const Body& attacker = attackers_[lane];
    const int count = std::popcount(squad);
    if ((count == 1 && attacker.has(trait::kMenace)) ||
        (count > 1 && attacker.has(trait::kOneBlocker)) || ++tries > kMostTries) {
      return;
    }
    const Squad before = lanes_[lane].blockers;
    set_blockers(lane, squad);
    const Points now = cost_to_defender(sequel);
    if (now + hints_->weights().block_change_margin < cost) {
      cost = now;
    } else {
      set_blockers(lane, before);
    }
  };
  for (Squad rest = attack_; rest != 0; rest &= rest - 1) {
    const std::size_t lane = first_of(rest);
    const Lane& odds = lanes_[lane];
    if (odds.blockers != (odds.blockers & odds.bound)) consider(lane, odds.blockers & odds.bound);
    for (Squad spare = odds.able & free_; spare != 0; spare &= spare - 1) {
      const Squad one = only_first(spare);
      if (odds.blockers != 0) consider(lane, odds.blockers | one);
      if ((odds.blockers & one) == 0) consider(lane, (odds.blockers & odds.bound) | one);
    }
  }
}

BlockPlanner::Result BlockPlanner::defend(Squad attack, Squad home) {
  start_plan(attack, home);
  if (free_ == 0) return boosted_outcome();
  block_singly();
  for (Squad rest = attack; rest != 0 && free_ != 0; rest &= rest - 1) gang_up(first_of(rest));
  for (Squad rest = open_; rest != 0 && free_ != 0; rest &= rest - 1) chump(first_of(rest));
  if (damage_ >= stakes_.life) {
    start_plan(attack, home);
    block_to_survive();
    block_singly();
  }
  return boosted_outcome();
}

BlockPlanner::Result BlockPlanner::defend(const ObjectSet& attackers, const ObjectSet& blockers) {
  return defend(attacker_squad(attackers), blocker_squad(blockers));
}

ObjectId BlockPlanner::blocked_by(ObjectId blocker) const {
  const Squad member = blocker_squad(ObjectSet::of(blocker));
  for (Squad rest = attack_; rest != 0; rest &= rest - 1) {
    if ((lanes_[first_of(rest)].blockers & member) != 0) return attackers_[first_of(rest)].id;
  }
  return kNoObject;
}

Squad BlockPlanner::undeterred(Squad attack, Squad home) const {
  for (Squad rest = attack; rest != 0; rest &= rest - 1) {
    const Body& attacker = attackers_[first_of(rest)];
    const Lane& lane = lanes_[first_of(rest)];
    const Squad killers = lane.killed_by & home;
    const bool deterred = killers != 0 && ((killers & ~lane.kills) != 0 ||
                                           blockers_[first_of(killers)].worth < attacker.worth);
    if (deterred || attacker.doomed || attacker.hit() == 0) attack &= ~only_first(rest);
  }
  return attack;
}

ObjectSet BlockPlanner::undeterred(const ObjectSet& attackers, const ObjectSet& blockers) const {
  ObjectSet ids;
  const Squad bold = undeterred(attacker_squad(attackers), blocker_squad(blockers));
  for (Squad rest = bold; rest != 0; rest &= rest - 1) ids.add(attackers_[first_of(rest)].id);
  return ids;
}

Points BlockPlanner::threat(const ObjectSet& attackers, const ObjectSet& blockers) {
  const Squad all = attacker_squad(attackers);
  if (all == 0) return 0;
  const Squad home = blocker_squad(blockers);
  const Squad bold = undeterred(all, home);
  Points gain = bold == 0 ? 0 : std::max(defend(bold, home).gain(), 0);
  // An all-out attack is tried only where much of it can't be stopped.
  if (bold != all && 5 * unstoppable_damage(all, home) >= stakes_.life) {
    gain = std::max(gain, defend(all, home).gain());
  }
  return gain;
}

int BlockPlanner::unstoppable_damage(Squad attack, Squad home) const {
  int damage = 0;
  for (; attack != 0; attack &= attack - 1) {
    const Squad able = lanes_[first_of(attack)].able & home;
    home &= ~only_first(able);
    if (able == 0) damage += attackers_[first_of(attack)].unblocked_hit();
  }
  return damage;
}

}  // namespace manamill
