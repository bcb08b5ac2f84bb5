#include "engine/rules/targets.hpp"

#include <algorithm>
#include <numeric>

#include "engine/rules/asking.hpp"
#include "engine/rules/selecting.hpp"

namespace manamill::rules {
namespace {

ObjectSet player_targets(const TargetSpec& spec, Player you) {
  if (spec.players == TargetSpec::Players::None) return {};
  const ObjectSet opponent = ObjectSet::of(other(you));
  return spec.players == TargetSpec::Players::Any ? opponent | ObjectSet::of(you) : opponent;
}

bool is_targetable(const State& state, const StackEntry& entry, ObjectId id) {
  if (!entry.is_spell) return true;
  if (id == entry.source) return false;  // Rule 115.5.
  return !has_any(state.objects[id].traits, trait::kSpellProof) || !state.on_battlefield(id);
}

ObjectSet without_untargetable(const State& state, const StackEntry& entry, ObjectSet objects) {
  for (const ObjectId id : objects) {
    if (!is_targetable(state, entry, id)) objects.remove(id);
  }
  return objects;
}

bool is_legal_target(const State& state, const TargetSpec& spec, const StackEntry& entry,
                     ObjectId id) {
  if (is_player(id)) return player_targets(spec, entry.controller).has(id);
  const Filter& filter = state.pool->filter(spec.filter);
  if (filter.greatest) return legal_targets(state, spec, entry).has(id);
  const bool fit = filter.is_plain() ? fits(state, filter, state.objects[id], entry.controller)
                                     : passes(state, spec.filter, Scope(entry), id);
  return fit && is_targetable(state, entry, id);
}

/// Frame::counter is the spec being filled.
bool pick_targets(State& state, const Ability& ability) {
  Frame& frame = state.frame;
  StackEntry& entry = frame.entry;
  while (static_cast<std::size_t>(frame.counter) < ability.targets.size()) {
    const TargetSpec& spec = ability.targets[frame.counter];
    const int taken = entry.target_count - frame.counter;
    const std::optional<Option> target =
        ask(state, entry.controller, DecisionKind::Target, entry.source, [&] {
          ObjectSet left = legal_targets(state, spec, entry);
          for (int slot = frame.counter; slot < entry.target_count; ++slot) {
            left.remove(entry.targets[slot]);
          }
          if (taken >= spec.least) offer(state, {Verb::No});
          offer_objects(state, left);
        });
    if (!target) return false;
    if (target->verb == Verb::Pick) entry.targets[entry.target_count++] = target->object;
    if (target->verb == Verb::No || taken + 1 == spec.most) ++frame.counter;
  }
  return true;
}

/// Each target gets at least 1 (rule 601.2d).
bool divide(State& state, const Ability& ability) {
  StackEntry& entry = state.frame.entry;
  for (int slot = static_cast<int>(ability.targets.size()) - 1; slot < entry.target_count; ++slot) {
    if (entry.shares[slot] != 0) continue;
    const int later = entry.target_count - slot - 1;
    const int most = ability.targets.back().divided - later -
                     std::accumulate(entry.shares.begin(), entry.shares.end(), 0);
    const std::optional<int> share = ask_number(state, entry.controller, DecisionKind::Divide,
                                                entry.targets[slot], later == 0 ? most : 1, most);
    if (!share) return false;
    entry.shares[slot] = static_cast<std::uint8_t>(*share);
  }
  return true;
}

}  // namespace

ObjectSet legal_targets(const State& state, const TargetSpec& spec, const StackEntry& entry) {
  const ObjectSet players = player_targets(spec, entry.controller);
  if (!spec.objects) return players;
  return players | without_untargetable(state, entry, matching(state, spec.filter, Scope(entry)));
}

bool can_target(const State& state, const StackEntry& entry) {
  const auto& specs = state.pool->ability(entry.ability).targets;
  return std::all_of(specs.begin(), specs.end(), [&](const TargetSpec& spec) {
    if (spec.least == 0 || spec.players != TargetSpec::Players::None) return true;
    const Filter& filter = state.pool->filter(spec.filter);
    if ((filter.all.status & status::kAttacking) != 0 && state.attacking.empty()) return false;
    const ObjectSet among = candidates(state, filter, entry.controller);
    if (!filter.is_plain())
      return without_untargetable(state, entry, passing(state, filter, Scope(entry), among)).any();
    return std::ranges::any_of(among, [&](ObjectId id) {
      return fits(state, filter, state.objects[id], entry.controller) &&
             is_targetable(state, entry, id);
    });
  });
}

bool choose_targets(State& state) {
  const Ability& ability = state.pool->ability(state.frame.entry.ability);
  if (ability.targets.empty()) return true;
  if (!pick_targets(state, ability)) return false;
  if (ability.targets.back().divided != 0 && !divide(state, ability)) return false;
  state.frame.counter = 0;
  return true;
}

bool recheck_targets(const State& state, StackEntry& entry) {
  const auto& specs = state.pool->ability(entry.ability).targets;
  bool any_left = entry.target_count == 0;
  for (std::size_t slot = 0; slot < entry.target_count; ++slot) {
    const TargetSpec& spec = specs[std::min(slot, specs.size() - 1)];
    if (is_legal_target(state, spec, entry, entry.targets[slot])) {
      any_left = true;
    } else {
      entry.targets[slot] = kNoObject;
    }
  }
  return any_left;
}

}  // namespace manamill::rules
