// The two things that must depend on a view alone: a game sampled from it, and its hash.

#include <span>

#include "engine/effects/choices.hpp"
#include "engine/game/view.hpp"

namespace manamill {
namespace {

/// Deals the owner's `unseen` cards anew. They start in id order, so where they were can't matter.
/// The rival keeps knowing the same places, whatever now lies there.
void redeal(State& state, Player owner, const ObjectSet& unseen, ObjectSet& rival_knows,
            Random& random) {
  decltype(PlayerState::library) cards;
  for (const ObjectId id : unseen) cards.push_back(id);
  random.shuffle(std::span(cards.begin(), cards.size()));

  PlayerState& player = state.players[owner];
  const ObjectSet known_before = rival_knows;
  const int in_hand = (player.hand & unseen).size();
  player.hand -= unseen;
  rival_knows -= unseen;
  const ObjectId* next = cards.begin();
  for (; next != cards.begin() + in_hand; ++next) {
    player.hand.add(*next);
    rival_knows.add(*next);
    state.objects[*next].zone = Zone::Hand;
  }
  for (ObjectId& place : player.library) {
    if (!unseen.has(place)) continue;
    if (known_before.has(place)) rival_knows.add(*next);
    place = *next++;
    state.objects[place].zone = Zone::Library;
  }
}

class Hash {
 public:
  template <class... Numbers>
  void add(Numbers... numbers) {
    ((value_ = mix(value_, static_cast<std::uint64_t>(numbers))), ...);
  }
  void add_set(const ObjectSet& set) {
    for (const ObjectId id : set) add(id);
    add(kNoObject);
  }
  void add_entry(const StackEntry& entry) {
    add(entry.ability, entry.source, entry.controller, entry.host, entry.that, entry.that_card,
        entry.that_player, entry.x, entry.that_many);
    for (std::size_t slot = 0; slot < entry.target_count; ++slot) {
      add(entry.targets[slot], entry.shares[slot]);
    }
  }
  [[nodiscard]] std::uint64_t value() const { return value_; }

 private:
  std::uint64_t value_ = 0;
};

}  // namespace

Game View::sample(Random& random) const {
  Game game(*state_);
  State& state = game.state_;
  const std::array<ObjectSet, kPlayers> cards{unseen(0), unseen(1)};
  for (Player owner = 0; owner < kPlayers; ++owner) {
    redeal(state, owner, cards[owner], state.players[opponent()].knows, random);
    state.players[owner].known_options.clear();
  }
  state.random = Random(random.next());
  state.history = {};

  // A search is the one choice among unseen cards, and those stay in their library.
  const InstructionId current = current_instruction();
  if (current != kNoInstruction && rules::is_search(state, pool().instruction(current)) &&
      state.decision.kind == DecisionKind::Choose) {
    return game;
  }
  for (Frame* frame : {&state.frame, &state.draw_frame}) {
    for (ObjectSet* set :
         {&frame->chosen, &frame->seen, &frame->marked, &frame->moved, &frame->work}) {
      *set -= cards[0] | cards[1];
    }
  }
  return game;
}

std::uint64_t View::fingerprint() const {
  const State& state = *state_;
  Hash hash;
  hash.add(me_, turn(), step(), active(), state.priority, state.passes, state.combats_left,
           state.counter, state.actions, state.outcome);
  for (Player player = 0; player < kPlayers; ++player) {
    hash.add(life(player), hand_size(player), library_size(player), mulligans(player),
             lands_played(player));
    for (const int amount : mana_pool(player)) hash.add(amount);
    for (int depth = 0; depth < library_size(player); ++depth)
      hash.add(library_card(player, depth));
    for (const ObjectSet& set : {hand(player), graveyard(player), permanents(player)})
      hash.add_set(set);
  }
  for (const ObjectSet& set :
       {exile(), tapped(), sick(), attacking(), blocking(), blocked(), damaged(), declared(),
        to_ask(), chosen(), state.attacked, state.used_once, state.skips_untap}) {
    hash.add_set(set);
  }
  for (const ObjectId id : state.battlefield() | state.spells) {
    const Object& one = object(id);
    hash.add(one.card, one.traits, one.power, one.toughness, one.damage, one.host, one.blocks,
             one.regenerations, one.choice);
  }
  for (const StackEntry& entry : state.stack) hash.add_entry(entry);
  if (in_progress() != nullptr) hash.add_entry(*in_progress());
  for (const Effect& effect : effects()) {
    hash.add(effect.instruction, effect.source, effect.object, effect.from, effect.controller,
             effect.amount, effect.second);
  }
  for (const Player player : state.extra_turns) hash.add(player);
  if (state.decision.player == me_) {
    hash.add(state.decision.kind, state.decision.subject);
    for (const Option& option : state.decision.options)
      hash.add(option.verb, option.object, option.value);
  }
  return hash.value();
}

}  // namespace manamill
