#pragma once

#include "search/appraisal/forecast.hpp"

namespace manamill {

/// Runs a card's program on a forecast instead of a game. Hidden cards count as average ones, each
/// player chooses in their own interest, and whatever may be done is done.
class EffectSimulator {
 public:
  /// Players and objects, with a number of unknown cards in one player's hand or library.
  struct Group {
    ObjectSet ids;
    int unknown = 0;
    Player holder = 0;
    Zone zone = Zone::Library;

    [[nodiscard]] int size() const { return ids.size() + unknown; }
  };

  EffectSimulator(Forecast& forecast, const StackEntry& entry)
      : forecast_(&forecast), entry_(entry), they_(entry.controller) {}

  /// All that the spell or ability does, a permanent's arrival included.
  void resolve();

  /// The rest of the program that the game is resolving, from `next`, with `chosen` as the latest
  /// choice and the deciding player as the one who was asked.
  void resume(InstructionId next, const ObjectSet& chosen);

 private:
  // effect_simulator.cpp: the flow of a program and its actions.
  void run(InstructionId next);
  [[nodiscard]] bool holds(const Instruction& test);
  [[nodiscard]] bool accepts(InstructionId may);
  void act(InstructionId at);
  void act_on_cards(Player player, InstructionId at);
  void act_as(Player player, const Instruction& step);
  void act_on(ObjectId id, const Instruction& step);
  void deal(const Selector& whom, const Amount& amount);
  void start_lasting(const Instruction& step);
  void arrive(ObjectId id, Player controller, ObjectId host);

  // effect_simulator_cards.cpp: naming, choosing and moving cards.
  [[nodiscard]] Group name(const Selector& selector);
  [[nodiscard]] Group name_each(const Selector& selector);
  [[nodiscard]] Group name_top(const Selector& selector);
  [[nodiscard]] ObjectSet players(const Selector& selector);
  [[nodiscard]] int number(const Amount& amount, ObjectId recipient = kNoObject);
  [[nodiscard]] bool is_wanted(InstructionId choice, const Group& among) const;
  void choose(Player player, InstructionId at);
  void put(const Group& group, Place place, Player player, bool for_owner = false);

  Forecast* forecast_;
  StackEntry entry_;
  Player they_;
  Group chosen_;
  Group seen_;
  Group marked_;
};

/// Runs the abilities that trigger when `subject` enters, dies or is cast.
void imagine_triggers(Forecast& forecast, Event event, ObjectId subject);

/// The legal target that suits `chooser` at a glance: a harmful ability goes to the best of the
/// other side, anything else to the best of their own. kNoObject if there is none.
[[nodiscard]] ObjectId obvious_target(Forecast& forecast, const StackEntry& entry, Player chooser);

}  // namespace manamill
