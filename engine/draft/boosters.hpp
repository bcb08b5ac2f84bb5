#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/draft/color_balance.hpp"
#include "engine/draft/weighted_sampler.hpp"

namespace manamill {

inline constexpr int kMostBoosterCards = 100;

/// Makes a set's boosters, all of one size. Immutable, so threads share it freely.
class BoosterGenerator {
 public:
  /// Without `size` they have as many cards as the set's commonest layout. A layout of another
  /// size gains or loses cards where it has most, which is in its commons.
  explicit BoosterGenerator(const CardSet& set, std::optional<int> size = std::nullopt);

  [[nodiscard]] int size() const { return size_; }
  /// Whether any booster may hold that card.
  [[nodiscard]] bool prints(DraftCard card) const { return printed_[card]; }

  struct Shortage {
    std::size_t sheet = 0;
    std::uint64_t holds = 0;
    std::uint64_t needs = 0;  ///< On average, where layouts differ.
  };
  /// A sheet of a cube that is too small for such a pod, if there is one.
  [[nodiscard]] std::optional<Shortage> shortage(int seats, int rounds) const;

  /// Fills a pod's boosters, each of `size` places, by round and seat. It must have no shortage.
  void fill(std::span<DraftCard> boosters, Random& random, int seats = 1) const;

 private:
  /// Some of a sheet's entries.
  struct Stack {
    std::vector<DraftCard> cards;
    WeightedSampler sampler;
    std::size_t kinds = 0;  ///< Different cards.

    /// Fills the last of `slots`, with no card of the others unless it `repeats`.
    void draw_last(std::span<DraftCard> slots, bool repeats, Random& random) const;
  };

  struct CompiledSheet {
    Stack whole;
    std::array<Stack, kColorGroups> groups;
    bool balances = false;
    bool repeats = false;
    bool fixed = false;
  };

  /// The layouts of one round.
  struct Round {
    std::vector<BoosterLayout> layouts;
    WeightedSampler sampler;
  };

  class CubeBox;

  [[nodiscard]] CompiledSheet compile_sheet(const Sheet& sheet) const;
  void fill_slots(const CompiledSheet& sheet, std::span<DraftCard> slots, Random& random) const;
  static void fill_balanced(const CompiledSheet& sheet, std::span<DraftCard> slots, bool repeats,
                            Random& random);

  int size_;
  Collation collation_;
  std::vector<std::uint8_t> color_groups_;  ///< By card.
  std::vector<bool> printed_;
  std::vector<CompiledSheet> sheets_;
  std::vector<Round> rounds_;
};

}  // namespace manamill
