// The words for the values of traits.hpp, mana.hpp and program.hpp.

#include <fmt/core.h>

#include <array>

#include "engine/cards/program.hpp"
#include "engine/core/enum_names.hpp"
#include "engine/core/spelling.hpp"

namespace manamill {
namespace {

constexpr auto kTraitNames = std::to_array<std::string_view>({"white",
                                                              "blue",
                                                              "black",
                                                              "red",
                                                              "green",
                                                              "Plains",
                                                              "Island",
                                                              "Swamp",
                                                              "Mountain",
                                                              "Forest",
                                                              "plainswalk",
                                                              "islandwalk",
                                                              "swampwalk",
                                                              "mountainwalk",
                                                              "forestwalk",
                                                              "artifact",
                                                              "creature",
                                                              "enchantment",
                                                              "instant",
                                                              "land",
                                                              "sorcery",
                                                              "basic",
                                                              "token",
                                                              "flying",
                                                              "reach",
                                                              "first-strike",
                                                              "vigilance",
                                                              "haste",
                                                              "defender",
                                                              "fear",
                                                              "menace",
                                                              "no-attack",
                                                              "no-block",
                                                              "unblockable",
                                                              "one-blocker",
                                                              "lure",
                                                              "ignores-defender",
                                                              "no-untap",
                                                              "may-stay-tapped",
                                                              "no-activation",
                                                              "spell-proof",
                                                              "enters-tapped"});
static_assert(kTraitNames.size() == trait::kNamedCount);

}  // namespace

std::string_view trait_name(int bit) {
  return kTraitNames.at(bit);
}

Traits find_trait(std::string_view word) {
  for (unsigned bit = 0; bit < kTraitNames.size(); ++bit) {
    const std::string_view name = kTraitNames[bit];
    if (name.size() == word.size() && fold_name(name) == fold_name(word)) return Traits{1} << bit;
  }
  return 0;
}

std::string to_string(const ManaCost& cost) {
  std::string text;
  for (int count = 0; count < cost.x_count; ++count) text += "{X}";
  if (cost.generic > 0 || cost.total() + cost.x_count == 0) {
    text += fmt::format("{{{}}}", cost.generic);
  }
  for (int color = 0; color < kColorCount; ++color) {
    for (int count = 0; count < cost.pips[color]; ++count) {
      text += fmt::format("{{{}}}", kManaLetters[color]);
    }
  }
  return text;
}

std::string_view name_of(Op op) {
  static constexpr auto kNames = enum_names<Op>({"jump",
                                                 "if_any",
                                                 "if_matches",
                                                 "if_at_most",
                                                 "if_coin",
                                                 "may",
                                                 "first_player",
                                                 "next_player",
                                                 "choose",
                                                 "choose_source",
                                                 "choose_land_type",
                                                 "mark",
                                                 "look",
                                                 "reveal",
                                                 "reveal_until",
                                                 "deal",
                                                 "destroy",
                                                 "sacrifice",
                                                 "discard",
                                                 "put",
                                                 "counter",
                                                 "retarget",
                                                 "tap",
                                                 "untap",
                                                 "tap_or_untap",
                                                 "skip_untap",
                                                 "regenerate",
                                                 "create",
                                                 "exchange_control",
                                                 "auction",
                                                 "draw",
                                                 "draw_anyway",
                                                 "shuffle",
                                                 "gain_life",
                                                 "lose_life",
                                                 "exchange_life",
                                                 "pay_life",
                                                 "pay_mana",
                                                 "pay_cost_of",
                                                 "add_mana",
                                                 "lose_mana",
                                                 "lose_game",
                                                 "extra_turn",
                                                 "extra_combat",
                                                 "control",
                                                 "set_land_type",
                                                 "add_types",
                                                 "set_color",
                                                 "gain",
                                                 "lose",
                                                 "set_size",
                                                 "pump",
                                                 "restrict",
                                                 "grant_ability",
                                                 "cant_be_blocked_by",
                                                 "cant_block",
                                                 "attack_only_if",
                                                 "extra_mana",
                                                 "cost_more",
                                                 "spend_as_any",
                                                 "extra_lands",
                                                 "may_play",
                                                 "open_hand",
                                                 "reveal_first_draw",
                                                 "divert",
                                                 "replace_draw",
                                                 "prevent",
                                                 "redirect",
                                                 "delay"});
  return kNames[op];
}

std::string_view name_of(Ref ref) {
  static constexpr auto kNames = enum_names<Ref>(
      {"none", "you",       "opponent", "each_player", "that_player",   "other_player", "they",
       "this", "enchanted", "that",     "that_card",   "target",        "chosen",       "seen",
       "rest", "marked",    "each",     "top",         "controller_of", "owner_of"});
  return kNames[ref];
}

std::string_view name_of(Quantity quantity) {
  static constexpr auto kNames =
      enum_names<Quantity>({"constant", "x", "that_many", "share", "count_of", "power_of",
                            "toughness_of", "half_life", "life_gap"});
  return kNames[quantity];
}

std::string_view name_of(Place place) {
  static constexpr auto kNames = enum_names<Place>(
      {"graveyard", "hand", "battlefield", "exile", "top", "bottom", "top_or_bottom", "library"});
  return kNames[place];
}

std::string_view name_of(Event event) {
  static constexpr auto kNames = enum_names<Event>(
      {"enters", "dies", "leaves", "becomes_tapped", "tapped_for_mana", "cast", "attacks", "blocks",
       "becomes_blocked", "meets", "deals_damage", "damages_player", "first_draw", "upkeep",
       "draw_step", "end_of_combat", "end_step"});
  return kNames[event];
}

std::string_view name_of(AbilityKind kind) {
  static constexpr auto kNames =
      enum_names<AbilityKind>({"spell", "activated", "mana", "triggered", "static", "replacement"});
  return kNames[kind];
}

}  // namespace manamill
