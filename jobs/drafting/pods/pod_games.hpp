#pragma once

#include <array>
#include <vector>

#include "jobs/run/lineup/lineup.hpp"
#include "search/draft/deck_builder.hpp"
#include "search/draft/pod_table.hpp"

namespace manamill {

/// Builds the decks of drafted pods and plays them, with one builder and one pilot for all seats.
/// Threads share it freely.
class PodGames {
 public:
  using Meeting = std::array<std::uint32_t, kPlayers>;  ///< Two seats, who play a pair of games.

  /// The pilot is the lineup's first bot. The lineup must outlive it.
  PodGames(const Lineup& lineup, const CardSet& set, std::span<const Points> worths)
      : lineup_(&lineup), builder_(set, worths), translator_(set, lineup.pool()) {}

  [[nodiscard]] bool plays(DraftCard card) const { return translator_.plays(card); }
  [[nodiscard]] const DeckBuilder& builder() const { return builder_; }

  /// By seat, each named after its colours, as "drafted/WU".
  [[nodiscard]] std::vector<Deck> decks(const PodShape& shape, const PodRecord& pod) const;

  /// Every two seats with different pickers.
  [[nodiscard]] static std::vector<Meeting> rival_meetings(const PodTable& table);

  /// Plays the rival meetings, and adds the results to the pod's outcome.
  void play_rivals(const PodTable& table, std::uint64_t seed, PodRecord& pod) const;

 private:
  const Lineup* lineup_;
  DeckBuilder builder_;
  DeckTranslator translator_;
};

}  // namespace manamill
