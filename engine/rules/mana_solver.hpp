#pragma once

// The mana solver: whether a player can pay a cost, and with which sources.

#include <array>

#include "engine/rules/lasting.hpp"

namespace manamill::rules {

/// Which sources to tap, by the type of mana that each is tapped for.
struct Payment {
  std::array<ObjectSet, kManaTypes> sources;
  int pain = 0;  ///< The damage that they deal.
};

/// The mana that triggered mana abilities add when the permanent is tapped for mana.
[[nodiscard]] ManaCost extra_mana(const State& state, ObjectId id);

/// A player's pool and ready plain sources. It is a scratch value: changing it changes no game.
class ManaSolver {
 public:
  [[gnu::always_inline]] ManaSolver(const State& state, Player player)
      : ready_((state.mana_sources & state.players[player].permanents) - state.tapped),
        state_(&state),
        pool_(state.players[player].mana),
        player_(player),
        total_(ready_.size()) {
    if ((ready_ & ((state.creatures & state.sick) | state.rich_sources)).any() ||
        !is_empty(pool_) || is_present(state, Op::SpendAsAny)) {
      note_exceptions();
    }
  }

  [[nodiscard]] const ObjectSet& ready() const { return ready_; }
  [[nodiscard]] int total() const { return total_; }

  /// Leaves out sources that are needed for another part of a cost.
  void reserve(const ObjectSet& sources);
  /// As if the source had been tapped for that type of mana.
  void draw_on(ObjectId source, int type);

  /// The cost with its coloured part as this player must pay it.
  [[nodiscard]] ManaCost as_spent(const ManaCost& cost) const;

  /// Exact. X counts as 0.
  [[nodiscard, gnu::always_inline]] bool covers(const ManaCost& cost) const {
    return cost.total() <= total_ && (plainly_covers_colors(cost) || covers_colors(as_spent(cost)));
  }
  /// Whether `life` can be paid too, after the damage that the sources deal.
  [[nodiscard]] bool covers(const ManaCost& cost, int life) const;

  /// Sources for a cost that is covered: no more than needed, painless where possible, and keeping
  /// creatures and the colours that the hand needs untapped. `doomed` ones are about to be
  /// sacrificed, so they go first.
  [[nodiscard]] Payment plan(const ManaCost& cost, const ObjectSet& doomed = {}) const;

 private:
  friend class Planner;

  /// Corrects the count for new creatures, rich sources, floating mana and limits on spending.
  void note_exceptions();
  /// Settles the usual case: one colour, and enough ready sources of it.
  [[nodiscard]] bool plainly_covers_colors(const ManaCost& cost) const {
    const int color = cost.only_color();
    return color >= 0 && only_color_ < 0 &&
           (ready_ & state_->makes[color]).size() >= cost.pips[color];
  }
  [[nodiscard]] bool covers_colors(const ManaCost& cost) const;
  /// How much mana can be had that is of one of these colours.
  [[nodiscard]] int supply_of(unsigned colors) const;
  [[nodiscard]] int amount_from(const ObjectSet& sources) const {
    const ObjectSet rich = sources & state_->rich_sources;
    return sources.size() + (rich.any() ? surplus_of(rich) : 0);
  }
  /// What the sources give beyond one mana each.
  [[nodiscard]] int surplus_of(const ObjectSet& rich) const;

  ObjectSet ready_;
  const State* state_;
  ManaPool pool_;
  Player player_;
  int only_color_ = -1;
  int total_;
  int pain_ = 0;
};

/// The colours in the costs of the cards in a player's hand.
[[nodiscard]] ManaMask wanted_colors(const State& state, Player player);

}  // namespace manamill::rules
