#include <gmock/gmock.h>

#include "engine/rules/mana_solver.hpp"
#include "tests/engine/board.hpp"

namespace manamill {
namespace {

using testing::ElementsAre;

Phrases tapped_for(const std::string& spell, const Phrases& sources,
                   const Phrases& rest_of_hand = {}) {
  Board board;
  board.put(0, Zone::Hand, {spell})
      .put(0, Zone::Hand, rest_of_hand)
      .put(0, Zone::Battlefield, sources);
  Game game = board.start();
  follow(game, {"cast " + spell});
  return names_of(game, game.state().tapped);
}

TEST(ManaSolver, KeepsTheMostUsefulSourcesUntapped) {
  EXPECT_THAT(tapped_for("Grizzly Bears", {"Llanowar Elves", "Forest", "Forest"}),
              ElementsAre("Forest", "Forest"));
  EXPECT_THAT(tapped_for("Grizzly Bears", {"City of Brass", "Forest", "Swamp"}),
              ElementsAre("Forest", "Swamp"));
  EXPECT_THAT(tapped_for("Grizzly Bears", {"Forest", "Mountain", "Swamp"}, {"Shock"}),
              ElementsAre("Forest", "Swamp"));
  EXPECT_THAT(tapped_for("Grizzly Bears", {"Forest", "Mountain", "Swamp"}, {"Terror"}),
              ElementsAre("Forest", "Mountain"));
  EXPECT_THAT(tapped_for("Llanowar Elves", {"Fyndhorn Elder", "Birds of Paradise"}),
              ElementsAre("Birds of Paradise"));
}

/// A source as the test knows it: the mana of each way to tap it, with '!' for a painful one.
struct KnownSource {
  std::string name;
  Phrases yields;
};

/// The least pain of any way to pay, trying them all; negative if there is none.
int least_pain(const std::vector<KnownSource>& sources, const ManaCost& cost,
               const std::string& mana = "", std::size_t next = 0) {
  const auto count = [&mana](char letter) {
    return static_cast<int>(std::count(mana.begin(), mana.end(), letter));
  };
  if (next == sources.size()) {
    for (int color = 0; color < kColorCount; ++color) {
      if (count(kManaLetters[color]) < cost.pips[color]) return -1;
    }
    return static_cast<int>(mana.size()) - count('!') >= cost.total() ? count('!') : -1;
  }
  int least = least_pain(sources, cost, mana, next + 1);
  for (const std::string& yield : sources[next].yields) {
    const int pain = least_pain(sources, cost, mana + yield, next + 1);
    if (pain >= 0 && (least < 0 || pain < least)) least = pain;
  }
  return least;
}

std::vector<KnownSource> place_random_sources(Board& board, Random& random) {
  const std::vector<KnownSource> kinds{{"Forest", {"G"}},
                                       {"Island", {"U"}},
                                       {"Mountain", {"R"}},
                                       {"Crystal Vein", {"C"}},
                                       {"Karplusan Forest", {"C", "R!", "G!"}},
                                       {"Adarkar Wastes", {"C", "W!", "U!"}},
                                       {"Birds of Paradise", {"W", "U", "B", "R", "G"}},
                                       {"Fyndhorn Elder", {"GG"}}};
  std::vector<KnownSource> sources;
  for (unsigned left = random.below(6); left > 0; --left) {
    const std::size_t kind = random.below(kinds.size());
    sources.push_back(kinds[kind]);
    board.put(0, Zone::Battlefield, {kinds[kind].name});
    if (kind >= 6 || random.below(5) != 0) continue;
    board.enchant("Wild Growth");
    for (std::string& yield : sources.back().yields) yield += 'G';
  }
  return sources;
}

/// Whether the payment is enough without the source `left_out`.
bool suffices(const State& state, const rules::Payment& payment, const ManaCost& cost,
              ObjectId left_out) {
  rules::ManaSolver solver(state, 0);
  for (int type = 0; type < kManaTypes; ++type) {
    for (const ObjectId id : payment.sources[type] - ObjectSet::of(left_out))
      solver.draw_on(id, type);
  }
  solver.reserve(solver.ready());
  return solver.covers(cost);
}

TEST(ManaSolver, AgreesWithTryingEveryWayToPay) {
  Random random(11);
  int payable = 0;
  for (int round = 0; round < 4000; ++round) {
    Board board;
    const std::vector<KnownSource> sources = place_random_sources(board, random);
    ManaCost cost{.generic = static_cast<std::uint16_t>(random.below(3))};
    for (unsigned left = random.below(4); left > 0; --left)
      ++cost.pips[std::array{0, 1, 3, 4, 4}[random.below(5)]];

    const Game game = board.start();
    const rules::ManaSolver solver(game.state(), 0);
    const int pain = least_pain(sources, cost);
    const std::string context =
        to_string(cost) + testing::PrintToString(names_of(game, game.state().battlefield()));
    ASSERT_EQ(solver.covers(cost), pain >= 0) << context;
    if (pain < 0) continue;
    ++payable;
    const rules::Payment payment = solver.plan(cost);
    ASSERT_TRUE(suffices(game.state(), payment, cost, kNoObject)) << context;
    ASSERT_EQ(payment.pain, pain) << context;
    for (const ObjectSet& tapped : payment.sources) {
      for (const ObjectId id : tapped)
        ASSERT_FALSE(suffices(game.state(), payment, cost, id)) << context;
    }
  }
  EXPECT_GT(payable, 1000);
}

TEST(ManaSolver, CountsPainAgainstACostInLife) {
  for (const int life : {2, 3}) {
    Board board;
    board.put(0, Zone::Battlefield, {"Greed", "Underground River"}).position.life[0] = life;
    EXPECT_EQ(offers(board.start(), "activate Greed"), life == 3);
  }
}

TEST(ManaSolver, LeavesSourcesThatCostMoreThanATapToThePlayer) {
  Game game = Board()
                  .put(0, Zone::Hand, {"Bog Rats"})
                  .put(0, Zone::Battlefield, {"Blood Pet", "Forest"})
                  .start();
  EXPECT_THAT(options_of(game), ElementsAre("pass", "activate Blood Pet"));
  follow(game, {"activate Blood Pet"});
  EXPECT_THAT(options_of(game), ElementsAre("pass", "cast Bog Rats"));
}

TEST(ManualMana, KeepsCharacteristicsCurrentBetweenTaps) {
  Board board;
  board.put(0, Zone::Hand, {"Grizzly Bears"})
      .put(0, Zone::Battlefield, {"Llanowar Elves", "Forest", "Castle"});
  Game game = board.start({.manual_mana = true});
  follow(game, {"cast Grizzly Bears", "tap Llanowar Elves for {G}"});
  ASSERT_EQ(game.decision().kind, DecisionKind::Mana);
  EXPECT_EQ(game.view().object(Position::id_of(1)).toughness, 1);
}

TEST(ManualMana, OffersOnlyTapsThatLeaveTheCostPayable) {
  Game game = Board()
                  .put(0, Zone::Hand, {"Grizzly Bears"})
                  .put(0, Zone::Battlefield, {"Karplusan Forest", "Swamp"})
                  .start({.manual_mana = true});
  follow(game, {"cast Grizzly Bears"});
  EXPECT_THAT(options_of(game), ElementsAre("pay automatically", "tap Karplusan Forest for {G}",
                                            "tap Swamp for {B}"));
}

}  // namespace
}  // namespace manamill
