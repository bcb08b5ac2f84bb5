#pragma once

// What the context model reads of a batch. A row's inputs come from its own pack and pool, and from
// the earlier rows of its draft; never from its own pick.

#include <cstdint>
#include <span>

#include "learner/draft/pick_batch.hpp"
#include "learner/draft/tape.hpp"

namespace manamill::picking {

/// What lies before the drafter. Each has a row for each pick.
struct TableInputs {
  /// The rows of the table that `moment` weighs.
  static constexpr std::size_t kMomentRows = 22;

  TableInputs(Tape& tape, const PickBatch& batch);

  Mixture& pool;  ///< Of cards, as is `pack`.
  Mixture& pack;
  Mixture& moment;  ///< The pack and pick numbers, and the size of the pool.
};

/// What the earlier picks reveal. A card's surprise is 1 if it was taken and otherwise 0, less the
/// chance that the first guess gave it.
struct HistoryInputs {
  /// The facts about one choice, as rows of the table that `facts` weighs.
  enum Fact : std::uint8_t {
    Always,
    Chance,
    BehindBest,
    InPool,
    FurtherCopies,
    TimesSeen,
    AllSurprise,
    LastSurprise,
    Count,
  };

  HistoryInputs(Tape& tape, const PickBatch& batch, std::span<const float> guess,
                std::size_t cards);

  // A row for each pick.
  Mixture& surprises;     ///< Of cards. Only later rows may read it, through the next two.
  Mixture& lasting;       ///< Of the earlier rows, fading slowly.
  Mixture& recent;        ///< Of the earlier rows, fading fast.
  Mixture& recent_picks;  ///< Of cards.

  // A row for each choice.
  Mixture& card;
  Mixture& pick;  ///< The row of the batch.
  Mixture& facts;
};

}  // namespace manamill::picking
