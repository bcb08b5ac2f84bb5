#pragma once

#include <cstdint>
#include <span>

#include "engine/game/game.hpp"
#include "engine/rules/combat.hpp"
#include "engine/rules/keywords.hpp"
#include "engine/rules/lasting.hpp"

namespace manamill {

/// One player's knowledge of a game: the public zones, the cards that the player has seen and can
/// still place, and both deck lists. Nothing here depends on any other hidden card, on the order
/// of a library or on future random events.
class View {
 public:
  View(const State& state, Player me) : state_(&state), me_(me) {}

  [[nodiscard]] Player me() const { return me_; }
  [[nodiscard]] Player opponent() const { return other(me_); }
  [[nodiscard]] const CardPool& pool() const { return *state_->pool; }

  /// The pending decision, which must be this player's.
  [[nodiscard]] const Decision& decision() const {
    assert(state_->decision.player == me_);
    return state_->decision;
  }

  [[nodiscard]] int turn() const { return state_->turn; }
  [[nodiscard]] Step step() const { return state_->step; }
  [[nodiscard]] Player active() const { return state_->active; }
  [[nodiscard]] Player starter() const { return state_->starter; }
  [[nodiscard]] int combats_left() const { return state_->combats_left; }
  [[nodiscard]] bool has_extra_turns() const { return !state_->extra_turns.empty(); }
  /// The plays made this turn, by both players.
  [[nodiscard]] std::uint32_t actions() const { return state_->actions; }

  [[nodiscard]] int life(Player player) const { return of(player).life; }
  [[nodiscard]] int hand_size(Player player) const { return of(player).hand.size(); }
  [[nodiscard]] int library_size(Player player) const {
    return static_cast<int>(of(player).library.size());
  }
  [[nodiscard]] int mulligans(Player player) const { return of(player).mulligans; }
  [[nodiscard]] int lands_played(Player player) const { return of(player).lands_played; }
  [[nodiscard]] const ManaPool& mana_pool(Player player) const { return of(player).mana; }

  /// All the cards of a player's deck, wherever they are.
  [[nodiscard]] ObjectSet deck(Player player) const;
  /// The known cards of a hand: all of one's own.
  [[nodiscard]] ObjectSet hand(Player player) const { return of(player).hand & of(me_).knows; }
  /// The card `depth` places under the top, or kNoObject if it is unknown.
  [[nodiscard]] ObjectId library_card(Player player, int depth) const;
  /// The cards of that player's deck that are somewhere unknown in their hand or library.
  [[nodiscard]] ObjectSet unseen(Player player) const;

  [[nodiscard]] const ObjectSet& permanents(Player player) const { return of(player).permanents; }
  [[nodiscard]] const ObjectSet& graveyard(Player player) const { return of(player).graveyard; }
  [[nodiscard]] const ObjectSet& exile() const { return state_->exile; }
  [[nodiscard]] const ObjectSet& creatures() const { return state_->creatures; }
  [[nodiscard]] const ObjectSet& lands() const { return state_->lands; }
  [[nodiscard]] const ObjectSet& auras() const { return state_->auras; }
  [[nodiscard]] const ObjectSet& mana_sources() const { return state_->mana_sources; }
  /// Mana sources that make that colour, and those that make more than one mana.
  [[nodiscard]] const ObjectSet& sources_of(int color) const { return state_->makes[color]; }
  [[nodiscard]] const ObjectSet& rich_sources() const { return state_->rich_sources; }
  /// Cards with an ability that is activated from the graveyard, wherever they are.
  [[nodiscard]] const ObjectSet& graveyard_actors() const { return state_->graveyard_actors; }
  /// Permanents with an activated ability other than plain mana.
  [[nodiscard]] const ObjectSet& actors() const { return state_->actors; }
  /// Permanents with a triggered ability.
  [[nodiscard]] const ObjectSet& listeners() const { return state_->listeners; }
  /// The events that those abilities watch.
  [[nodiscard]] EventMask watched() const { return state_->watched; }
  [[nodiscard]] const ObjectSet& skips_untap() const { return state_->skips_untap; }
  [[nodiscard]] const ObjectSet& tapped() const { return state_->tapped; }
  [[nodiscard]] const ObjectSet& sick() const { return state_->sick; }
  [[nodiscard]] const ObjectSet& attacking() const { return state_->attacking; }
  [[nodiscard]] const ObjectSet& blocking() const { return state_->blocking; }
  [[nodiscard]] const ObjectSet& blocked() const { return state_->blocked; }
  /// Those that have attacked this turn.
  [[nodiscard]] const ObjectSet& attacked() const { return state_->attacked; }
  [[nodiscard]] const ObjectSet& damaged() const { return state_->damaged; }

  /// During an Attack or Block decision: the creatures declared so far (a blocker's Object::blocks
  /// is already set), and those still to be asked, the subject included.
  [[nodiscard]] const ObjectSet& declared() const { return state_->declared; }
  [[nodiscard]] const ObjectSet& to_ask() const { return state_->to_ask; }
  /// During a Damage decision: the points that `blocker` has been assigned, and those left.
  [[nodiscard]] int assigned_to(ObjectId blocker) const;
  [[nodiscard]] int damage_to_assign() const { return state_->counter; }

