#pragma once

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

/// Adds the block's card to the tables, with its facts but no abilities yet.
CardId declare_card(CardTables& tables, const Block& block);

/// Adds the cards and tokens of `files`, which may refer to one another.
void compile_files(CardTables& tables, std::span<const SourceFile> files);

}  // namespace manamill::language
