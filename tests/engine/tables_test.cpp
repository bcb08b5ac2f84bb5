// Stored games and models hold these codes and names. A later release may only add to them.

#include <gmock/gmock.h>

#include <set>
#include <sstream>

#include "engine/state/state.hpp"

namespace manamill {
namespace {

std::vector<std::string> words_in(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

/// `released` has the names in the order of their codes, from 0.
template <class Row>
void expect_codes(const EnumTable<Row>& table, const std::string& released) {
  int code = 0;
  for (const std::string& name : words_in(released)) {
    ASSERT_NE(table.find(name), nullptr) << name;
    EXPECT_EQ(table.find(name)->code, code++) << name;
  }
  std::set<std::size_t> codes;
  for (const Row& row : table) codes.insert(row.code);
  EXPECT_EQ(codes.size(), EnumTable<Row>::kSize);
  EXPECT_EQ(*codes.rbegin() + 1, codes.size());
}

void expect_names(const std::vector<std::string>& names, const std::string& released) {
  EXPECT_THAT(names, testing::IsSupersetOf(words_in(released)));
  EXPECT_EQ(std::set(names.begin(), names.end()).size(), names.size());
}

TEST(WireCodes, AreThoseOfTheFirstRelease) {
  expect_codes(kDecisionKinds,
               "mulligan bottom priority mode x target divide cost mana spend color attack block "
               "damage discard untap trigger replacement shielded may choose source order side "
               "tap_or_untap land_type shape draw_count bid");
  expect_codes(kVerbs, "pass play cast activate tap pick number yes no");
  expect_codes(kOutcomes, "ongoing seat-0-wins seat-1-wins draw capped");
  expect_codes(kPlaces, "graveyard hand battlefield exile top bottom top_or_bottom library");
}

TEST(WireCodes, OfInstructionsAreTheirNames) {
  expect_names(
      kOps.names(),
      "jump if_any if_matches if_at_most if_coin may first_player next_player choose choose_source "
      "choose_land_type mark look reveal reveal_until deal destroy sacrifice discard put counter "
      "retarget tap untap tap_or_untap skip_untap regenerate create exchange_control auction draw "
      "draw_anyway shuffle gain_life lose_life exchange_life pay_life pay_mana pay_cost_of "
      "add_mana lose_mana lose_game extra_turn extra_combat control set_land_type add_types "
      "set_color gain lose set_size pump restrict grant_ability cant_be_blocked_by cant_block "
      "attack_only_if extra_mana cost_more spend_as_any extra_lands may_play open_hand "
      "reveal_first_draw divert replace_draw prevent redirect delay place_counters "
      "remove_counters");
}

TEST(WireCodes, OfKeywordsAreTheirNames) {
  std::vector<std::string> names;
  names.reserve(kKeywordRows.size());
  for (const KeywordRow& row : kKeywordRows) names.emplace_back(row.name);
  expect_names(names,
               "plainswalk islandwalk swampwalk mountainwalk forestwalk flying reach first-strike "
               "vigilance haste defender fear menace no-attack no-block unblockable one-blocker "
               "lure ignores-defender no-untap may-stay-tapped no-activation spell-proof "
               "enters-tapped horsemanship shadow");
}

}  // namespace
}  // namespace manamill
