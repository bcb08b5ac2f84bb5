#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "search/book/opening_book.hpp"

namespace manamill {

/// What the games of one deck say of one kind of hand. Scores run from 0 to 1.
struct HandVerdict {
  HandKind kind;
  std::uint64_t dealt = 0;
  std::uint64_t kept = 0;
  std::optional<double> keep_score;
  /// Of a fresh hand with one more mulligan taken, played by the book.
  std::optional<double> mulligan_score;
  std::optional<bool> keep;  ///< Nothing where the games don't settle it.
};

/// Counts how the hands of one deck fared.
class HandTally {
 public:
  /// A hand that was dealt in a game which its player finished with that score.
  void add(const HandKind& kind, bool kept, double score);

  /// For each kind that was dealt, in order. The worth of a mulligan doesn't depend on the hand
  /// given up, so it is worked out once for each depth, from the deepest back.
  [[nodiscard]] std::vector<HandVerdict> verdicts() const;

 private:
  struct Scores {
    std::uint64_t games = 0;
    double sum = 0;
  };
  struct Fate {
    Scores dealt;
    Scores kept;
  };

  std::map<HandKind, Fate> fates_;
};

}  // namespace manamill
