#pragma once

#include <array>

#include "search/appraisal/block_planner.hpp"
#include "search/appraisal/board.hpp"

namespace manamill {

/// A rough picture of what would come of some plays, with a running score for the deciding player.
/// It lies over a Board and holds only what differs, so starting afresh costs little.
class Forecast {
 public:
  struct Seat {
    int life = 0;
    int hand = 0;
    int library = 0;
    int lands_lost = 0;
    int shield = 0;  ///< Damage to the player that will be prevented.
  };

  /// What is still to come this turn, and how it has been altered.
  struct Agenda {
    ObjectSet countered;             ///< Spells.
    ObjectSet stopped;               ///< Sources whose damage to the deciding player is prevented.
    ObjectId deflected = kNoObject;  ///< A spell whose target is now `new_target`.
    ObjectId new_target = kNoObject;
    ObjectId bodyguard = kNoObject;  ///< Takes the combat damage meant for its controller.
    std::uint8_t trigger_depth = 0;  ///< How many triggers are being rehearsed within each other.
    bool fog = false;
    bool extra_combat = false;
    bool extra_turn = false;
  };

  explicit Forecast(Board& board) : board_(&board) {}

  /// Goes back to the position as it is.
  void reset();

  [[nodiscard]] Board& board() const { return *board_; }
  [[nodiscard]] const View& view() const { return board_->view(); }
  [[nodiscard]] Points score() const { return points_ + verdict_; }
  [[nodiscard]] const Seat& seat(Player player) const { return seats_[player]; }
  [[nodiscard]] Agenda& agenda() { return agenda_; }
  /// Delayed triggers, which run after combat.
  [[nodiscard]] FixedList<StackEntry, 4>& later() { return later_; }

  /// Objects that have left the zone where the view has them.
  [[nodiscard]] const ObjectSet& changed() const { return changed_; }
  [[nodiscard]] const ObjectSet& moved() const { return moved_; }
  /// Those of them that are now on the battlefield.
  [[nodiscard]] const ObjectSet& entered() const { return entered_; }
  [[nodiscard]] ObjectSet permanents() const {
    return ((view().permanents(0) | view().permanents(1)) - moved_) | entered_;
  }
  [[nodiscard]] const ObjectSet& creatures() const { return creatures_; }
  [[nodiscard]] const ObjectSet& tapped() const { return tapped_; }
  [[nodiscard]] Player controller_of(ObjectId id);
  /// What a permanent is worth to its controller, its static abilities aside.
  [[nodiscard]] Points worth_of(ObjectId id);

  [[nodiscard]] const Body& body(ObjectId id) {
    return changed_.has(id) ? bodies_[id] : board_->body(id);
  }
  /// Call `reweigh` after any change that bears on its worth or its toughness.
  [[nodiscard]] Body& edit(ObjectId id);
  void reweigh(ObjectId id);

  /// Counts something that is good for `player`, or bad if `points` is negative.
  void credit(Player player, Points points) { points_ += player == view().me() ? points : -points; }
  void change_life(Player player, int change);
  void change_library(Player player, int change);
  void change_hand(Player player, int change) { seats_[player].hand += change; }
  void draw(Player player, int cards);
  void lose_game(Player player) { losers_ |= 1U << player; }
  /// Ends the game if a player has lost, and then runs the triggers of the permanents that have
  /// died. The first ending stands.
  void check_deaths();

  void hurt(ObjectId source, ObjectId recipient, int amount);
  void shield(ObjectId recipient, int amount);
  void set_tapped(ObjectId id, bool tapped) { tapped_.set(id, tapped); }
  void destroy(ObjectId id, bool may_regenerate);
  void give_control(ObjectId id, Player player);
  /// Takes a card out of its zone, counting nothing.
  void lift(ObjectId id);
  /// Moves a known object anywhere but to the battlefield.
  void send(ObjectId id, Place place);
  /// Puts a lifted card onto the battlefield, without its abilities' effects.
  void place(ObjectId id, Player controller, ObjectId host);
  /// What a known card is worth to its owner in that place, off the battlefield.
  [[nodiscard]] Points worth_in(ObjectId id, Place place);

 private:
  void leave_battlefield(ObjectId id);
  void reach_verdict();

  Board* board_;
  Points points_ = 0;
  Points verdict_ = 0;
  unsigned losers_ = 0;
  std::array<Seat, kPlayers> seats_{};
  Agenda agenda_;
  ObjectSet changed_;
  ObjectSet moved_;
  ObjectSet entered_;
  ObjectSet dying_;  ///< Permanents whose deaths have yet to trigger anything.
  ObjectSet creatures_;
  ObjectSet tapped_;
  FixedList<StackEntry, 4> later_;
  std::array<Body, kNoObject> bodies_{};
};

}  // namespace manamill
