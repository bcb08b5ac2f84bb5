#pragma once

#include <optional>
#include <set>
#include <string>

#include "engine/decks/deck.hpp"
#include "search/evolution/profile.hpp"

namespace manamill::evolution {

/// What a user asks of every deck.
struct Constraints {
  int size = 60;
  int copies = 4;  ///< The most of any card but a basic land (rule 100.2a).
  ManaMask colors = kAllColors;
  std::optional<CardCounts> owned{};  ///< If given, the only cards to be had, basic lands aside.
  std::set<CardId> banned{};
  CardCounts required{};  ///< The fewest copies.
};

/// The decks that some constraints allow.
class Legality {
 public:
  /// Throws Error if no deck with a sane number of lands meets them. The pool must outlive it.
  Legality(const CardPool& pool, Constraints constraints);

  [[nodiscard]] const CardPool& pool() const { return *pool_; }
  [[nodiscard]] const Constraints& constraints() const { return constraints_; }
  [[nodiscard]] int size() const { return constraints_.size; }

  /// The allowed colours that some allowed land makes.
  [[nodiscard]] ManaMask colors() const { return colors_; }

  /// What a deck may hold, with the most copies of each.
  [[nodiscard]] const CardCounts& spells() const { return spells_; }
  [[nodiscard]] const CardCounts& lands() const { return lands_; }

  [[nodiscard]] int fewest(CardId card) const { return copies_in(constraints_.required, card); }
  [[nodiscard]] int most(CardId card) const {
    return copies_in(spells_, card) + copies_in(lands_, card);
  }

  /// The nearest number of lands that is sane, from 30% to 50% of the deck, and can be had.
  [[nodiscard]] int nearest_land_count(int lands) const;

  /// What makes the deck illegal, such as "has 5 Shock, but it is banned"; or nothing. The
  /// number of lands is no matter of legality.
  [[nodiscard]] std::optional<std::string> objection_to(const Deck& deck) const;

 private:
  /// How many copies are allowed, and if asked for more, why not.
  struct Limit {
    int copies = 0;
    std::string reason;
  };

  [[nodiscard]] Limit limit_of(CardId id) const;
  [[nodiscard]] CardCounts allowed_cards(bool lands) const;
  void bound_lands();

  const CardPool* pool_;
  Constraints constraints_;
  ManaMask colors_ = 0;
  CardCounts lands_;
  CardCounts spells_;
  int fewest_lands_ = 0;
  int most_lands_ = 0;
};

}  // namespace manamill::evolution
