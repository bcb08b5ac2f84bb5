// Most attackers take any number of blockers, so each blocker can simply join the best of them. The
// others are scarce: one with menace needs a second blocker once it has a first, and a lure that
// takes one blocker fills up. A dynamic programme runs over how many blockers each of those has.

#include "engine/rules/block_requirements.hpp"

#include <algorithm>
#include <array>

#include "engine/rules/asking.hpp"
#include "engine/rules/combat.hpp"
#include "engine/rules/lasting.hpp"

namespace manamill::rules {
namespace {

constexpr std::size_t kMostScarce = 7;
constexpr std::size_t kMostCases = 2187;  // 3 to the power of kMostScarce.
constexpr std::int16_t kIllegal = -10000;

/// How many requirements a creature obeys by blocking this attacker.
int lures_on(const State& state, ObjectId attacker) {
  if (!has_any(state.objects[attacker].traits, trait::kLure)) return 0;
  int lures = 0;
  for_each_effect_on(state, Op::Restrict, attacker, [&](const Effect& effect) {
    if (has_any(state.instruction(effect).traits, trait::kLure)) ++lures;
  });
  return std::max(lures + (has_any(state.card(attacker).traits, trait::kLure) ? 1 : 0), 1);
}

class BlockSolver {
 public:
  /// For the blocks declared so far and one more on `attacker`, if that is not kNoObject.
  BlockSolver(State& state, ObjectId attacker) : state_(state) {
    for (const ObjectId id : state.attacking) {
      int blockers = id == attacker ? 1 : 0;
      for (const ObjectId blocker : state.declared) {
        if (state.objects[blocker].blocks == id) ++blockers;
      }
      classify(id, blockers);
    }
  }

  /// The most requirements that `blockers` can go on to obey; negative if nothing is legal.
  int most_obeyed(const ObjectSet& blockers) {
    if (!legal_) return kIllegal;
    std::fill_n(best_.begin(), cases_, kIllegal);
    best_[start_] = 0;
    for (const ObjectId blocker : blockers) add_blocker(blocker);
    int most = kIllegal;
    for (std::size_t index = 0; index < cases_; ++index) {
      const bool has_lone_blocker = std::any_of(
          scarce_.begin(), scarce_.end(),
          [&](const Scarce& one) { return one.has_menace && one.blockers_in(index) == 1; });
      if (!has_lone_blocker) most = std::max<int>(most, best_[index]);
    }
    return most;
  }

 private:
  /// A case is a number in base 3, with a digit for each scarce attacker: 0, 1, or 2 and more.
  struct Scarce {
    ObjectId id = kNoObject;
    bool has_menace = false;
    int lures = 0;
    std::size_t place = 1;

    [[nodiscard]] std::size_t blockers_in(std::size_t index) const { return index / place % 3; }
  };

  void classify(ObjectId id, int blockers) {
    const bool has_menace = has_any(state_.objects[id].traits, trait::kMenace);
    const bool takes_one = has_any(state_.objects[id].traits, trait::kOneBlocker);
    const int lures = lures_on(state_, id);
    if (takes_one && (has_menace || blockers > 0)) {
      legal_ &= blockers <= (has_menace ? 0 : 1);
    } else if (!takes_one && (!has_menace || blockers > 1)) {
      if (lures > 0) open_lures_.add(id);
    } else if (lures > 0 || blockers == 1) {
      if (scarce_.full()) {
        state_.finish(Outcome::Capped);
        return;
      }
      scarce_.push_back({id, has_menace, lures, cases_});
      start_ += cases_ * blockers;
      cases_ *= 3;
    }
  }

  void add_blocker(ObjectId blocker) {
    int elsewhere = 0;
    for (const ObjectId id : open_lures_) {
      if (may_block(state_, blocker, id)) elsewhere = std::max(elsewhere, lures_on(state_, id));
    }
    auto reachable = scarce_;
    reachable.erase_if([&](const Scarce& one) { return !may_block(state_, blocker, one.id); });
    // A block only raises the index, so going down reads each case before it is written.
    for (std::size_t index = cases_; index-- > 0;) {
      const int before = best_[index];
      if (before < 0) continue;
      best_[index] = static_cast<std::int16_t>(before + elsewhere);
      for (const Scarce& one : reachable) {
        const std::size_t blockers = one.blockers_in(index);
        if (blockers == 1 && !one.has_menace) continue;
        std::int16_t& after = best_[blockers == 2 ? index : index + one.place];
        after = std::max(after, static_cast<std::int16_t>(before + one.lures));
      }
    }
  }

  State& state_;
  ObjectSet open_lures_;
  FixedList<Scarce, kMostScarce> scarce_;
  std::array<std::int16_t, kMostCases> best_{};
  std::size_t cases_ = 1;
  std::size_t start_ = 0;
  bool legal_ = true;
};

}  // namespace

void offer_constrained_blocks(State& state, ObjectId blocker) {
  const ObjectSet later = state.to_ask - ObjectSet::of(blocker);
  const int most = BlockSolver(state, kNoObject).most_obeyed(state.to_ask);
  if (BlockSolver(state, kNoObject).most_obeyed(later) == most) offer(state, {Verb::No});
  for (const ObjectId attacker : state.attacking) {
    if (may_block(state, blocker, attacker) &&
        lures_on(state, attacker) + BlockSolver(state, attacker).most_obeyed(later) == most) {
      offer_distinct(state, {Verb::Pick, attacker});
    }
  }
}

}  // namespace manamill::rules
