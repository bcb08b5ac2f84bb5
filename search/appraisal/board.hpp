#pragma once

#include <array>

#include "engine/game/view.hpp"
#include "search/appraisal/card_hints.hpp"

namespace manamill {

/// Whether a card as printed passes the filter's tests of traits and subtypes.
[[nodiscard]] bool printed_passes(const Filter& filter, const Card& card);

/// The position of one decision as the heuristics read it. Facts are worked out when first asked
/// for, because most decisions need few.
class Board {
 public:
  explicit Board(const CardHints& hints) : hints_(&hints) {}

  /// Turns to a new decision. The view must stay alive while the board is asked about it.
  void look_at(const View& view) {
    view_ = &view;
    pictured_.clear();
    mana_ = {kUnknown, kUnknown};
  }

  [[nodiscard]] const View& view() const { return *view_; }
  [[nodiscard]] const CardHints& hints() const { return *hints_; }
  [[nodiscard]] const CardPool& pool() const { return hints_->pool(); }
  [[nodiscard]] const CardHint& hint(ObjectId id) const { return hints_->card(view_->card_id(id)); }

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

  /// A creature on the battlefield.
  [[nodiscard]] const Body& body(ObjectId id) {
    if (!pictured_.has(id)) picture(id);
    return bodies_[id];
  }
  /// Makes the body unblockable if it walks on a land of the other player's.
  void apply_landwalk(Body& body) const;
  /// What a permanent is worth to its controller, its static abilities aside.
  [[nodiscard]] Points permanent_worth(ObjectId id);
  /// The worth of all of a player's creatures.
  [[nodiscard]] Points army_worth(Player player);

  /// The colours in a player's deck list.
  [[nodiscard]] Traits deck_colors(Player player) const;
  /// The colours that a player's permanents make, and with them the known lands in hand.
  [[nodiscard]] ManaMask colors_in_play(Player player) const;
  [[nodiscard]] ManaMask colors_in_reach(Player player) const;
  /// A player's mana sources in play and known lands in hand.
  [[nodiscard]] int sources_in_reach(Player player) const;

  /// What a card is worth in that player's hand, whether or not it is there yet.
  [[nodiscard]] Points worth_in_hand(ObjectId id, Player player) const;
  /// What a land does for the colours of the deciding player's hand, beyond those in `have`.
  [[nodiscard]] Points color_gain(ManaMask colors, ManaMask have) const;
  /// What the activated and triggered abilities of a permanent other than a creature or land are
  /// worth to `controller`. `host` is what an Aura enchants.
  [[nodiscard]] Points fixture_worth(ObjectId id, Player controller, ObjectId host);
  /// 1 if a burden on both players favours this one, who is well ahead; otherwise -1.
  [[nodiscard]] int lean(Player player);

 private:
  static constexpr int kUnknown = -1;

  void picture(ObjectId id);
  [[nodiscard]] Points trigger_worth(AbilityId id, Player controller, int host_side);

  const CardHints* hints_;
  const View* view_ = nullptr;
  ObjectSet pictured_;
  std::array<int, kPlayers> mana_{};
  std::array<Body, kNoObject> bodies_{};
};

/// The colours of mana that a card makes once it is on the battlefield.
[[nodiscard]] constexpr ManaMask printed_colors(const Card& card) {
  const Traits basic = (card.traits & trait::kLandTypes) >> trait::kLandTypeShift;
  return static_cast<ManaMask>((basic | card.yield.painless | card.yield.painful) & trait::kColors);
}

}  // namespace manamill
