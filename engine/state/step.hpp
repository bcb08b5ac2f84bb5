#pragma once

#include <cstdint>
#include <string_view>

#include "engine/core/enum_table.hpp"

namespace manamill {

enum class Step : std::uint8_t {
  Untap,
  Upkeep,
  Draw,
  Main1,
  BeginCombat,
  Attackers,
  Blockers,
  FirstStrikeDamage,
  CombatDamage,
  EndCombat,
  Main2,  ///< Any main phase after a combat.
  End,
  Cleanup,
  Count,
};

struct StepRow {
  Step value;
  std::uint8_t place;  ///< In the order of a turn (rule 500.1).
  Step next;  ///< If none is skipped or added. A cleanup step with priority is repeated (rule
              ///< 514.3a).
  std::string_view name;  ///< In files. It never changes.
  std::string_view words;
};

inline constexpr EnumTable<StepRow> kSteps{
    {Step::Untap, 0, Step::Upkeep, "untap", "untap step"},
    {Step::Upkeep, 1, Step::Draw, "upkeep", "upkeep"},
    {Step::Draw, 2, Step::Main1, "draw", "draw step"},
    {Step::Main1, 3, Step::BeginCombat, "main1", "first main phase"},
    {Step::BeginCombat, 4, Step::Attackers, "begin_combat", "beginning of combat"},
    {Step::Attackers, 5, Step::Blockers, "attackers", "declare attackers"},
    {Step::Blockers, 6, Step::FirstStrikeDamage, "blockers", "declare blockers"},
    {Step::FirstStrikeDamage, 7, Step::CombatDamage, "first_strike_damage", "first-strike damage"},
    {Step::CombatDamage, 8, Step::EndCombat, "combat_damage", "combat damage"},
    {Step::EndCombat, 9, Step::Main2, "end_combat", "end of combat"},
    {Step::Main2, 10, Step::End, "main2", "second main phase"},
    {Step::End, 11, Step::Cleanup, "end", "end step"},
    {Step::Cleanup, 12, Step::Cleanup, "cleanup", "cleanup"},
};

constexpr bool comes_before(Step earlier, Step later) {
  return kSteps[earlier].place < kSteps[later].place;
}

constexpr std::string_view name_of(Step step) {
  return kSteps[step].name;
}

}  // namespace manamill
