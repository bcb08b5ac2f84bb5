#pragma once

// What a list of cards looks like from afar: its colours, its curve and its lands.

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/cards/card_pool.hpp"

namespace manamill::evolution {

inline constexpr ManaMask kAllColors = trait::kColors;

/// How many copies there are of each card.
using CardCounts = std::map<CardId, int>;

[[nodiscard]] CardCounts count_cards(std::span<const CardId> cards);
[[nodiscard]] std::vector<CardId> spell_out(const CardCounts& counts);
/// Each card once.
[[nodiscard]] std::vector<CardId> kinds_in(const CardCounts& counts);
[[nodiscard]] int copies_in(const CardCounts& counts, CardId card);
[[nodiscard]] int total_of(const CardCounts& counts);

[[nodiscard]] constexpr bool is_land(const Card& card) {
  return has_any(card.traits, trait::kLand);
}

[[nodiscard]] constexpr bool is_basic_land(const Card& card) {
  return is_land(card) && has_any(card.traits, trait::kBasic);
}

/// The colours that a permanent gives for a tap.
[[nodiscard]] ManaMask colors_made(const Card& card);

/// Whether a card has a place in a deck of these colours: they pay for a spell, and a land makes
/// one of them or no colour at all.
[[nodiscard]] bool suits(const Card& card, ManaMask colors);

struct Profile {
  ManaMask colors = 0;  ///< Those in the mana costs of its spells.
  int lands = 0;
  double mean_mana_value = 0;  ///< Of its spells, with each X as 2.
};

[[nodiscard]] Profile profile_of(const CardPool& pool, std::span<const CardId> cards);

/// Such as "WU", or "C" for no colour.
[[nodiscard]] std::string color_letters(ManaMask colors);

/// Reads letters of WUBRG in any order and case, or "C" for no colour. Throws Error.
[[nodiscard]] ManaMask parse_colors(std::string_view letters);

}  // namespace manamill::evolution
