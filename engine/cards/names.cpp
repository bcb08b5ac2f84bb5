// The words for the values of traits.hpp, keywords.hpp and mana.hpp.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "engine/cards/keywords.hpp"
#include "engine/cards/mana.hpp"
#include "engine/core/spelling.hpp"

namespace manamill {
namespace {

constexpr auto kTraitNames = [] {
  std::array<std::string_view, trait::kNamedCount> names{
      "white", "blue", "black", "red", "green", "Plains", "Island", "Swamp", "Mountain", "Forest"};
  const auto name = [&names](Traits bit, std::string_view word) {
    if (bit != 0) names.at(std::countr_zero(bit)) = word;
  };
  name(trait::kArtifact, "artifact");
  name(trait::kCreature, "creature");
  name(trait::kEnchantment, "enchantment");
  name(trait::kInstant, "instant");
  name(trait::kLand, "land");
  name(trait::kSorcery, "sorcery");
  name(trait::kBasic, "basic");
  name(trait::kToken, "token");
  for (const KeywordRow& row : kKeywordRows) name(row.bit, row.name);
  return names;
}();
static_assert(std::ranges::count(kTraitNames, std::string_view()) == 0);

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

KeywordId find_keyword(std::string_view word) {
  for (std::size_t id = 0; id < kKeywordRows.size(); ++id) {
    if (kKeywordRows[id].bit == 0 && kKeywordRows[id].name == word) return id;
  }
  return kNoKeyword;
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

}  // namespace manamill
