#pragma once

#include <string>
#include <vector>

#include "io/picks/pick_table.hpp"
#include "search/draft/archetype_picker.hpp"

namespace manamill::picking {

inline constexpr std::size_t kInventedColors = 3;
inline constexpr std::size_t kInventedCards = 21;

/// Each card counts for one archetype, its number's remainder, and later cards count for more.
inline ArchetypeWeights invented_weights() {
  ArchetypeWeights weights{.archetypes = {"X", "Y", "Z"}};
  weights.values.resize(kInventedCards * kInventedColors);
  for (std::size_t card = 0; card < kInventedCards; ++card) {
    weights.cards.push_back("Card " + std::to_string(card));
    weights.values[card * kInventedColors + card % kInventedColors] =
        0.3F + 0.04F * static_cast<float>(card);
  }
  return weights;
}

/// Two packs of six, picked by the softmax of those weights. Each drafter also has a favourite
/// archetype, whose cards score `whim` more.
inline PickTable invented_picks(int drafts, float whim = 0) {
  const ArchetypeWeights weights = invented_weights();
  const ArchetypeSource source(weights);
  PickTable table(weights.cards);
  Random random(7);
  for (int draft = 0; draft < drafts; ++draft) {
    const auto picker = source.picker(weights.cards);
    const std::size_t favourite = random.below(kInventedColors);
    std::vector<CardPlace> pool;
    for (std::uint8_t turn = 0; turn < 12; ++turn) {
      std::vector<CardPlace> pack(6 - turn % 6);
      for (CardPlace& card : pack) card = static_cast<CardPlace>(random.below(kInventedCards));
      PickRow row{static_cast<std::uint8_t>(turn / 6), static_cast<std::uint8_t>(turn % 6), pack,
                  pool};
      std::vector<float> scores(pack.size());
      picker->score({row.pack_number, row.pick_number, pack, pool}, scores);
      for (std::size_t at = 0; at < pack.size(); ++at) {
        scores[at] += pack[at] % kInventedColors == favourite ? whim : 0;
      }
      row.pick = pack[choose_pick(scores, 1, random)];
      table.add(std::to_string(draft), row);
      pool.push_back(row.pick);
    }
  }
  return table;
}

}  // namespace manamill::picking
