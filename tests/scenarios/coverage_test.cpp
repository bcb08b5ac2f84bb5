// Every part of every card is tested: with any one keyword or action taken out, a scenario fails.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "engine/library/card_library.hpp"
#include "tests/scenarios/library.hpp"

namespace manamill {
namespace {

class Coverage {
 public:
  /// Notes the edit as untested unless some scenario with that card fails after it.
  template <class Edit>
  void require(CardId card, std::string_view part, Edit edit) {
    CardTables tables = pool_.tables();
    edit(tables);
    const CardPool edited(std::move(tables));
    const auto notices = [&](const scenario::Scenario& one) {
      const auto& cards = one.position.cards;
      const bool has_card = std::any_of(cards.begin(), cards.end(),
                                        [card](const auto& placed) { return placed.card == card; });
      return (has_card || pool_.is_token(card)) && !scenario::run(edited, one).failure.empty();
    };
    ++parts;
    if (std::none_of(scenarios_.begin(), scenarios_.end(), notices)) {
      untested += fmt::format("{}: {}\n", pool_.name(card), part);
    }
  }

  void require_keywords(CardId card) {
    for (int bit = 0; bit < trait::kNamedCount; ++bit) {
      const Traits keyword = (Traits{1} << bit) & (trait::kKeywords | trait::kMarks);
      if (!has_any(pool_.card(card).traits, keyword)) continue;
      require(card, trait_name(bit),
              [=](CardTables& tables) { tables.cards[card].traits &= ~keyword; });
    }
    for (std::size_t shape = 0; shape < pool_.card(card).shapes.size(); ++shape) {
      require(card, fmt::format("shape {}", shape + 1),
              [=](CardTables& tables) { tables.cards[card].shapes[shape] = {}; });
    }
  }

  void require_actions(AbilityId id) {
    const Ability& ability = pool_.ability(id);
    for (InstructionId place = ability.begin; place != ability.end; ++place) {
      // Flow only steers the other instructions, and shuffles have a test of their own.
      const Op op = pool_.instruction(place).op;
      if (kOps[op].kind == OpKind::Flow || op == Op::Shuffle) continue;
      require(ability.card,
              fmt::format("{} ability {}, instruction {} ({})", kAbilityKinds[ability.kind].name,
                          id, place - ability.begin + 1, kOps[op].name),
              [=](CardTables& tables) {
                disable(tables.abilities[id], tables.instructions[place], place);
              });
    }
  }

  std::string untested;
  int parts = 0;

 private:
  static void disable(Ability& ability, Instruction& instruction, InstructionId place) {
    if (instruction.op == Op::AddMana) {
      instruction.amount.value = 0;
    } else if (ability.kind == AbilityKind::Mana) {
      ability.end = place;
    } else if (is_lasting(instruction.op)) {
      instruction.op = Op::Restrict;
      instruction.traits = 0;
    } else {
      instruction.op = Op::Jump;
      instruction.jump = place + 1;
    }
  }

  const CardPool& pool_ = built_in_pool();
  std::vector<scenario::Scenario> scenarios_ = scenarios_in(pool_, scenario_folder());
};

TEST(Coverage, EveryKeywordAndActionOfEveryCardMattersToAScenario) {
  const CardPool& pool = built_in_pool();
  Coverage coverage;
  for (std::size_t card = 0; card < pool.size(); ++card) coverage.require_keywords(card);
  // The first abilities are those of the basic land types, which belong to no card.
  for (std::size_t id = kColorCount; id < pool.ability_count(); ++id) coverage.require_actions(id);
  fmt::print("{} parts of cards\n", coverage.parts);
  EXPECT_GT(coverage.parts, 500);
  EXPECT_TRUE(coverage.untested.empty()) << "No scenario needs:\n" << coverage.untested;
}

}  // namespace
}  // namespace manamill
