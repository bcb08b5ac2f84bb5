#include <gtest/gtest.h>

#include "engine/library/card_library.hpp"
#include "search/bots/bot_spec.hpp"
#include "search/bots/policy_bot.hpp"
#include "search/play/match.hpp"

namespace manamill {
namespace {

class FreeActions : public testing::Test {
 protected:
  /// The most plays and resolutions in any turn of a mirror game.
  std::uint32_t busiest_turn(Bot& bot, std::uint16_t turns) {
    const Deck deck = parse_deck(pool, "free", {"free", "20 Mountain\n20 Free Life"});
    Game game(pool, deck, deck, /*seed=*/1, /*starter=*/0, {.turn_cap = turns});
    bot.start_game(1);
    std::uint32_t most = 0;
    while (!game.over()) {
      game.choose(bot.choose(game.view()));
      most = std::max(most, game.state().actions);
    }
    EXPECT_GE(game.turn(), turns);
    return most;
  }

  const CardPool pool = whole_pool_with(std::array{SourceFile{
      "free.cards", "card Free Life\n cost: {R}\n type: Artifact\n activate {0}: gain 1 life"}});
};

TEST_F(FreeActions, AreTakenAFewTimesByGreedyAndSearch) {
  for (const char* name : {"greedy", "mcts:iterations=16"}) {
    const std::uint32_t most = busiest_turn(*make_bot_factory(parse_bot_spec(name), pool)(), 12);
    EXPECT_GT(most, 6) << name;
    EXPECT_LT(most, 40) << name;
  }
}

/// Activates something whenever the stack is empty, as a poor network might.
class EagerEvaluator final : public Evaluator {
 public:
  float evaluate(const View& view, std::span<float> priors) override {
    std::ranges::fill(priors, 0.0F);
    const bool acts = view.decision().kind == DecisionKind::Priority && view.stack().empty();
    (acts ? priors.back() : priors.front()) = 1;
    return 0;
  }
};

TEST_F(FreeActions, DoNotKeepAPolicyInOneTurn) {
  PolicyBot bot(std::make_unique<EagerEvaluator>(), 1);
  const std::uint32_t most = busiest_turn(bot, 12);
  EXPECT_GT(most, 100);
  EXPECT_LT(most, 130);
}

}  // namespace
}  // namespace manamill
