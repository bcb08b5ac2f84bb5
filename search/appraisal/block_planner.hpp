#pragma once

#include <array>
#include <functional>

#include "engine/game/view.hpp"
#include "search/appraisal/card_hints.hpp"

namespace manamill {

/// Creatures that may attack, those that may block them, and how a careful defender would block.
/// Set it up once, then ask about any subsets. Each side holds its first 64 creatures.
class BlockPlanner {
 public:
  struct Result {
    Points kills = 0;   ///< The worth of the blockers that die.
    Points losses = 0;  ///< That of the attackers.
    Points life = 0;    ///< That of the life that the defender loses.
    int damage = 0;     ///< To the defending player.
    bool lethal = false;
    ObjectSet dead;

    /// For the attacker; at least kWin if the defender dies.
    [[nodiscard]] Points gain() const { return kills - losses + life + (lethal ? 2 * kWin : 0); }
  };

  /// What is at stake for the defending player.
  struct Stakes {
    int life = 0;            ///< The damage that kills them.
    int reach = 0;           ///< Damage that they don't expect, which is added if any gets through.
    int life_percent = 100;  ///< How they weigh life against creatures.
    Boosts boosts{};  ///< The attacker's. The rules of thumb for blocking take no notice of them.
  };

  explicit BlockPlanner(const CardHints& hints) : hints_(&hints) {}

  void clear() { attacker_count_ = blocker_count_ = 0; }
  void add_attacker(const Body& body);
  /// A body whose `blocks` is set stays on that attacker.
  void add_blocker(const Body& body);
  /// Ends the set-up.
  void begin(const View& view, const Stakes& stakes);

  /// Plans the blocks against that attack, and says what comes of them.
  [[nodiscard]] Result defend(const ObjectSet& attackers, const ObjectSet& blockers);
  /// The attacker that the latest `defend` gave to this blocker, or kNoObject.
  [[nodiscard]] ObjectId blocked_by(ObjectId blocker) const;

  /// What a result is worth to the attacker in the turns to come.
  using Sequel = std::function<Points(const Result&)>;
  /// Moves single blockers of the latest `defend` wherever that does the defender good.
  void improve_blocks(const Sequel& sequel);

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
    bool is_boosted = false;  ///< So `kills` and `killed_by` don't hold.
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
  [[nodiscard]] FightResult fight_in(std::size_t lane) const;
  [[nodiscard]] Points gain_in(const Body& attacker, const FightResult& fight) const;
  [[nodiscard]] Result outcome() const;
  /// Spends each of the attacker's boosts where it gains most.
  [[nodiscard]] Result boosted_outcome();
  [[nodiscard]] Points cost_to_defender(const Sequel& sequel);
  void set_blockers(std::size_t lane, Squad squad);

  const CardHints* hints_;
  std::array<Body, kSquadSize> attackers_{};  ///< The hardest hitter first.
  std::array<Body, kSquadSize> blockers_{};   ///< The cheapest first.
  std::array<Lane, kSquadSize> lanes_{};
  std::size_t attacker_count_ = 0;
  std::size_t blocker_count_ = 0;
  Stakes stakes_;

  // The current plan.
  Squad attack_ = 0;
  Squad open_ = 0;  ///< Attackers without a blocker.
  Squad free_ = 0;  ///< Blockers without an attacker.
  int damage_ = 0;
};

}  // namespace manamill