  /// Which card an id is. Deck lists are open, so this gives nothing away.
  [[nodiscard]] CardId card_id(ObjectId id) const { return state_->objects[id].card; }
  [[nodiscard]] const Card& card(ObjectId id) const { return state_->card(id); }
  [[nodiscard]] Player owner(ObjectId id) const { return state_->objects[id].owner; }
  /// Zone::Library for any unseen card.
  [[nodiscard]] Zone zone(ObjectId id) const;
  /// The current state of a permanent or spell, or the last known state of one that is gone.
  [[nodiscard]] const Object& object(ObjectId id) const {
    assert(state_->objects[id].zone != Zone::Hand && state_->objects[id].zone != Zone::Library);
    return state_->objects[id];
  }

  [[nodiscard]] std::span<const Counters> counters() const {
    return {state_->counters.begin(), state_->counters.size()};
  }
  /// Those of a permanent, or the printed ones of a card elsewhere.
  [[nodiscard]] Traits traits(ObjectId id) const { return state_->objects[id].traits; }
  /// Equal for two permanents if they have the same keywords without a bit.
  [[nodiscard]] std::uint32_t keyword_bits(ObjectId id) const {
    return state_->objects[id].keywords;
  }
  /// Calls `visit(keyword, gained)` where a permanent's keywords without a bit aren't as printed.
  void for_each_changed_keyword(ObjectId id, auto visit) const {
    for (const KeywordId keyword : state_->keyword_slots) {
      const bool has = rules::has_keyword(*state_, object(id), keyword);
      if (has != (std::ranges::count(card(id).keywords, keyword) > 0)) visit(keyword, has);
    }
  }

  /// Bottom first, without the triggers that wait to be put on it.
  [[nodiscard]] std::span<const StackEntry> stack() const {
    return {state_->stack.begin(), state_->stack_size()};
  }
  /// The one that an option of a Trigger decision stands for.
  [[nodiscard]] const StackEntry& waiting_trigger(const Option& option) const {
    return state_->stack[state_->stack_size() + option.value];
  }
  [[nodiscard]] std::span<const Effect> effects() const {
    return {state_->effects.begin(), state_->effects.size()};
  }

  [[nodiscard]] bool has_effect(Op op) const { return rules::is_present(*state_, op); }
  /// Whether a continuous effect picks its objects by a filter, or counts something in the game.
  [[nodiscard]] bool has_open_effects() const {
    return state_->wide_effects || state_->varying_effects;
  }
  /// The spell or ability being announced or resolved, or null. It is not in `stack`. Its `ability`
  /// is the first mode until one is chosen. During a Bid, its `that_many` is the high bid.
  [[nodiscard]] const StackEntry* in_progress() const;
  /// The instruction that is resolving, or kNoInstruction.
  [[nodiscard]] InstructionId current_instruction() const;
  /// The known cards that it has picked so far.
  [[nodiscard]] ObjectSet chosen() const;

  /// The ability that an Activate option's `value` stands for, or kNoAbility.
  [[nodiscard]] AbilityId activated_ability(ObjectId id, int number) const;
  /// Whether the creature could attack in its controller's turn if it were untapped and not sick.
  [[nodiscard]] bool could_attack(ObjectId creature) const;
  /// Whether evasion and restrictions let `blocker` block `attacker`, tapped or not. Menace and
  /// other limits on the number of blockers are not considered.
  [[nodiscard]] bool could_block(ObjectId blocker, ObjectId attacker) const {
    return rules::may_block(*state_, blocker, attacker);
  }
  /// The points of combat damage that shields would stop; kLargestNumber for any amount. With
  /// kNoObject at one end, only the shields count that don't care about that end.
  [[nodiscard]] int shield_points(ObjectId source, ObjectId recipient) const;
  /// The mana in the player's pool and from their ready plain sources.
  [[nodiscard]] int mana_available(Player player) const;
  [[nodiscard]] bool can_pay(Player player, const ManaCost& cost) const;
  /// How much mana a source gives for a tap.
  [[nodiscard]] int mana_yield(ObjectId id) const;
  /// What it costs this player to cast a card, with cost changes and with X as 0.
  [[nodiscard]] ManaCost casting_cost(ObjectId card) const;

  /// An entry for asking what `ability` of `source` would do under `controller`. Fill in its
  /// targets and X as needed.
  [[nodiscard]] StackEntry sketch(AbilityId ability, ObjectId source, Player controller) const;
  /// The players and known objects that a selector names for `entry`.
  [[nodiscard]] ObjectSet select(const Selector& selector, const StackEntry& entry) const;
  /// An amount's present value for `entry`. Of hidden cards, only plain counts are counted.
  [[nodiscard]] int evaluate(const Amount& amount, const StackEntry& entry) const;
  [[nodiscard]] ObjectSet legal_targets(const TargetSpec& spec, const StackEntry& entry) const;

  /// A whole game that this player can't tell from the real one: unseen cards are dealt anew to the
  /// unknown places, and the random stream is new. The player must be the one to decide.
  [[nodiscard]] Game sample(Random& random) const;

  /// A hash of all that the view shows.
  [[nodiscard]] std::uint64_t fingerprint() const;

 private:
  friend class Sampler;
  friend class Trial;

  [[nodiscard]] const PlayerState& of(Player player) const { return state_->players[player]; }
  [[nodiscard]] const Frame* current_frame() const;
  [[nodiscard]] ObjectSet hidden() const { return unseen(0) | unseen(1); }

  const State* state_;
  Player me_;
};

inline View Game::view() const {
  return {state_, state_.decision.player};
}

}  // namespace manamill
