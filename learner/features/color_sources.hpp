#pragma once

#include <algorithm>
#include <array>

#include "search/appraisal/board.hpp"

namespace manamill::learning {

/// How many sources there are of each colour. A source of two colours counts for both.
class ColorSources {
 public:
  /// The player's mana sources in play, tapped or not.
  [[nodiscard]] static ColorSources in_play(const View& view) {
    ColorSources color_sources;
    for (const ObjectId id : view.permanents(view.me()) & view.mana_sources()) {
      color_sources.add(view.card(id));
    }
    return color_sources;
  }

  void add(const Card& source) {
    const ManaMask colors = printed_colors(source);
    for (unsigned color = 0; color < kColorCount; ++color) {
      if ((colors >> color & 1U) != 0) ++sources_[color];
    }
  }

  /// How many of a card's coloured symbols lack a source.
  [[nodiscard]] int lack(const Card& card) const {
    int lack = 0;
    for (int color = 0; color < kColorCount; ++color) {
      lack += std::max(card.cost.pips[color] - sources_[color], 0);
    }
    return lack;
  }

 private:
  std::array<int, kColorCount> sources_{};
};

}  // namespace manamill::learning
