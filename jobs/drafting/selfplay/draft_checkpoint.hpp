#pragma once

#include <filesystem>

#include "engine/draft/archetype_weights.hpp"
#include "jobs/drafting/selfplay/deck_regression.hpp"
#include "search/draft/pick_style.hpp"

namespace manamill {

/// A draft model of the archetype kind, with all that `draft selfplay` needs to go on from it.
struct DraftCheckpoint {
  ArchetypeWeights weights;
  std::vector<float> previous;  ///< The weights of the epoch before.
  PickStyle style{};
  std::uint64_t epochs = 0;
  double seconds = 0;
};

void write_draft_checkpoint(const std::filesystem::path& path, const DraftCheckpoint& checkpoint,
                            const DeckRegression& regression);

/// Replaces `checkpoint` and the regression's sums. Throws Error for a model of other cards or
/// archetypes than theirs, or one that isn't from self-play.
void read_draft_checkpoint(const std::filesystem::path& path, DraftCheckpoint& checkpoint,
                           DeckRegression& regression);

}  // namespace manamill
