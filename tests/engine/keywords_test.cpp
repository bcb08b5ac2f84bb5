// Keywords that have no bit of Traits, and counters of any kind.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "engine/game/audit.hpp"
#include "engine/library/card_library.hpp"
#include "engine/rules/counters.hpp"
#include "engine/rules/keywords.hpp"
#include "tests/engine/board.hpp"
#include "tests/support/refusal.hpp"

namespace manamill {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr const char* kTrialCards = R"(
card Shade
  cost: {0}
  type: Creature
  size: 1/1
  has: shadow, haste
card Rider
  cost: {0}
  type: Creature
  size: 1/1
  has: horsemanship
card Dusk
  cost: {0}
  type: Instant
  spell: target [creature] gains shadow, flying until end of turn
card Dawn
  cost: {0}
  type: Instant
  spell: target [creature shadow] loses shadow until end of turn
card Saddlery
  cost: {0}
  type: Enchantment
  static: each [creature shadow] gains horsemanship
card Twilight
  cost: {0}
  type: Enchantment
  static: each [creature yours] gains shadow
card Battery
  cost: {0}
  type: Artifact Creature
  size: 1/1
  activate {0}: place 2 charge counters on this
  activate {0}: may (remove 3 charge counters from this; gain 1 life)
  activate sacrifice this: deal number of charge counters on this to opponent
  static: this gets +number of charge counters on this/+0
)";

CardPool trial_pool(const std::string& text) {
  const std::array files{SourceFile{"trial.cards", text}};
  return whole_pool_with(files);
}

class Mechanics : public testing::Test {
 protected:
  /// Follows the script, and lets what it has put on the stack resolve.
  static void resolve(Game& game, const Phrases& script) {
    follow(game, script);
    follow(game, {"pass", "pass"});
    EXPECT_EQ(audit(game.state()), "");
  }

  static bool has(const Game& game, ObjectId id, KeywordId keyword) {
    return rules::has_keyword(game.state(), game.state().objects[id], keyword);
  }

  const CardPool pool = trial_pool(kTrialCards);
  Board board{pool};
  const ObjectId first = Position::id_of(0);
};

TEST_F(Mechanics, ShadowAndHorsemanshipDecideWhoMayBlock) {
  const Phrases creatures{"Shade", "Rider", "Grizzly Bears"};
  const Game game =
      board.put(0, Zone::Battlefield, creatures).put(1, Zone::Battlefield, creatures).start();
  Phrases blocks;
  for (std::size_t attacker = 0; attacker < 3; ++attacker) {
    for (std::size_t blocker = 0; blocker < 3; ++blocker) {
      if (!game.view().could_block(Position::id_of(3 + blocker), Position::id_of(attacker)))
        continue;
      blocks.push_back(creatures[blocker] + " blocks " + creatures[attacker]);
    }
  }
  EXPECT_THAT(blocks,
              ElementsAre("Shade blocks Shade", "Rider blocks Rider", "Rider blocks Grizzly Bears",
                          "Grizzly Bears blocks Grizzly Bears"));
}

TEST_F(Mechanics, AKeywordWithoutABitIsGainedFilteredAndLost) {
  Game game = board.put(0, Zone::Battlefield, {"Grizzly Bears"})
                  .put(0, Zone::Hand, {"Dusk", "Dawn"})
                  .start();
  EXPECT_THAT(options_of(game), Not(Contains("cast Dawn")));
  resolve(game, {"cast Dusk"});
  EXPECT_TRUE(has(game, first, keyword("shadow")));
  EXPECT_FALSE(has(game, first, keyword("horsemanship")));
  resolve(game, {"cast Dawn"});
  EXPECT_FALSE(has(game, first, keyword("shadow")));
  EXPECT_TRUE(has_any(game.view().object(first).traits, trait::kFlying));
}

/// Rule 613.8a: the older effect waits for the newer, which changes what it applies to.
TEST_F(Mechanics, AnEffectDependsOnOneThatGivesAKeywordWithoutABit) {
  const Game game =
      board.put(0, Zone::Battlefield, {"Grizzly Bears", "Saddlery", "Twilight"}).start();
  EXPECT_TRUE(has(game, first, keyword("horsemanship")));
}

TEST_F(Mechanics, CountersAreCountedSpentInFullAndLastKnown) {
  Game game = board.put(0, Zone::Battlefield, {"Battery"}).start();
  resolve(game, {"activate Battery (ability 1)"});
  EXPECT_EQ(game.view().object(first).power, 3);
  resolve(game, {"activate Battery (ability 2)"});
  EXPECT_EQ(game.view().life(0), 20);

  resolve(game, {"activate Battery (ability 1)"});
  resolve(game, {"activate Battery (ability 2)"});
  follow(game, {"accept for Battery"});
  EXPECT_EQ(game.view().life(0), 21);
  EXPECT_EQ(game.view().object(first).power, 2);

  resolve(game, {"activate Battery (ability 3)"});
  EXPECT_EQ(game.view().life(1), 19);
  EXPECT_TRUE(game.view().counters().empty());
}

TEST_F(Mechanics, CopiesWithOtherCountersAreSeparateOptions) {
  Game game =
      board.put(0, Zone::Battlefield, {"Shade", "Shade"}).put(0, Zone::Hand, {"Dawn"}).start();
  State state = game.state();
  follow(game, {"cast Dawn"});
  EXPECT_EQ(game.decision().kind, DecisionKind::Priority);

  rules::change_counters(state, first, 0, 1);
  Game marked(state);
  follow(marked, {"cast Dawn"});
  EXPECT_THAT(options_of(marked), ElementsAre("target Shade with Dawn", "target Shade with Dawn"));
}

TEST(CounterKinds, AreAsManyAsTheCardsName) {
  constexpr int kKinds = 600;
  std::string text;
  for (int kind = 0; kind < kKinds; ++kind) {
    const std::string name{'k', static_cast<char>('a' + kind / 26),
                           static_cast<char>('a' + kind % 26)};
    text += fmt::format(
        "card Jar {0}\n cost: {{0}}\n type: Artifact\n activate {{0}}: place 2 {0} counters on "
        "this; gain number of {0} counters on this life; gain number of kaa counters on this "
        "life\n",
        name);
  }
  const CardPool pool = trial_pool(text);
  EXPECT_EQ(pool.tables().counter_kinds.size(), kKinds);
  // The 513th kind would be the first again, in eight or nine bits.
  Game game = Board(pool).put(0, Zone::Battlefield, {"Jar kts"}).start();
  follow(game, {"activate Jar kts", "pass", "pass"});
  EXPECT_EQ(game.view().life(0), 22);
}

TEST(CounterKinds, WithRulesOfTheirOwnAreRefused) {
  for (const std::string kind : {"stun", "flying", "shadow"}) {
    const std::string text = "card Trial\n cost: {1}\n type: Instant\n spell: place 1 " + kind +
                             " counter on target [creature]";
    EXPECT_THAT(refusal_of([&] { return trial_pool(text); }),
                HasSubstr("the rules of " + kind + " counters are not supported"));
  }
}

}  // namespace
}  // namespace manamill
