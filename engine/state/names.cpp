// The words for the values of decision.hpp and state.hpp.

#include "engine/core/enum_names.hpp"
#include "engine/state/state.hpp"

namespace manamill {

std::string_view name_of(DecisionKind kind) {
  static constexpr auto kNames = enum_names<DecisionKind>(
      {"mulligan",     "bottom",    "priority", "mode",       "x",       "target",
       "divide",       "cost",      "mana",     "spend",      "color",   "attack",
       "block",        "damage",    "discard",  "untap",      "trigger", "replacement",
       "shielded",     "may",       "choose",   "source",     "order",   "side",
       "tap_or_untap", "land_type", "shape",    "draw_count", "bid"});
  return kNames[kind];
}

std::string_view name_of(Verb verb) {
  static constexpr auto kNames =
      enum_names<Verb>({"pass", "play", "cast", "activate", "tap", "pick", "number", "yes", "no"});
  return kNames[verb];
}

std::string_view name_of(Step step) {
  static constexpr auto kNames = enum_names<Step>(
      {"untap", "upkeep", "draw", "main1", "begin_combat", "attackers", "blockers",
       "first_strike_damage", "combat_damage", "end_combat", "main2", "end", "cleanup"});
  return kNames[step];
}

}  // namespace manamill
