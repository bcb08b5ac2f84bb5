#pragma once

// The parts of the card language's compiler. docs/card-language.md gives the grammar.

#include <optional>
#include <vector>

#include "engine/language/card_file.hpp"

namespace manamill::language {

/// What a selector can name. Checking it turns an action that would do nothing into an error.
struct Sort {
  bool players = false;
  ZoneMask zones = 0;
};

/// One ability being compiled. Jumps count from the start of `code` until `finish`.
struct AbilityBuilder {
  AbilityBuilder(CardTables& tables, const Surroundings& around, Words& words, CardId card,
                 AbilityKind kind);

  /// An ability inside this one, such as a delayed trigger.
  [[nodiscard]] AbilityBuilder nested(AbilityKind kind) const;

  /// Returns the instruction's place in `code`.
  std::size_t emit(const Instruction& instruction);
  /// Makes the instruction at `from` jump to the next one emitted.
  void land_here(std::size_t from);
  FilterId add(const Filter& filter);
  AbilityId finish();

  /// Lets later statements use that pronoun.
  void introduce(Ref ref) { introduced |= 1U << static_cast<unsigned>(ref); }
  [[nodiscard]] bool knows(Ref ref) const {
    return ((introduced >> static_cast<unsigned>(ref)) & 1U) != 0;
  }

  CardTables& tables;
  const Surroundings& around;
  Words& words;
  Ability ability;
  std::vector<Instruction> code;
  Ref implied = Ref::You;  ///< The subject of a statement that names none.
  std::uint32_t introduced = 0;
  int depth = 0;
  bool has_x = false;
  bool has_that_many = false;
  bool has_land_type = false;
  bool in_player_loop = false;
};

/// Takes the longest `phrase` that comes next of the rows that are `wanted`; null if none does.
template <class Row, class Predicate>
const Row* accept_row(Words& words, const EnumTable<Row>& table, Predicate wanted) {
  const Row* best = nullptr;
  for (const Row& row : table) {
    if (row.phrase.empty() || !wanted(row) || !words.at(row.phrase)) continue;
    if (best == nullptr || row.phrase.size() > best->phrase.size()) best = &row;
  }
  if (best != nullptr) words.expect(best->phrase);
  return best;
}

template <class Row, class Predicate>
std::vector<std::string> phrases_of(const EnumTable<Row>& table, Predicate wanted) {
  std::vector<std::string> phrases;
  for (const Row& row : table) {
    if (!row.phrase.empty() && wanted(row)) phrases.emplace_back(row.phrase);
  }
  return phrases;
}

inline constexpr auto kAnyRow = [](const auto& /*row*/) { return true; };

// filters.cpp
/// `[nonblack creature]`. `zones` applies where the filter names none.
[[nodiscard]] Filter parse_filter(AbilityBuilder& builder, ZoneMask zones = kInPlay);
[[nodiscard]] ZoneMask parse_zones(Words& words);
/// If the tables lack it, it is added where `may_add` and it looks like one; or else kNoSubtype.
SubtypeId find_subtype(CardTables& tables, std::string_view word, bool may_add);
/// One or more of the `allowed` traits, separated by commas. With `keywords`, those without a bit
/// may be among them, and are added there.
[[nodiscard]] Traits parse_traits(Words& words, Traits allowed, std::string_view wanted,
                                  std::vector<KeywordId>* keywords = nullptr);

// operands.cpp
[[nodiscard]] std::optional<Selector> try_selector(AbilityBuilder& builder);
[[nodiscard]] Selector parse_selector(AbilityBuilder& builder, Sort wanted);
[[nodiscard]] Sort sort_of(const AbilityBuilder& builder, const Selector& selector);
void require_sort(const AbilityBuilder& builder, const Selector& selector, Sort wanted);
/// `[filter]`, with an optional `of PLAYER`.
[[nodiscard]] Selector parse_group(AbilityBuilder& builder, ZoneMask zones = kInPlay);
[[nodiscard]] Amount parse_amount(AbilityBuilder& builder);
/// `divided among TARGETS` after a constant: turns `amount` into each target's share.
[[nodiscard]] std::optional<Selector> try_division(AbilityBuilder& builder, Amount& amount);
[[nodiscard]] Place parse_place(Words& words);
/// `charge counter` or `charge counters`.
[[nodiscard]] CounterKindId parse_counter_kind(AbilityBuilder& builder);

// statements.cpp
void parse_statements(AbilityBuilder& builder);
/// `(STATEMENTS)`.
void parse_block(AbilityBuilder& builder);
/// Emits the test, and returns its place for `land_here`.
std::size_t parse_condition(AbilityBuilder& builder);
[[nodiscard]] Event parse_step(Words& words);

// actions.cpp and lasting.cpp. Each returns false, having taken nothing, if the verb isn't its own.
bool try_action(AbilityBuilder& builder, const Selector& subject);
bool try_lasting(AbilityBuilder& builder, const Selector& subject);
/// For suggestions: the verbs of lasting effects, and unless `lasting_only` of all instructions.
[[nodiscard]] std::vector<std::string> known_verbs(bool lasting_only);

// abilities.cpp
/// Compiles one ability line into the builder's card.
void parse_ability(AbilityBuilder& builder);
/// From `activate` on, into an ability of kind Activated.
AbilityId parse_activated(AbilityBuilder& builder);

}  // namespace manamill::language
