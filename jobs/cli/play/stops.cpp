#include "jobs/cli/play/stops.hpp"

#include <algorithm>

namespace manamill::playing {
namespace {

/// Null unless the option activates one.
const Ability* ability_offered(const View& view, const Option& option) {
  if (option.verb != Verb::Activate) return nullptr;
  return &view.pool().ability(view.activated_ability(option.object, option.value));
}

/// A source such as Blood Pet is on offer all game, but its mana is of use only with a spell.
bool has_only_idle_mana(const View& view) {
  const auto is_idle = [&](const Option& option) {
    const Ability* ability = ability_offered(view, option);
    return option.verb == Verb::Pass || (ability != nullptr && ability->kind == AbilityKind::Mana);
  };
  const auto is_instant = [&](ObjectId id) {
    return has_any(view.card(id).traits, trait::kInstant);
  };
  return std::ranges::all_of(view.decision().options, is_idle) &&
         std::ranges::none_of(view.hand(view.me()), is_instant);
}

bool has_upkeep_ability(const View& view) {
  return std::ranges::any_of(view.decision().options, [&](const Option& option) {
    const Ability* ability = ability_offered(view, option);
    return ability != nullptr && ability->timing == Timing::YourUpkeep;
  });
}

}  // namespace

bool faces_a_play(const View& view) {
  return !view.stack().empty() && view.stack().back().controller != view.me();
}

bool is_usual_stop(const View& view) {
  const bool my_turn = view.active() == view.me();
  const Step step = view.step();
  if (!is_empty(view.mana_pool(view.me()))) return true;
  if (view.stack().empty() && my_turn && (step == Step::Main1 || step == Step::Main2)) return true;
  if (has_only_idle_mana(view)) return false;
  if (!view.stack().empty()) return faces_a_play(view);
  if (step == Step::Upkeep) return has_upkeep_ability(view);
  if (step == Step::Blockers) return view.attacking().any();
  return !my_turn && (step == Step::End || (step == Step::Attackers && view.attacking().any()));
}

}  // namespace manamill::playing
