#pragma once

// Keywords, one row each. One that the rules ask about all the time has a bit of Traits. Any number
// of others need none: a game lends a slot to each as it first meets it (rules/keywords.hpp).

#include <array>
#include <cstdint>
#include <string_view>

#include "engine/cards/traits.hpp"

namespace manamill {

/// Whether something is good for its subject. Bots start from this; no rule reads it.
enum class Valence : std::uint8_t { Neutral, Helps, Harms };

struct KeywordRow {
  std::string_view name;  ///< Its spelling, and its wire code: card files and models store it.
  Valence valence = Valence::Neutral;
  Traits bit = 0;
  bool is_mark = false;  ///< A change to the rules for an object, rather than an ability.
};

/// A place in kKeywordRows.
using KeywordId = std::uint16_t;
inline constexpr KeywordId kNoKeyword = 0;

inline constexpr auto kKeywordRows = std::to_array<KeywordRow>({
    {},
    {"plainswalk", Valence::Helps, trait::kWhite << trait::kLandwalkShift},
    {"islandwalk", Valence::Helps, trait::kBlue << trait::kLandwalkShift},
    {"swampwalk", Valence::Helps, trait::kBlack << trait::kLandwalkShift},
    {"mountainwalk", Valence::Helps, trait::kRed << trait::kLandwalkShift},
    {"forestwalk", Valence::Helps, trait::kGreen << trait::kLandwalkShift},
    {"flying", Valence::Helps, trait::kFlying},
    {"reach", Valence::Helps, trait::kReach},
    {"first-strike", Valence::Helps, trait::kFirstStrike},
    {"vigilance", Valence::Helps, trait::kVigilance},
    {"haste", Valence::Helps, trait::kHaste},
    {"defender", Valence::Harms, trait::kDefender},
    {"fear", Valence::Helps, trait::kFear},
    {"menace", Valence::Helps, trait::kMenace},
    {"horsemanship", Valence::Helps},
    {"shadow", Valence::Helps},
    {"no-attack", Valence::Harms, trait::kCantAttack, true},
    {"no-block", Valence::Harms, trait::kCantBlock, true},
    {"unblockable", Valence::Helps, trait::kUnblockable, true},
    {"one-blocker", Valence::Helps, trait::kOneBlocker, true},
    {"lure", Valence::Helps, trait::kLure, true},
    {"ignores-defender", Valence::Helps, trait::kIgnoresDefender, true},
    {"no-untap", Valence::Harms, trait::kNoUntap, true},
    {"may-stay-tapped", Valence::Helps, trait::kMayStayTapped, true},
    {"no-activation", Valence::Harms, trait::kNoActivation, true},
    {"spell-proof", Valence::Helps, trait::kSpellProof, true},
    {"enters-tapped", Valence::Harms, trait::kEntersTapped, true},
});

/// For the rules' own use: a misspelt name fails to compile.
consteval KeywordId keyword(std::string_view name) {
  KeywordId id = 0;
  while (kKeywordRows.at(id).name != name) ++id;
  return id;
}

/// The bits of the keywords whose rows are `wanted`.
consteval Traits keyword_bits(auto wanted) {
  Traits bits = 0;
  for (const KeywordRow& row : kKeywordRows) bits |= wanted(row) ? row.bit : 0;
  return bits;
}

namespace trait {
inline constexpr Traits kKeywords = keyword_bits([](auto row) { return !row.is_mark; });
inline constexpr Traits kMarks = keyword_bits([](auto row) { return row.is_mark; });
}  // namespace trait

/// The card language's word for bit `bit`, such as "first-strike" or "Island".
[[nodiscard]] std::string_view trait_name(int bit);

/// The trait of that word in any letter case, or 0.
[[nodiscard]] Traits find_trait(std::string_view word);
/// The keyword of that word, if it is one without a bit; or kNoKeyword. Only lower case counts, so
/// that a new keyword never takes the place of a subtype in someone's cards.
[[nodiscard]] KeywordId find_keyword(std::string_view word);

}  // namespace manamill
