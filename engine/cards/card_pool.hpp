#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/cards/card.hpp"

namespace manamill {

/// A text file with the name that errors call it by.
struct SourceFile {
  std::string name;
  std::string text;
};

/// The text of some cards, from which their pool can be compiled again by any later release.
struct CardSources {
  std::vector<SourceFile> own;  ///< A user's.
  std::string built_in;
};

/// The flat tables that card files compile to.
struct CardTables {
  std::vector<Card> cards;
  std::vector<CardText> texts;
  std::vector<Ability> abilities;
  std::vector<Instruction> instructions;
  std::vector<Filter> filters;
  std::vector<std::string> subtypes;
  std::vector<std::string> counter_kinds;
  std::map<std::string, CardId, std::less<>> by_folded_name;
  CardSources sources;
};

/// The cards and tokens that some games can reach, as a CardLibrary compiles them. Immutable, so
/// threads share it freely. A game points to its pool, which must outlive it.
class CardPool {
 public:
  explicit CardPool(CardTables tables) : tables_(std::move(tables)) {}

  [[nodiscard]] const CardTables& tables() const { return tables_; }

  /// Cards and tokens have the ids from 0 up to this.
  [[nodiscard]] std::size_t size() const { return tables_.cards.size(); }
  [[nodiscard]] const Card& card(CardId id) const { return tables_.cards[id]; }
  [[nodiscard]] const CardText& text(CardId id) const { return tables_.texts[id]; }
  [[nodiscard]] const std::string& name(CardId id) const { return text(id).name; }
  [[nodiscard]] bool is_token(CardId id) const { return has_any(card(id).traits, trait::kToken); }

  [[nodiscard]] std::size_t ability_count() const { return tables_.abilities.size(); }
  [[nodiscard]] const Ability& ability(AbilityId id) const { return tables_.abilities[id]; }
  [[nodiscard]] const Instruction& instruction(InstructionId id) const {
    return tables_.instructions[id];
  }
  [[nodiscard]] std::span<const Instruction> program(const Ability& ability) const {
    return std::span(tables_.instructions).subspan(ability.begin, ability.end - ability.begin);
  }
  [[nodiscard]] const Filter& filter(FilterId id) const { return tables_.filters[id]; }
  [[nodiscard]] std::size_t subtype_count() const { return tables_.subtypes.size(); }
  [[nodiscard]] const std::string& subtype_name(SubtypeId id) const { return tables_.subtypes[id]; }

  /// The ability that the basic land type of that colour gives (rule 305.6).
  [[nodiscard]] static constexpr AbilityId land_ability(int color) {
    return static_cast<AbilityId>(color);
  }

  /// The card or token of that name, in any letter case.
  [[nodiscard]] std::optional<CardId> find(std::string_view name) const;

  /// Of all but the tokens.
  [[nodiscard]] std::vector<std::string> names() const;

  /// The card of that name. Throws Error, naming the nearest, for a token or an unknown name.
  [[nodiscard]] CardId require(std::string_view name) const;

 private:
  CardTables tables_;
};

/// Why no deck may have a card of that name: it is a token's, or is not among the `known`.
[[nodiscard]] Error no_such_card(std::string_view name, bool is_token,
                                 std::span<const std::string> known);

}  // namespace manamill
