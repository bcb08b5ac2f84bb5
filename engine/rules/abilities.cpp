#include "engine/rules/abilities.hpp"

#include <algorithm>
#include <bit>

#include "engine/rules/lasting.hpp"

namespace manamill::rules {

AbilityList activated_abilities(const State& state, ObjectId id) {
  const Traits traits = state.objects[id].traits;
  AbilityList abilities;
  for (Traits types = (traits & trait::kLandTypes) >> trait::kLandTypeShift; types != 0;
       types &= types - 1) {
    abilities.push_back(CardPool::land_ability(std::countr_zero(types)));
  }
  if (!has_any(traits, trait::kTextLost)) {
    for (const AbilityId ability : state.card(id).activated) abilities.push_back(ability);
  }
  if (!has_any(traits, trait::kGranted)) return abilities;
  for_each_effect_on(state, Op::GrantAbility, id, [&](const Effect& effect) {
    const AbilityId granted = state.instruction(effect).index;
    const bool is_new = std::find(abilities.begin(), abilities.end(), granted) == abilities.end();
    if (is_new && !abilities.full()) abilities.push_back(granted);
  });
  return abilities;
}

}  // namespace manamill::rules
