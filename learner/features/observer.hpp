#pragma once

#include "learner/features/color_sources.hpp"
#include "learner/features/combat_features.hpp"
#include "learner/features/entities.hpp"
#include "learner/features/prospect.hpp"
#include "learner/features/vocabulary.hpp"

namespace manamill::learning {

/// Puts a player's view into words. It keeps its memory from one decision to the next.
class Observer {
 public:
  /// The vocabulary must be of the pool that is played with, and outlive it.
  explicit Observer(const Vocabulary& vocabulary) : vocabulary_(&vocabulary) {}

  /// Valid until the next call.
  [[nodiscard]] const Observation& observe(const View& view);

 private:
  // Tokens, in observer.cpp. Each of these writes one bag.
  void describe_decision(const View& view);
  void describe_opening_hand(const View& view);
  void describe_player(const View& view, Player player);
  void describe_entry(const View& view, const StackEntry& entry);
  void describe_group(const View& view, const Entities::Group& group);
  void describe_permanent(const View& view, ObjectId id);
  void describe_fight(const View& view, ObjectId id);
  void describe_effects(const View& view, ObjectId id);

  // Options, in options.cpp.
  void describe_option(const View& view, const Option& option);
  void describe_attack(const View& view, ObjectId attacker);
  void describe_race(const View& view, const ObjectSet& attackers);
  void describe_defence(const View& view, ObjectId attacker);
  void describe_block(const View& view, ObjectId blocker, ObjectId attacker);

  // Lands, spells and abilities as options, in plays.cpp.
  void describe_land(const View& view, const Card& land);
  void describe_cast(const View& view, ObjectId id);
  void describe_activation(const View& view, ObjectId source, AbilityId ability);
  void describe_x(const View& view, int x);
  void describe_share(const View& view, int share);
  void describe_target(const View& view, ObjectId target);
  void describe_prospect(const View& view, const Prospect& prospect);
  [[nodiscard]] Prospects prospects(const View& view) { return {view, combat_.trials()}; }

  /// Flattened, because a term that goes to push_back through memory stalls the processor.
  [[gnu::flatten]] void say(WordId word, int amount = Observation::kUnit) {
    seen_.terms.push_back({word, static_cast<std::int8_t>(amount)});
  }
  void say_if(bool holds, Fact fact) {
    if (holds) say(vocabulary_->word(fact));
  }
  void say_number(Measure measure, int number);
  /// For a number of either sign.
  void say_difference(Measure measure, int number) {
    say_number(measure, number + Vocabulary::kLargestCount / 2);
  }
  void end_bag() { seen_.bag_ends.push_back(static_cast<std::uint16_t>(seen_.terms.size())); }
  /// The token whose bag is being written.
  [[nodiscard]] std::uint8_t current() const {
    return static_cast<std::uint8_t>(seen_.bag_ends.size());
  }
  /// Does nothing if either has no token.
  void relate(std::uint8_t from, Tie tie, std::uint8_t to);
  /// The object's token, or else the decision's.
  [[nodiscard]] std::uint8_t pointer_to(ObjectId id) const;

  const Vocabulary* vocabulary_;
  Entities entities_;
  CombatFeatures combat_;
  ColorSources color_sources_;  ///< Of the sources in play and the lands in hand.
  Observation seen_;
};

}  // namespace manamill::learning
