#include <gmock/gmock.h>

#include "engine/library/card_library.hpp"
#include "search/book/hand_tally.hpp"
#include "search/bots/bot_spec.hpp"
#include "tests/search/scene.hpp"

namespace manamill {
namespace {

void add_hands(HandTally& tally, const HandKind& kind, bool kept, int wins, int games) {
  for (int game = 0; game < games; ++game) tally.add(kind, kept, game < wins ? 1 : 0);
}

TEST(HandKind, CountsLandsAndTheSpellsThatTheyCast) {
  const CardPool& pool = built_in_pool();
  const Deck deck = parse_deck(
      pool, "seven",
      {"seven", "2 Mountain\n1 Shock\n1 Goblin Hero\n1 Fire Elemental\n2 Grizzly Bears\n"});
  Game game(pool, deck, deck, 1, 1);
  EXPECT_EQ(kind_of_hand(game.view()), (HandKind{0, true, 2, 2}));
  game.choose(1);
  EXPECT_EQ(kind_of_hand(game.view()), (HandKind{0, false, 2, 2}));
  game.choose(0);
  EXPECT_EQ(kind_of_hand(game.view()), (HandKind{1, true, 2, 2}));
}

TEST(HandTally, WeighsAHandAgainstAMulliganPlayedByTheBook) {
  HandTally tally;
  add_hands(tally, {2, true, 3, 3}, true, 300, 1000);
  add_hands(tally, {1, true, 0, 0}, true, 0, 1000);    // The book mulligans these, for 30%.
  add_hands(tally, {1, true, 3, 3}, true, 500, 1000);  // So a first mulligan scores 40%.
  add_hands(tally, {0, true, 1, 1}, true, 330, 1000);
  add_hands(tally, {0, true, 2, 1}, true, 405, 1000);
  add_hands(tally, {0, true, 3, 3}, true, 600, 1000);
  add_hands(tally, {0, true, 6, 0}, false, 400, 1000);
  add_hands(tally, {0, true, 7, 0}, true, 0, 5);
  add_hands(tally, {0, false, 3, 3}, true, 600, 1000);

  std::map<HandKind, HandVerdict> found;
  for (const HandVerdict& verdict : tally.verdicts()) found[verdict.kind] = verdict;
  const auto advice = [&](const HandKind& kind) { return found.at(kind).keep; };
  EXPECT_DOUBLE_EQ(found.at({0, true, 1, 1}).mulligan_score.value_or(0), 0.4);
  EXPECT_EQ(advice({1, true, 0, 0}), false);
  EXPECT_EQ(advice({0, true, 1, 1}), false);
  EXPECT_EQ(advice({0, true, 3, 3}), true);
  EXPECT_EQ(advice({0, true, 2, 1}), std::nullopt) << "too close";
  EXPECT_EQ(advice({0, true, 6, 0}), std::nullopt) << "never kept";
  EXPECT_EQ(advice({0, true, 7, 0}), std::nullopt) << "too few";
  EXPECT_EQ(advice({0, false, 3, 3}), std::nullopt) << "no mulligan on the draw was seen";
}

TEST(BookBot, FollowsItsBookForThatDeckAndHandAlone) {
  const CardPool& pool = built_in_pool();
  const Deck forests = parse_deck(pool, "forests", {"forests", "40 Forest\n"});
  const Deck more = parse_deck(pool, "more", {"more", "41 Forest\n"});
  const auto book = std::make_shared<OpeningBook>();
  ASSERT_TRUE(book->add(forests.cards, {{{0, true, 7, 0}, true}}));
  const BotLoaders load{
      .net = [&](const std::string& /*file*/) { return heuristic_evaluators(pool); },
      .book =
          [&](const std::string& /*file*/) { return std::shared_ptr<const OpeningBook>(book); }};
  const auto keeps = [&](const char* name, const Game& game, std::uint64_t seed = 1) {
    const std::unique_ptr<Bot> bot = make_bot_factory(parse_bot_spec(name), pool, load)();
    bot->start_game(seed);
    return game.decision().options[bot->choose(game.view())].verb == Verb::No;
  };

  Game game(pool, forests, forests, 1, 0);
  for (const char* name :
       {"random:book=b", "greedy:book=b", "mcts:iterations=8,book=b", "net:m,book=b"}) {
    for (std::uint64_t seed = 0; seed < 5; ++seed) EXPECT_TRUE(keeps(name, game, seed)) << name;
  }
  EXPECT_FALSE(keeps("greedy", game));
  EXPECT_FALSE(keeps("greedy:book=b", Game(pool, more, forests, 1, 0)));
  game.choose(0);
  EXPECT_FALSE(keeps("greedy:book=b", game));
}

TEST(BookBot, ExploresWhateverItHolds) {
  const CardPool& pool = built_in_pool();
  const Deck deck = *find_stock_deck(pool, "red-aggro");
  const std::unique_ptr<Bot> bot = bot_named("greedy:book=explore");
  int mulligans = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const auto choice_with = [&](std::uint64_t deal) {
      bot->start_game(seed);
      return bot->choose(Game(pool, deck, deck, deal, 0).view());
    };
    ASSERT_EQ(choice_with(seed), choice_with(seed + 1));
    mulligans += static_cast<int>(choice_with(seed));
  }
  EXPECT_NEAR(mulligans, 400, 50);
}

}  // namespace
}  // namespace manamill
