#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "engine/cards/card_pool.hpp"
#include "engine/language/words.hpp"

namespace manamill::language {

/// A `card` or `token` block of a file. It points into the file's text.
struct Block {
  std::string_view file;
  Line name;
  bool is_token = false;
  std::vector<std::vector<Line>> entries;  ///< Each fact or ability, with its continuation lines.
};

[[nodiscard]] std::vector<Block> split_into_blocks(const SourceFile& file);

/// Whether the entry is a fact (cost, type, size, rarity, colors) rather than an ability.
[[nodiscard]] bool is_fact(const std::vector<Line>& entry);

/// Tables with the entries whose ids are fixed: no subtype, any permanent, the five land abilities.
[[nodiscard]] CardTables starting_tables();

/// Adds the block's card to the tables, with its facts but no abilities yet.
CardId declare_card(CardTables& tables, const Block& block);

/// What a card's abilities may name beyond the card itself.
struct Surroundings {
  /// The id that the token of that name has, or will have once it is declared.
  std::function<std::optional<CardId>(std::string_view name)> find_token;
  /// Whether a word with a capital letter is a subtype even if no card in the tables has it.
  bool any_subtype = false;
};

void define_abilities(CardTables& tables, const Block& block, CardId id,
                      const Surroundings& around);

/// The block without its comments, as text that gives the same block again.
[[nodiscard]] std::string text_of(const Block& block);

}  // namespace manamill::language
