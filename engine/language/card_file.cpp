// From files to cards: blocks first, then every card's facts, then every card's abilities.

#include "engine/language/card_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/core/text.hpp"
#include "engine/language/parser.hpp"

namespace manamill::language {
namespace {

/// An ability goes on while a bracket is open or its line ends in punctuation.
bool is_unfinished(const std::vector<Line>& entry) {
  std::ptrdiff_t open = 0;
  for (const Line& line : entry) {
    open += std::count(line.text.begin(), line.text.end(), '(') -
            std::count(line.text.begin(), line.text.end(), ')');
  }
  return open > 0 || (!is_fact(entry) &&
                      std::string_view(":;,").find(entry.back().text.back()) != std::string::npos);
}

void add_line(Block& block, const Line& line) {
  constexpr std::size_t kLongestEntry = 100;
  const bool continues = !block.entries.empty() &&
                         (is_unfinished(block.entries.back()) || line.text.starts_with("else"));
  if (!continues) block.entries.emplace_back();
  if (block.entries.back().size() == kLongestEntry) {
    fail_at(block.file, line.number, "an ability has at most 100 lines");
  }
  block.entries.back().push_back(line);
}

std::string joined(const std::vector<Line>& entry) {
  std::string text;
  for (const Line& line : entry) text += fmt::format("{}{}", text.empty() ? "" : " ", line.text);
  return text;
}

bool defines_own_size(const CardTables& tables, const Card& card) {
  return !card.shapes.empty() ||
         std::any_of(card.statics.begin(), card.statics.end(), [&](auto id) {
           const Ability& ability = tables.abilities[id];
           return std::any_of(tables.instructions.begin() + ability.begin,
                              tables.instructions.begin() + ability.end,
                              [](const Instruction& effect) {
                                return effect.op == Op::SetSize && effect.what.ref == Ref::This;
                              });
         });
}

/// The fault that would leave the card unplayable or idle, if it has one.
std::string_view find_gap(const CardTables& tables, const Card& card, const CardText& text) {
  if (card.is_aura && card.modes.empty()) return "an Aura needs an 'enchant:' line";
  if (!has_any(card.traits, trait::kPermanentTypes) && card.modes.empty()) {
    return "an instant or sorcery needs a 'spell:' line";
  }
  if (text.rules.size() == (card.is_aura ? 1U : 0U) &&
      !has_any(card.traits, trait::kCreature | trait::kLandTypes | trait::kToken)) {
    return "it has no ability, so it would do nothing";
  }
  if ((text.power == "*" || text.toughness == "*") && !defines_own_size(tables, card)) {
    return "a size of * needs 'static: this has size' or 'shape:' lines";
  }
  if (card.chooses_land_type && !card.shapes.empty()) return "it has two choices as it enters";
  if (card.opponent_picks_mode && card.modes.size() < 2) return "it needs two 'mode:' lines";
  return {};
}

}  // namespace

std::vector<Block> split_into_blocks(const SourceFile& file) {
  std::vector<Block> blocks;
  int number = 0;
  for (const std::string_view whole : split_lines(file.text)) {
    const Line line{trim(whole.substr(0, whole.find('#'))), ++number};
    if (line.text.empty()) continue;
    const std::string_view first_word = line.text.substr(0, line.text.find_first_of(" \t"));
    if (first_word == "card" || first_word == "token") {
      const Line name{trim(line.text.substr(first_word.size())), number};
      blocks.push_back({file.name, name, first_word == "token", {}});
    } else if (blocks.empty()) {
      fail_at(file.name, number, "expected 'card NAME' or 'token NAME'");
    } else {
      add_line(blocks.back(), line);
    }
  }
  return blocks;
}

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

void define_abilities(CardTables& tables, const Block& block, CardId id,
                      const Surroundings& around) {
  for (const std::vector<Line>& entry : block.entries) {
    if (is_fact(entry)) continue;
    Words words(block.file, entry);
    AbilityBuilder builder(tables, around, words, id, AbilityKind::Spell);
    parse_ability(builder);
    tables.texts[id].rules.push_back(joined(entry));
  }
  Card& card = tables.cards[id];
  if (const std::string_view gap = find_gap(tables, card, tables.texts[id]); !gap.empty()) {
    fail_at(block.file, block.name.number, fmt::format("{}: {}", block.name.text, gap));
  }
  if (card.modes.empty() && !has_any(card.traits, trait::kLand | trait::kToken)) {
    Words none(block.file, {block.name});
    card.modes.push_back(AbilityBuilder(tables, around, none, id, AbilityKind::Spell).finish());
  }
}

std::string text_of(const Block& block) {
  std::string text = fmt::format("{} {}\n", block.is_token ? "token" : "card", block.name.text);
  for (const std::vector<Line>& entry : block.entries) {
    for (const Line& line : entry) text += fmt::format("  {}\n", line.text);
  }
  return text;
}

}  // namespace manamill::language
