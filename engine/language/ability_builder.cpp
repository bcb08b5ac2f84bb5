#include <fmt/format.h>

#include "engine/language/parser.hpp"

namespace manamill::language {
namespace {

// Table indices have 16 bits, and the highest stands for "none".
constexpr std::size_t kTableLimit = 65000;

}  // namespace

AbilityBuilder::AbilityBuilder(CardTables& tables, const Surroundings& around, Words& words,
                               CardId card, AbilityKind kind)
    : tables(tables), around(around), words(words) {
  ability.kind = kind;
  ability.card = card;
  for (const Ref ref : {Ref::You, Ref::Opponent, Ref::EachPlayer, Ref::They, Ref::This}) {
    introduce(ref);
  }
  if (tables.cards[card].is_aura) introduce(Ref::Enchanted);
}

AbilityBuilder AbilityBuilder::nested(AbilityKind kind) const {
  AbilityBuilder inner(tables, around, words, ability.card, kind);
  inner.depth = depth + 1;
  return inner;
}

std::size_t AbilityBuilder::emit(const Instruction& instruction) {
  code.push_back(instruction);
  return code.size() - 1;
}

void AbilityBuilder::land_here(std::size_t from) {
  code[from].jump = static_cast<InstructionId>(code.size());
}

FilterId AbilityBuilder::add(const Filter& filter) {
  if (tables.filters.size() >= kTableLimit) words.fail("the card pool has too many filters");
  tables.filters.push_back(filter);
  return static_cast<FilterId>(tables.filters.size() - 1);
}

AbilityId AbilityBuilder::finish() {
  if (tables.instructions.size() + code.size() >= kTableLimit ||
      tables.abilities.size() >= kTableLimit) {
    words.fail(fmt::format("a card pool holds at most {} instructions", kTableLimit));
  }
  ability.begin = static_cast<InstructionId>(tables.instructions.size());
  for (Instruction instruction : code) {
    if (instruction.jump != kNoInstruction) instruction.jump += ability.begin;
    tables.instructions.push_back(instruction);
  }
  ability.end = static_cast<InstructionId>(tables.instructions.size());
  tables.abilities.push_back(ability);
  return static_cast<AbilityId>(tables.abilities.size() - 1);
}

}  // namespace manamill::language
