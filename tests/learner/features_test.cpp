#include <gtest/gtest.h>

#include <set>

#include "engine/library/card_library.hpp"
#include "learner/network/forward_pass.hpp"
#include "tests/learner/positions.hpp"
#include "tests/search/scene.hpp"
#include "tests/support/twins.hpp"

namespace manamill::learning {
namespace {

TEST(Observer, SeesNothingThatIsHidden) {
  Observer real(*test_vocabulary());
  Observer imagined(*test_vocabulary());
  Random random(1);
  int differences = 0;
  const auto compare = [&](const Game& game) {
    for (const Twin make_twin : {with_cards_redealt, with_cards_replaced}) {
      const Game twin = make_twin(game, random);
      differences += real.observe(game.view()) == imagined.observe(twin.view()) ? 0 : 1;
    }
  };
  visit_decisions(17, compare);
  const std::vector<Deck> decks = decks_of_all_cards(built_in_pool(), 1);
  for (std::size_t index = 0; index < 8 * decks.size(); ++index) {
    Game game(built_in_pool(), decks[index % decks.size()], decks[index / 8], index, 0);
    for (; !game.over(); game.choose(random.below(game.decision().options.size()))) compare(game);
  }
  EXPECT_EQ(differences, 0);
}

TEST(Observer, GivesIdenticalCardsOneToken) {
  const CardPool& pool = built_in_pool();
  const Deck forests = parse_deck(pool, "forests", {"forests", "40 Forest\n"});
  const Game game(pool, forests, forests, 1, 0);
  Observer observer(*test_vocabulary());
  const Observation& seen = observer.observe(game.view());
  ASSERT_EQ(seen.tokens(), 4U);
  const Observation::Term seven{test_vocabulary()->word(Measure::Copies, 7)};
  EXPECT_EQ(std::ranges::count(seen.bag(3), seven), 1);
}

TEST(Observer, PointsEachOptionAtItsCard) {
  Observer observer(*test_vocabulary());
  int pointed = 0;
  visit_decisions(17, [&](const Game& game) {
    const Observation& seen = observer.observe(game.view());
    ASSERT_EQ(seen.options(), game.decision().options.size());
    for (std::size_t index = 0; index < seen.options(); ++index) {
      const ObjectId id = game.decision().options[index].object;
      if (id == kNoObject || is_player(id)) continue;
      const WordId card = test_vocabulary()->card(game.view().card_id(id));
      ASSERT_EQ(std::ranges::count(seen.bag(seen.pointers[index]), card, &Observation::Term::word),
                1);
      ++pointed;
    }
  });
  EXPECT_GT(pointed, 1000);
}

TEST(Observer, ReportsEveryKindOfRelation) {
  Observer observer(*test_vocabulary());
  std::set<WordId> words;
  visit_decisions(17, [&](const Game& game) {
    for (const auto& relation : observer.observe(game.view()).relations)
      words.insert(relation.word);
  });
  EXPECT_EQ(words.size(), 2 * static_cast<std::size_t>(Tie::Count));
}

TEST(Network, ScoresAKindOfDecisionThatItNeverMetWithTheSharedHead) {
  const ModelShape shape = preset_shape("tiny");
  const Network network(test_vocabulary(), fresh_model(shape, *test_vocabulary(), 1));
  const auto head = [&](DecisionKind kind) {
    const float* row = network.weights().row(test_vocabulary()->head(kind));
    return std::vector(row, row + shape.width);
  };
  EXPECT_EQ(head(DecisionKind::Divide), head(DecisionKind::Bid));
  EXPECT_NE(head(DecisionKind::Divide), std::vector<float>(shape.width));
}

TEST(ForwardPass, ScoresAnOptionTheSameWhereverItStands) {
  ForwardPass pass(
      std::make_shared<const Network>(test_vocabulary(), noisy_model(preset_shape("tiny"))));
  Observer observer(*test_vocabulary());
  visit_decisions(1, [&](const Game& game) {
    if (game.decision().kind == DecisionKind::X) return;  // Its numbers must rise.
    State state = game.state();
    std::ranges::reverse(state.decision.options);
    std::vector<float> forward(state.decision.options.size());
    std::vector<float> backward = forward;
    static_cast<void>(pass.run(observer.observe(game.view()), forward));
    static_cast<void>(pass.run(observer.observe(Game(state).view()), backward));
    std::ranges::reverse(backward);
    for (std::size_t at = 0; at < forward.size(); ++at)
      ASSERT_NEAR(forward[at], backward[at], 1e-4);
  });
}

}  // namespace
}  // namespace manamill::learning
