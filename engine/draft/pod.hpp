#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/draft/boosters.hpp"
#include "engine/draft/pick_turn.hpp"

namespace manamill {

struct PodShape {
  int seats = 8;
  int rounds = 3;
  int pack_size = 15;

  [[nodiscard]] std::size_t picks_a_seat() const {
    return static_cast<std::size_t>(rounds) * pack_size;
  }
  [[nodiscard]] std::size_t picks() const { return picks_a_seat() * seats; }
  /// The cards in all the packs that one seat is shown.
  [[nodiscard]] std::size_t options_a_seat() const { return picks_a_seat() * (pack_size + 1) / 2; }

  friend bool operator==(const PodShape&, const PodShape&) = default;
};

/// A booster draft. Seats take turns from 0 up, and then all pass: to the left, which is the next
/// higher seat, in the first round, to the right in the second, and so on by turns.
class Pod {
 public:
  /// Opens all the boosters, so they don't depend on the picks.
  Pod(const BoosterGenerator& generator, int seats, int rounds, Random& random);

  [[nodiscard]] bool finished() const { return round_ == shape_.rounds; }
  /// Whose turn it is.
  [[nodiscard]] int seat() const { return seat_; }
  [[nodiscard]] PickTurn turn() const {
    const std::size_t left = shape_.pack_size - pick_;
    return {round_, pick_, std::span(boosters_).subspan(pack_start(), left),
            std::span(picks_).subspan(seat_ * shape_.picks_a_seat(), taken())};
  }

  /// Takes the card at that place of the turn's pack.
  void take(std::size_t place);

  /// Once it is finished: every seat's picks in order, one seat's after another's.
  [[nodiscard]] const std::vector<DraftCard>& picks() const { return picks_; }

 private:
  [[nodiscard]] std::size_t taken() const {
    return static_cast<std::size_t>(round_) * shape_.pack_size + pick_;
  }
  [[nodiscard]] std::size_t pack_start() const {
    return (static_cast<std::size_t>(round_) * shape_.seats + opener_) * shape_.pack_size;
  }

  PodShape shape_;
  std::vector<DraftCard> boosters_;  ///< By round and opener. What is left of each comes first.
  std::vector<DraftCard> picks_;
  int round_ = 0;
  int pick_ = 0;
  int seat_ = 0;
  int opener_ = 0;  ///< Of the pack that `seat_` holds.
};

}  // namespace manamill
