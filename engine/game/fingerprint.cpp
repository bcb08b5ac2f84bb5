#include "engine/game/view.hpp"

namespace manamill {
namespace {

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
    hash.add(one.card, one.traits, one.keywords, one.power, one.toughness, one.damage, one.host,
             one.blocks, one.regenerations, one.choice);
  }
  for (const Counters& some : counters()) hash.add(some.object, some.kind, some.count);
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
