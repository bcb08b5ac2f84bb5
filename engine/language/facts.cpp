// The lines of a card that give its facts: cost, type, size, rarity and colours.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/core/spelling.hpp"
#include "engine/core/text.hpp"
#include "engine/language/card_file.hpp"
#include "engine/language/parser.hpp"

namespace manamill::language {
namespace {

constexpr std::size_t kMostCards = 30000;
constexpr std::size_t kLongestName = 150;

std::string_view key_of(const Line& line) {
  return trim(line.text.substr(0, line.text.find(':')));
}

void parse_subtype(CardTables& tables, Words& words, Card& card) {
  const std::string_view word = words.peek();
  if (word[0] < 'A' || word[0] > 'Z') words.fail_expecting("a subtype with a capital letter");
  if (const Traits land_type = find_trait(word) & trait::kLandTypes) {
    if (!has_any(card.traits, trait::kLand)) words.fail("only a land has a basic land type");
    card.traits |= land_type;
    return;
  }
  if (card.subtypes.full()) words.fail("a card has at most 4 subtypes");
  card.subtypes.push_back(find_subtype(tables, word, /*may_add=*/true));
  if (word == "Aura") card.is_aura = true;
}

void parse_type(CardTables& tables, Words& words, Card& card, CardText& text) {
  bool in_subtypes = false;
  while (!words.at_end()) {
    if (words.accept("-") || words.accept("—") || words.accept("–")) {
      in_subtypes = true;
      text.type_line += " —";
      continue;
    }
    const Traits type = find_trait(words.peek()) & (trait::kTypes | trait::kBasic);
    if (in_subtypes) {
      parse_subtype(tables, words, card);
    } else if (type == 0) {
      words.fail_expecting("a card type, or '-' before subtypes",
                           {"Artifact", "Creature", "Enchantment", "Instant", "Land", "Sorcery"});
    } else {
      card.traits |= type;
    }
    text.type_line += fmt::format("{}{}", text.type_line.empty() ? "" : " ", words.take());
  }
}

void parse_size_part(Words& words, std::int16_t& value, std::string& text) {
  text = words.peek();
  if (!words.accept("*")) value = static_cast<std::int16_t>(words.number(0, 999));
}

void parse_fact(CardTables& tables, Words& words, Card& card, CardText& text) {
  const std::string_view key = words.take();
  words.expect(":");
  if (key == "cost") {
    card.cost = words.mana_cost();
    card.mana_value = static_cast<std::uint8_t>(card.cost.total());
    card.cost_colors = card.cost.colors();
    card.traits |= card.cost_colors;
    text.mana_cost = to_string(card.cost);
  } else if (key == "type") {
    parse_type(tables, words, card, text);
  } else if (key == "size") {
    parse_size_part(words, card.power, text.power);
    words.expect("/");
    parse_size_part(words, card.toughness, text.toughness);
  } else if (key == "colors") {
    card.traits |= parse_traits(words, trait::kColors, "a colour");
  } else {
    const std::vector<std::string> rarities{"common", "uncommon", "rare", "mythic"};
    if (std::find(rarities.begin(), rarities.end(), words.peek()) == rarities.end()) {
      words.fail_expecting("common, uncommon, rare or mythic", rarities);
    }
    text.rarity = words.take();
  }
  if (!words.at_end()) words.fail_expecting("the end of the line");
}

std::string_view find_contradiction(const Card& card, const CardText& text) {
  const bool is_permanent = has_any(card.traits, trait::kPermanentTypes);
  if (!has_any(card.traits, trait::kTypes)) return "it needs a 'type:' line";
  if (is_permanent && has_any(card.traits, trait::kInstant | trait::kSorcery)) {
    return "a permanent can't be an instant or sorcery too";
  }
  if (has_any(card.traits, trait::kCreature) == text.power.empty()) {
    return "creatures, and only creatures, have a 'size:' line";
  }
  if (has_any(card.traits, trait::kLand | trait::kToken) != text.mana_cost.empty()) {
    return "all but lands and tokens have a 'cost:' line";
  }
  if (card.is_aura && (card.traits & (trait::kTypes | trait::kToken)) != trait::kEnchantment) {
    return "an Aura is an enchantment card and nothing else";
  }
  if (has_any(card.traits, trait::kToken) && !is_permanent) return "a token is a permanent";
  return {};
}

void register_name(CardTables& tables, const Block& block) {
  const std::string_view name = block.name.text;
  if (name.empty() || name.size() > kLongestName) {
    fail_at(block.file, block.name.number, "a name has 1 to 150 bytes");
  }
  if (tables.cards.size() == kMostCards) {
    fail_at(block.file, block.name.number, "a card pool holds at most 30000 cards");
  }
  tables.by_folded_name.emplace(fold_name(name), static_cast<CardId>(tables.cards.size()));
}

}  // namespace

bool is_fact(const std::vector<Line>& entry) {
  const std::string_view key = key_of(entry.front());
  return key == "cost" || key == "type" || key == "size" || key == "rarity" || key == "colors";
}

CardId declare_card(CardTables& tables, const Block& block) {
  register_name(tables, block);
  Card card;
  CardText text;
  text.name = block.name.text;
  text.origin = fmt::format("{}:{}", block.file, block.name.number);
  if (block.is_token) {
    card.traits = trait::kToken;
  } else {
    text.rarity = "common";
  }

  std::set<std::string_view> given;
  for (const std::vector<Line>& entry : block.entries) {
    if (!is_fact(entry)) continue;
    Words words(block.file, entry);
    if (!given.insert(key_of(entry.front())).second) words.fail("this fact is given twice");
    parse_fact(tables, words, card, text);
  }
  if (const std::string_view fault = find_contradiction(card, text); !fault.empty()) {
    fail_at(block.file, block.name.number, fmt::format("{}: {}", text.name, fault));
  }
  tables.cards.push_back(card);
  tables.texts.push_back(std::move(text));
  return static_cast<CardId>(tables.cards.size() - 1);
}

}  // namespace manamill::language
