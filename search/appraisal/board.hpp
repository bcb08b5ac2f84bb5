#pragma once

#include <array>
#include <optional>

#include "engine/game/view.hpp"
#include "search/appraisal/card_hints.hpp"

namespace manamill {

/// What a deck's list says of the game to come. Shares are percentages of its spells.
struct DeckSummary {
  std::array<int, kColorCount> colors{};
  int burn = 0;
  Points creature_worth = 0;  ///< The mean.

  /// The share that has one of these colours; all of it for none.
  [[nodiscard]] int share_of(Traits wanted) const;
};

/// A position as the heuristics read it. Facts are worked out when first asked for, because most
/// decisions need few.
class Board {
 public:
  explicit Board(const CardHints& hints) : hints_(&hints) {}

  /// Forgets the decks of the game before.
  void start_game() { decks_ = {}; }
  /// Turns to a new position of the same game. The view must stay alive and unchanged while the
  /// board is asked about it.
  void look_at(const View& view) {
    view_ = &view;
    pictured_.clear();
    mana_ = {kUnknown, kUnknown};
    land_types_ = {};
  }

  [[nodiscard]] const View& view() const { return *view_; }
  [[nodiscard]] const CardHints& hints() const { return *hints_; }
  [[nodiscard]] const Weights& weights() const { return hints_->weights(); }
  [[nodiscard]] const CardPool& pool() const { return hints_->pool(); }
  [[nodiscard]] const CardHint& hint(ObjectId id) const { return hints_->card(view_->card_id(id)); }
  [[nodiscard]] const DeckSummary& deck(Player player);

  [[nodiscard]] ObjectSet creatures(Player player) const {
    return view_->permanents(player) & view_->creatures();
  }
  [[nodiscard]] ObjectSet lands(Player player) const {
    return view_->permanents(player) & view_->lands();
  }
  [[nodiscard]] int mana(Player player) {
    if (mana_[player] == kUnknown) mana_[player] = view_->mana_available(player);
    return mana_[player];
  }

  /// A creature on the battlefield. Landwalk that works shows as trait::kUnblockable.
  [[nodiscard]] const Body& body(ObjectId id) {
    if (!pictured_.has(id)) picture(id);
    return bodies_[id];
  }
  /// The same in a later turn, without this turn's damage, shields and boosts.
  [[nodiscard]] Body later_body(ObjectId id);

  /// What a permanent is worth to its controller, beyond what it does to others' characteristics.
  [[nodiscard]] Points permanent_worth(ObjectId id);
  /// The part of that which comes from its Influence.
  [[nodiscard]] Points influence_worth(ObjectId id);
  /// The worth of all of a player's creatures.
  [[nodiscard]] Points army_worth(Player player);
  /// By how much the player leads in creatures, life and cards.
  [[nodiscard]] Points lead(Player player);

  /// The colours that a player's permanents make.
  [[nodiscard]] ManaMask colors_in_play(Player player) const;

  /// A player's mana sources in play and known lands in hand.
  struct ManaBase {
    int sources = 0;
    ManaMask colors = 0;
  };
  [[nodiscard]] ManaBase mana_in_reach(Player player) const;
  /// What a spell is worth in the hand of a player with that mana.
  [[nodiscard]] Points spell_worth(ObjectId id, const ManaBase& mana) const;
  /// What a card is worth in that player's hand, whether or not it is there yet.
  [[nodiscard]] Points worth_in_hand(ObjectId id, Player player) const;
  /// What the player may expect of a card that they draw.
  [[nodiscard]] Points unknown_draw_worth(Player player) const;
  /// What a land does for the colours of the player's hand, beyond those in `have`.
  [[nodiscard]] Points color_gain(Player player, ManaMask colors, ManaMask have) const;

 private:
  static constexpr int kUnknown = -1;

  void picture(ObjectId id);
  /// Takes away the power and toughness that end with the turn.
  void shed_boosts(Body& body) const;
  [[nodiscard]] Points worth_as_changed(const Body& body) const;
  [[nodiscard]] bool walks_past(ObjectId id);
  [[nodiscard]] bool is_spared(ObjectId id) const;
  [[nodiscard]] bool is_as_printed(ObjectId id);

  const CardHints* hints_;
  const View* view_ = nullptr;
  ObjectSet pictured_;
  std::array<int, kPlayers> mana_{};
  std::array<std::optional<Traits>, kPlayers> land_types_;
  std::array<std::optional<DeckSummary>, kPlayers> decks_;
  std::array<Body, kNoObject> bodies_{};
};

/// The colours of mana that a card makes once it is on the battlefield.
[[nodiscard]] constexpr ManaMask printed_colors(const Card& card) {
  const Traits basic = (card.traits & trait::kLandTypes) >> trait::kLandTypeShift;
  return static_cast<ManaMask>((basic | card.yield.painless | card.yield.painful) & trait::kColors);
}

}  // namespace manamill
