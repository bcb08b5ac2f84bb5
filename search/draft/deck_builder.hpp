#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "engine/decks/deck.hpp"
#include "search/appraisal/points.hpp"
#include "search/draft/casting_needs.hpp"

namespace manamill {

inline constexpr int kDraftDeckSize = 40;
inline constexpr std::array<std::string_view, kColorCount> kBasicLandNames{
    "Plains", "Island", "Swamp", "Mountain", "Forest"};

struct DraftDeck {
  std::vector<DraftCard> cards;           ///< From the pool, best first, and then its lands.
  std::array<int, kColorCount> basics{};  ///< Added to them, by colour.
  ManaMask colors = 0;
};

/// Makes 40-card decks. It tries every choice of up to three colours, fills each with its best
/// spells, with an eye on the curve, and keeps the strongest. There is no chance in it, and the
/// order of the pool doesn't count. Threads share it freely.
class DeckBuilder {
 public:
  /// `worths` has one for each card of the set.
  DeckBuilder(const CardSet& set, std::span<const Points> worths);

  /// A pool with too few spells gets more lands.
  [[nodiscard]] DraftDeck build(std::span<const DraftCard> pool) const;

 private:
  struct Facts {
    CastingNeeds needs;
    Points worth = 0;
    bool land = false;
    ManaMask identity = 0;
    std::uint32_t castable = 0;  ///< A bit for each mask of colours.
  };

  /// Replaces `spells` with those that a deck of these colours would play, and gives their worth.
  Points choose_spells(std::span<const DraftCard> ranked, ManaMask colors,
                       std::vector<DraftCard>& spells) const;
  void trim_to_curve(std::vector<DraftCard>& spells) const;
  void add_lands(std::span<const DraftCard> ranked, DraftDeck& deck) const;

  std::vector<Facts> cards_;
};

/// Turns built decks into those that the engine plays.
class DeckTranslator {
 public:
  /// The pool must outlive it.
  DeckTranslator(const CardSet& set, const CardPool& pool);

  [[nodiscard]] bool plays(DraftCard card) const { return ids_[card].has_value(); }
  /// Every card of the deck must be one that it `plays`.
  [[nodiscard]] Deck deck(const DraftDeck& built, std::string name) const;

 private:
  const CardPool* pool_;
  std::vector<std::optional<CardId>> ids_;
  std::array<CardId, kColorCount> basics_{};
};

/// The names of the cards that decks built from a set can have.
[[nodiscard]] std::vector<std::string> reach_of(const CardSet& set);

}  // namespace manamill
