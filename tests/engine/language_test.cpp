#include <gmock/gmock.h>

#include "engine/cards/card_pool.hpp"
#include "engine/library/card_library.hpp"
#include "tests/support/refusal.hpp"

namespace manamill {
namespace {

using testing::HasSubstr;

CardPool pool_with(const std::string& text) {
  const std::array files{SourceFile{"new.cards", text}};
  return whole_pool_with(files);
}

std::string file_refusal(const std::string& text) {
  return refusal_of([&] { return pool_with(text); });
}

constexpr std::string_view kSorcery = "card Trial\n cost: {1}\n type: Sorcery\n";
constexpr std::string_view kArtifact = "card Trial\n cost: {1}\n type: Artifact\n";

TEST(Language, CompilesFactsAndKeepsTheRulesAsWritten) {
  const CardPool pool = pool_with(
      "\xEF\xBB\xBF# mine\r\ncard Sky Fox\r\n\tcost: {1}{W}\r\n\ttype: Creature — Fox\r\n"
      "\tsize: 2/1\r\n\twhen this enters:  # a gift\r\n\t\tdraw 1\r\n");
  const CardId id = pool.require("sky fox");
  EXPECT_EQ(pool.card(id).traits, trait::kWhite | trait::kCreature);
  EXPECT_EQ(pool.card(id).mana_value, 2);
  EXPECT_EQ(pool.text(id).type_line, "Creature — Fox");
  EXPECT_EQ(pool.text(id).origin, "new.cards:2");
  EXPECT_THAT(pool.text(id).rules, testing::ElementsAre("when this enters: draw 1"));
  EXPECT_EQ(pool.require("Shock"), built_in_pool().require("Shock"));
}

TEST(Language, GivesTheLineOfAMistakeInsideALongAbility) {
  EXPECT_EQ(
      file_refusal(std::string(kSorcery) + " spell: draw 1;\n  destory each [land];\n  draw 1"),
      "new.cards:5: expected an action, found 'destory' (did you mean 'destroy'?)");
}

TEST(Language, RefusesAnAbilityThatCouldOnlyDoNothing) {
  const std::vector<std::pair<std::string, std::string>> spells{
      {"destroy target player", "needs a permanent"},
      {"destroy each [creature in graveyard]", "needs a permanent"},
      {"counter target [creature]", "needs a spell"},
      {"target [creature] draws 1", "needs a player"},
      {"deal X to any target", "X needs an {X}"},
      {"destroy it", "there is none"},
      {"destroy chosen", "refers to nothing"},
      {"destroy enchanted", "refers to nothing"},
      {"gain that-many life", "refers to nothing"},
      {"destroy each [Gobln]", "did you mean 'Goblin'"},
      {"destroy each [black nonblack]", "nothing can pass"},
      {"target [creature] gets +1/+1", "until end of turn"},
      {"target [creature] gains trample until end of turn", "expected a keyword"},
      {"create 1 Dragon token", "no token 'Dragon'"},
      {"pay 2 life", "first thing in a 'may'"},
      {"deal 9 divided among any targets", "from 1 to 5"},
      {"put target [card in hand] into exile", "can't be a target"},
      {"draw 99999999999", "a number from 0 to 999"},
      {"draw 1 cards", "the end of the ability"},
  };
  for (const auto& [spell, cause] : spells) {
    EXPECT_THAT(file_refusal(std::string(kSorcery) + " spell: " + spell),
                testing::AllOf(HasSubstr("new.cards:4: "), HasSubstr(cause)));
  }
}

TEST(Language, RefusesAnAbilityOfTheWrongKind) {
  const std::vector<std::pair<std::string, std::string>> lines{
      {"spell: draw 1", "an ability of a permanent"},
      {"static: draw 1", "a lasting effect"},
      {"static: target [creature] gets +1/+1", "can't have targets"},
      {"enchant: [creature]", "only an Aura"},
      {"static: each [untapped land] makes extra {G}", "can't depend on being tapped"},
      {"when this is cast: draw 1", "needs a spell"},
      {"activate {T}: add {G}; draw 1", "a mana ability is"},
      {"activate {Q}: draw 1", "between braces"},
  };
  for (const auto& [line, cause] : lines) {
    EXPECT_THAT(file_refusal(std::string(kArtifact) + line), HasSubstr(cause));
  }
}

TEST(Language, RefusesACardThatIsIncompleteOrTaken) {
  EXPECT_THAT(file_refusal("cost: {1}"), HasSubstr("new.cards:1: expected 'card NAME'"));
  EXPECT_THAT(file_refusal(std::string(kSorcery)), HasSubstr("needs a 'spell:' line"));
  EXPECT_THAT(file_refusal(std::string(kArtifact)), HasSubstr("would do nothing"));
  EXPECT_THAT(file_refusal(std::string(kArtifact) + "cost: {2}"), HasSubstr("given twice"));
  EXPECT_THAT(file_refusal("card X\n cost: {1}\n type: Creature"), HasSubstr("'size:' line"));
  EXPECT_THAT(file_refusal("card X\n cost: {1}\n type: Creature\n size: */*"),
              HasSubstr("size of *"));
  EXPECT_THAT(file_refusal("card Bog\n type: Land - Swamp\ncard BOG\n type: Land"),
              HasSubstr("new.cards:3: 'BOG' is already defined at new.cards:1"));
}

TEST(Language, RefusesNestingWithoutEnd) {
  std::string spell;
  for (int depth = 0; depth < 10000; ++depth) spell += "may (";
  EXPECT_THAT(file_refusal(std::string(kSorcery) + "spell: " + spell),
              HasSubstr("nested too deeply"));
}

TEST(BuiltInCards, ShuffleAfterASearchThatLeavesALibrary) {
  const CardPool& pool = built_in_pool();
  for (std::size_t id = 0; id < pool.ability_count(); ++id) {
    bool must_shuffle = false;
    for (const Instruction& step : pool.program(pool.ability(id))) {
      const Filter& filter = pool.filter(step.what.filter);
      must_shuffle |= (step.op == Op::Choose && filter.zones == zone_bit(Zone::Library)) ||
                      step.op == Op::RevealUntil ||
                      (step.op == Op::Put && step.place == Place::Library);
      must_shuffle &= step.op != Op::Shuffle;
    }
    EXPECT_FALSE(must_shuffle) << pool.name(pool.ability(id).card);
  }
}

}  // namespace
}  // namespace manamill
