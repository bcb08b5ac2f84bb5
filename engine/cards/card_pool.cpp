#include "engine/cards/card_pool.hpp"

#include <fmt/core.h>

#include "engine/core/embedded.hpp"
#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "engine/language/card_file.hpp"

namespace manamill {
namespace {

/// Tables with the entries whose ids are fixed: no subtype, any permanent, the five land abilities.
CardTables starting_tables() {
  CardTables tables;
  tables.subtypes.emplace_back();
  tables.filters.emplace_back();
  for (InstructionId color = 0; color < kColorCount; ++color) {
    Instruction add{.op = Op::AddMana, .index = static_cast<std::uint16_t>(1U << color)};
    add.who.ref = Ref::You;
    add.amount.value = 1;
    tables.instructions.push_back(add);
    Ability ability{.kind = AbilityKind::Mana, .begin = color};
    ability.end = color + 1;
    ability.cost.tap = true;
    tables.abilities.push_back(ability);
  }
  return tables;
}

}  // namespace

CardPool::CardPool(std::span<const SourceFile> extra) : tables_(starting_tables()) {
  std::vector<SourceFile> own;
  for (const EmbeddedFile& file : embedded_card_files()) {
    own.push_back({std::string(file.name), std::string(file.text)});
  }
  language::compile_files(tables_, own);
  language::compile_files(tables_, extra);
}

const CardPool& CardPool::built_in() {
  static const CardPool pool;
  return pool;
}

std::optional<CardId> CardPool::find(std::string_view name) const {
  const auto found = tables_.by_folded_name.find(fold_name(name));
  if (found == tables_.by_folded_name.end()) return std::nullopt;
  return found->second;
}

CardId CardPool::require(std::string_view name) const {
  const std::optional<CardId> id = find(name);
  if (id && !is_token(*id)) return *id;
  if (id) throw Error::bad_input(fmt::format("'{}' is a token, not a card", name));
  std::vector<std::string> names;
  for (std::size_t index = 0; index < size(); ++index) {
    if (!is_token(static_cast<CardId>(index))) names.push_back(tables_.texts[index].name);
  }
  throw Error::bad_input(
      fmt::format("unknown or unsupported card '{}'{}", name, suggestion(name, names)));
}

}  // namespace manamill
