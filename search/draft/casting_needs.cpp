#include "search/draft/casting_needs.hpp"

#include <algorithm>
#include <charconv>

namespace manamill {
namespace {

/// Takes what stands between braces: "2", "X", "W", "W/U", "2/W" or "W/P" (rule 107.4).
void add_mana_symbol(std::string_view symbol, CastingNeeds& needs) {
  constexpr int kUsualX = 2;
  std::uint8_t generic = 0;
  if (std::from_chars(symbol.data(), symbol.data() + symbol.size(), generic).ec == std::errc{}) {
    needs.mana_value += generic;
    return;
  }
  needs.mana_value += symbol == "X" ? kUsualX : 1;
  unsigned colors = 0;
  for (unsigned color = 0; color < kColorCount; ++color) {
    if (symbol.find(kManaLetters[color]) != std::string_view::npos) colors |= 1U << color;
  }
  if (colors != 0 && !symbol.ends_with('P')) needs.symbols.push_back(static_cast<ManaMask>(colors));
}

}  // namespace

bool CastingNeeds::met_by(ManaMask colors) const {
  return std::ranges::all_of(symbols, [&](ManaMask symbol) { return (symbol & colors) != 0; });
}

CastingNeeds casting_needs(const SetCard& card) {
  CastingNeeds needs;
  const std::string_view cost = card.mana_cost;
  for (std::size_t open = cost.find('{'); open < cost.size(); open = cost.find('{', open + 1)) {
    add_mana_symbol(cost.substr(open + 1, cost.find('}', open) - open - 1), needs);
  }
  if (cost.find('{') != std::string_view::npos) return needs;
  needs.mana_value = 3;
  for (unsigned color = 1; color <= trait::kGreen; color <<= 1U) {
    if ((card.identity & color) != 0) needs.symbols.push_back(static_cast<ManaMask>(color));
  }
  return needs;
}

}  // namespace manamill
