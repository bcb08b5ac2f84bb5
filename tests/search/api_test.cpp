// What programs written against a release rely on. Add to it; change none of it.

#include <gmock/gmock.h>

#include <manamill/search.hpp>

#include "engine/library/card_library.hpp"
#include "search/bots/bot_spec.hpp"
#include "search/play/match.hpp"

namespace manamill::api {
namespace {

struct InstalledApi : testing::Test {
  Cards cards;
  Deck red = stock_deck("red-aggro");
  Deck green = stock_deck("green-ramp");
};

TEST_F(InstalledApi, PlaysTheGamesOfTheProgram) {
  const CardPool& pool = built_in_pool();
  const manamill::Deck first = *find_stock_deck(pool, "red-aggro");
  const manamill::Deck second = *find_stock_deck(pool, "green-ramp");
  const BotFactory random = make_bot_factory(parse_bot_spec("random"), pool);
  const std::array bots{random(), random()};
  const Match match{&pool, {&first, &second}, {bots[0].get(), bots[1].get()}, 7};

  std::ranges::reverse(red.cards);
  std::uint64_t wins = 0;
  for (std::uint64_t games = 1; games <= 12; ++games) {
    wins += play_game(match, games - 1).outcome == Outcome::FirstSeatWins ? 1 : 0;
    const Score score = play_games(cards, {red, *make_bot(cards, "random")},
                                   {green, *make_bot(cards, "random")}, games, 7);
    EXPECT_EQ(score.wins[0], wins);
    EXPECT_EQ(score.wins[0] + score.wins[1] + score.draws + score.capped, games);
  }
}

TEST_F(InstalledApi, ShowsAPlayerOnlyTheirOwnHand) {
  const Game game(cards, red, green, 3, 1);
  const View view = game.view();
  EXPECT_EQ(std::tuple(view.me(), view.question(), view.life(0)), std::tuple(1, "mulligan", 20));
  EXPECT_EQ(view.hand(1).size(), 7);
  EXPECT_THAT(view.hand(0), testing::IsEmpty());
  EXPECT_EQ(view.hand_size(0) + view.library_size(0), std::ssize(red.cards));
  EXPECT_EQ(view.options().at(0).text, "keep the hand");
  EXPECT_EQ(view.sample(5).view().hand(1).at(3).name, view.hand(1).at(3).name);
}

TEST_F(InstalledApi, ACopyIsAGameOfItsOwn) {
  const auto greedy = make_bot(cards, "greedy");
  Game game(cards, red, green, 3);
  const Game start = game;
  int attacks = 0;
  while (!game.over()) {
    const View view = game.view();
    ASSERT_EQ(view.options().size(), view.option_count());
    if (view.question() == "attack")
      attacks += view.subject()->is_creature && view.active() == view.me() ? 1 : -1000;
    game.choose(greedy->choose(view));
  }
  EXPECT_GT(attacks, 0);
  EXPECT_TRUE(game.winner());
  EXPECT_THROW(game.choose(0), std::runtime_error);
  game = start;
  EXPECT_EQ(game.view().question(), "mulligan");
}

TEST_F(InstalledApi, RefusesWhatItCannotPlay) {
  EXPECT_THAT(cards.names(), testing::Contains("Shock"));
  EXPECT_THAT(stock_decks(), testing::Contains("red-aggro"));
  EXPECT_THROW(static_cast<void>(stock_deck("red")), std::runtime_error);
  EXPECT_THROW(Cards({"no card at all"}), std::runtime_error);
  EXPECT_THROW(static_cast<void>(make_bot(cards, "net:model.h5")), std::runtime_error);
  EXPECT_THROW(Game(cards, red, green, 1, 2), std::runtime_error);
  EXPECT_THROW(
      static_cast<void>(make_bot(Cards(), "greedy")->choose(Game(cards, red, green, 1).view())),
      std::runtime_error);
  red.cards[0] = "Shokc";
  EXPECT_THROW(Game(cards, red, green, 1), std::runtime_error);
}

}  // namespace
}  // namespace manamill::api
