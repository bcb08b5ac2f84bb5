#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/core/random.hpp"
#include "engine/draft/card_set.hpp"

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

  /// Fills `booster`, which has `size` places.
  void fill(std::span<DraftCard> booster, Random& random) const;

 private:
  /// Draws places in proportion to their weights.
  class WeightedSampler {
   public:
    void add(std::uint64_t weight);
    [[nodiscard]] std::size_t draw(Random& random) const;
    [[nodiscard]] std::size_t holder_of(std::uint64_t ticket) const;

   private:
    std::vector<std::uint64_t> ends_;
    bool even_ = true;
  };

  struct CompiledSheet {
    Sheet sheet;
    WeightedSampler sampler{};
    std::size_t kinds = 0;  ///< Different cards.
  };

  [[nodiscard]] CompiledSheet compile_sheet(const Sheet& sheet) const;
  void fill_slots(const CompiledSheet& compiled, std::span<DraftCard> slots, Random& random) const;
  static void draw_cards(const CompiledSheet& compiled, std::span<DraftCard> slots, Random& random);

  int size_;
  std::vector<ManaMask> sole_colors_;  ///< By card; 0 unless it has exactly one colour.
  std::vector<bool> printed_;
  std::vector<CompiledSheet> sheets_;
  std::vector<BoosterLayout> layouts_;
  WeightedSampler layout_sampler_;
};

}  // namespace manamill
