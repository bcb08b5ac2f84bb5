#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "engine/game/view.hpp"
#include "learner/features/facts.hpp"
#include "learner/trajectories/trajectory.hpp"

namespace manamill::learning {

/// Decides what gets a token. The decision, the player and the opponent come first, then the
/// stack, then objects. Objects that nothing tells apart share one.
class Entities {
 public:
  static constexpr std::uint8_t kDecisionToken = 0;
  static constexpr std::uint8_t kFirstEntryToken = 3;
  static constexpr std::uint8_t kNoToken = UINT8_MAX;

  struct Group {
    ObjectId id = kNoObject;  ///< The first of them.
    std::uint8_t copies = 1;
    std::uint64_t facts = 0;  ///< One bit for each Fact.
  };

  void look_at(const View& view);

  /// The spell or ability in progress if there is one, then the stack from the top.
  [[nodiscard]] std::span<const StackEntry* const> entries() const {
    return {entries_.begin(), entries_.size()};
  }
  [[nodiscard]] std::span<const Group> groups() const { return {groups_.begin(), groups_.size()}; }
  [[nodiscard]] std::uint8_t token_of(ObjectId id) const { return tokens_[id]; }

 private:
  static constexpr std::size_t kMaxEntries = 13;

  void list_entries(const View& view);
  void mark_special(const View& view);
  void add(const View& view, ObjectId id);
  [[nodiscard]] std::uint64_t facts_of(const View& view, ObjectId id) const;

  FixedList<const StackEntry*, kMaxEntries> entries_;
  FixedList<Group, Observation::kMaxTokens - kFirstEntryToken - kMaxEntries> groups_;
  std::array<std::uint8_t, kNoObject + 1> tokens_{};
  ObjectSet chosen_;
  ObjectSet enchanted_;
  ObjectSet targeted_;
  ObjectSet special_;  ///< Those in a relation, which keep a token to themselves.
};

}  // namespace manamill::learning
