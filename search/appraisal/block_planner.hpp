#pragma once

#include <array>

#include "engine/game/view.hpp"
#include "search/appraisal/body.hpp"

namespace manamill {

/// Creatures that may attack, those that may block them, and how a careful defender would block.
/// Set it up once, then ask about any subsets. Each side holds its first 64 creatures.
class BlockPlanner {
 public:
  struct Result {
    Points gain = 0;  ///< For the attacker; at least kWin if the defender dies.
    int damage = 0;   ///< To the defending player.
    ObjectSet dead;
  };

  void clear() { attacker_count_ = blocker_count_ = 0; }
  void add_attacker(const Body& body);
  /// A body whose `blocks` is set stays on that attacker.
  void add_blocker(const Body& body);
  /// Ends the set-up. `reach` is damage that the attacker can add if any gets through, and that the
  /// defender doesn't expect.
  void begin(const View& view, int life, int reach);

  /// Plans the blocks against that attack, and says what comes of them.
  [[nodiscard]] Result defend(const ObjectSet& attackers, const ObjectSet& blockers);
  /// The attacker that the latest `defend` gave to this blocker, or kNoObject.
  [[nodiscard]] ObjectId blocked_by(ObjectId blocker) const;

  /// The attackers that no single one of `blockers` kills at a profit.
  [[nodiscard]] ObjectSet undeterred(const ObjectSet& attackers, const ObjectSet& blockers) const;
  /// What the attacker gains by the best of no attack, a safe one and an all-out one.
  [[nodiscard]] Points threat(const ObjectSet& attackers, const ObjectSet& blockers);

 private:
  /// An attacker's prospects against each blocker alone, and its blockers in the current plan.
  struct Lane {
    Squad able = 0;
    Squad kills = 0;
    Squad killed_by = 0;
    Squad bound = 0;  ///< Already declared, or lured.
    Squad blockers = 0;
  };

  [[nodiscard]] std::span<const Body> blockers() const {
    return {blockers_.data(), blocker_count_};
  }
  /// Each of `leaders` stands for the blockers up to the next one.
  [[nodiscard]] Lane lane_of(const View& view, const Body& attacker, Squad leaders) const;
  [[nodiscard]] Squad attacker_squad(const ObjectSet& ids) const;
  [[nodiscard]] Squad blocker_squad(const ObjectSet& ids) const;
  [[nodiscard]] Squad undeterred(Squad attack, Squad home) const;
  [[nodiscard]] int unstoppable_damage(Squad attack, Squad home) const;
  [[nodiscard]] Points worth_of(Squad squad) const;
  [[nodiscard]] Points life_saved(std::size_t lane) const;

  [[nodiscard]] Result defend(Squad attack, Squad home);
  void start_plan(Squad attack, Squad home);
  void assign(std::size_t lane, Squad squad);
  void block_singly();
  void gang_up(std::size_t lane);
  void chump(std::size_t lane);
  void block_to_survive();
  [[nodiscard]] Result outcome() const;

  std::array<Body, kSquadSize> attackers_{};  ///< The hardest hitter first.
  std::array<Body, kSquadSize> blockers_{};   ///< The cheapest first.
  std::array<Lane, kSquadSize> lanes_{};
  std::size_t attacker_count_ = 0;
  std::size_t blocker_count_ = 0;
  int life_ = 0;
  int reach_ = 0;

  // The current plan.
  Squad attack_ = 0;
  Squad open_ = 0;  ///< Attackers without a blocker.
  Squad free_ = 0;  ///< Blockers without an attacker.
  int damage_ = 0;
};

}  // namespace manamill
