#pragma once

#include <cstdint>

#include "engine/game/view.hpp"

namespace manamill {

/// A sample of a view, played ahead to find out what would happen. Its owner takes both seats.
/// Unlike a Game, it stops wherever a player would get priority and lists plays only on demand,
/// which makes it several times quicker. It is a value, and depends on no hidden card.
class Trial {
 public:
  /// The same view and seed give the same trial. The view's player must be the one to decide.
  Trial(const View& view, std::uint64_t seed);

  [[nodiscard]] bool over() const { return state_.over(); }
  [[nodiscard]] bool is_won_by(Player player) const {
    return state_.outcome == (player == 0 ? Outcome::FirstSeatWins : Outcome::SecondSeatWins);
  }
  /// What the player whose view was sampled would know by now. It follows the trial's changes.
  [[nodiscard]] View view() const { return {state_, me_}; }
  /// The cards whose place is only a guess, though the trial's view may show them: the opponent's
  /// that were unseen at the start, and the player's own that were, and have been drawn since.
  [[nodiscard]] ObjectSet guessed() const {
    return their_unseen_ | (my_unseen_ & state_.history.drawn);
  }
  /// The most damage that state-based actions have found on the creature.
  [[nodiscard]] int damage_found_on(ObjectId id) const;
  /// Gives coin flips and random picks another outcome.
  void reseed(std::uint64_t seed) { state_.random = Random(seed); }

  /// A trial that is not over either is at priority, or waits for the answer to `decision`.
  [[nodiscard]] bool at_priority() const { return state_.asking == Task::Priority; }
  [[nodiscard]] const Decision& decision() const { return state_.decision; }
  [[nodiscard]] bool asks(DecisionKind kind) const {
    return !over() && !at_priority() && state_.decision.kind == kind;
  }
  /// Whether the decision is a step of casting a spell or activating an ability (rule 601.2).
  [[nodiscard]] bool is_announcing() const { return !over() && state_.asking == Task::Announce; }
  /// The option must be one that the decision could offer.
  void answer(const Option& option);

  /// At priority: what the player could do if they held it. Passing is not among the options.
  [[nodiscard]] const Decision& plays(Player player);
  /// At priority: the player makes one of their plays.
  void play(Player player, const Option& option);
  /// At priority: both players pass, so the top of the stack resolves or the step ends.
  void pass();
  /// At priority with an empty stack: leaves out the steps before the end step.
  void skip_to_end_step();
  /// At priority: what lasts for the turn ends (rule 514.2), but nobody discards and no turn
  /// begins.
  void wear_off();

  /// Turns the opponent's unseen cards into copies of one of the player's own, a land if they have
  /// any, so that nothing that follows depends on the opponent's list.
  void blank_their_cards();

  /// Takes back the spell or ability whose choices are being made, if there is one, but leaves a
  /// spell's card out of the hand.
  void withdraw();
  /// At priority: puts a spell or ability on the stack, with no cost paid and nothing triggered.
  void put_on_stack(const StackEntry& entry);

 private:
  struct Wound {
    ObjectId id = kNoObject;
    std::int16_t damage = 0;
  };

  void run_on();
  void note_wounds();

  State state_;
  ObjectSet my_unseen_;
  ObjectSet their_unseen_;
  FixedList<Wound, 30> wounds_;
  Player me_;
};

}  // namespace manamill
