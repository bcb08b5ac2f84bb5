// Whole games: the match loop, and what must hold for every bot on any cards.

#include <gmock/gmock.h>

#include "engine/library/card_library.hpp"
#include "search/book/opening_book.hpp"
#include "search/bots/bot_spec.hpp"
#include "search/play/match.hpp"
#include "tests/search/scene.hpp"
#include "tests/support/twins.hpp"

namespace manamill {
namespace {

TEST(Match, IsDecidedByTheSeedAndTheIndex) {
  const CardPool& pool = built_in_pool();
  const Deck deck = *find_stock_deck(pool, "green-ramp");
  const std::array bots{bot_named("random"), bot_named("greedy")};
  Match match{&pool, {&deck, &deck}, {bots[0].get(), bots[1].get()}};
  const GameResult first = play_game(match, 4);
  const GameResult second = play_game(match, 5);
  EXPECT_EQ(first.starter, 0);
  EXPECT_EQ(second.starter, 1);
  EXPECT_NE(first.digest, second.digest);
  EXPECT_EQ(play_game(match, 4), first);
  match.seed = 2;
  EXPECT_NE(play_game(match, 4).digest, first.digest);
}

TEST(Match, RecordsChoicesThatReplayTheGame) {
  const CardPool& pool = built_in_pool();
  const Deck deck = *find_stock_deck(pool, "red-aggro");
  const std::array bots{bot_named("random"), bot_named("random")};
  const Match match{&pool, {&deck, &deck}, {bots[0].get(), bots[1].get()}};
  std::vector<Choice> choices(3);
  const GameResult result = play_game(match, 1, &choices);
  EXPECT_EQ(choices.size(), result.decisions);

  const GameSeeds seeds = seeds_for(match.seed, 1);
  Game game(pool, deck, deck, seeds.game, seeds.starter);
  for (const Choice& choice : choices) {
    ASSERT_EQ(game.decision().player, choice.player);
    ASSERT_EQ(game.decision().kind, choice.kind);
    game.choose(game.find(choice.option).value());
  }
  EXPECT_EQ(game.outcome(), result.outcome);
  EXPECT_EQ(game.turn(), result.turns);
}

/// How many of the games greedy, in seat 0, wins. None may hit a limit of the engine.
int greedy_wins(const char* opponent, int games, const GameOptions& options = {}) {
  const CardPool& pool = built_in_pool();
  const std::array bots{bot_named("greedy"), bot_named(opponent)};
  int wins = 0;
  std::vector<Deck> decks;
  for (int index = 0; index < games; ++index) {
    if (decks.size() < 2) decks = decks_of_all_cards(pool, index);
    const Match match{
        &pool, {&decks.front(), &decks[1]}, {bots[0].get(), bots[1].get()}, 1, options};
    const Outcome outcome = play_game(match, index).outcome;
    EXPECT_NE(outcome, Outcome::Capped) << "game " << index;
    wins += outcome == Outcome::FirstSeatWins ? 1 : 0;
    decks.erase(decks.begin());
  }
  return wins;
}

TEST(GreedyGames, BeatRandomOnDecksFromTheWholePool) {
  EXPECT_GE(greedy_wins("random", 400), 360);
}

TEST(GreedyGames, FinishAgainstGreedyUnderAnyOptions) {
  EXPECT_GT(greedy_wins("greedy", 200), 60);
  EXPECT_GT(greedy_wins("greedy", 40,
                        {.manual_mana = true, .distinct_copies = true, .every_priority = true}),
            8);
}

/// A book that mulligans a first hand of those decks if its lands are odd in number.
BotLoaders with_parity_book(const std::vector<Deck>& decks) {
  OpeningBook::Advice advice;
  for (int lands = 0; lands <= kHandSize; ++lands) {
    for (int plays = 0; plays <= HandKind::kMostPlays; ++plays) {
      advice[{0, true, lands, plays}] = advice[{0, false, lands, plays}] = lands % 2 == 0;
    }
  }
  const auto book = std::make_shared<OpeningBook>();
  for (const Deck& deck : decks) EXPECT_TRUE(book->add(deck.cards, advice));
  return {.book = [book](const std::string& /*file*/) {
    return std::shared_ptr<const OpeningBook>(book);
  }};
}

/// Plays random games, and now and then asks the bot about the real game and about one that differs
/// in every hidden way. Returns how many of those held another hand for the opponent.
int compare_with_hidden_cards_changed(const char* name, int games, std::uint32_t one_in,
                                      Twin make_twin = with_cards_redealt) {
  const CardPool& pool = built_in_pool();
  const std::vector<Deck> decks = decks_of_all_cards(pool, 1);
  const std::unique_ptr<Bot> bot =
      make_bot_factory(parse_bot_spec(name), pool, with_parity_book(decks))();
  const std::unique_ptr<Bot> driver = bot_named("greedy");
  Random random(1);
  int changed = 0;
  for (int index = 0; index < games; ++index) {
    Game game(pool, decks[index % decks.size()], decks[(index + 1) % decks.size()], index, 0);
    while (!game.over()) {
      if (game.turn() == 0 || random.below(one_in) == 0) {
        const Game twin = make_twin(game, random);
        const Player rival = game.view().opponent();
        changed += twin.state().players[rival].hand != game.state().players[rival].hand ? 1 : 0;
        const std::uint64_t seed = random.next();
        bot->start_game(seed);
        const std::size_t choice = bot->choose(game.view());
        bot->start_game(seed);
        EXPECT_EQ(bot->choose(twin.view()), choice) << name << ", game " << index;
      }
      const auto options = static_cast<std::uint32_t>(game.decision().options.size());
      game.choose(random.below(5) == 0 ? random.below(options) : driver->choose(game.view()));
    }
  }
  return changed;
}

TEST(HiddenCards, ChangeNoBotsChoice) {
  EXPECT_GT(compare_with_hidden_cards_changed("random", 2, 1), 100);
  EXPECT_GT(compare_with_hidden_cards_changed("greedy", 60, 1), 5000);
  EXPECT_GT(compare_with_hidden_cards_changed("mcts:iterations=16", 20, 12), 100);
  EXPECT_GT(compare_with_hidden_cards_changed("mcts:iterations=32,leaves=random", 10, 12), 50);
  EXPECT_GT(compare_with_hidden_cards_changed("mcts:iterations=32,leaves=static,table=on", 10, 12),
            50);
  EXPECT_GT(compare_with_hidden_cards_changed("greedy:book=parity", 60, 50), 200);
  EXPECT_GT(compare_with_hidden_cards_changed("random:book=explore", 20, 50), 50);
}

TEST(HiddenCards, MayBeAnyOthersUnderABelief) {
  EXPECT_GT(compare_with_hidden_cards_changed("mcts:iterations=16,belief=stock,book=parity", 20, 12,
                                              with_cards_replaced),
            100);
}

TEST(HiddenCards, ChangeNoFigureOfASearchUnderABelief) {
  const CardPool& pool = built_in_pool();
  const std::vector<Deck> decks = decks_of_all_cards(pool, 3);
  const auto differences = [&](const char* name) {
    const std::unique_ptr<Search> search = make_search(parse_bot_spec(name), pool);
    Random random(1);
    int count = 0;
    for (const Deck& deck : decks) {
      for (Game game(pool, deck, decks[0], 1, 0); !game.over() && game.turn() < 9;) {
        const SearchResult real = search->run(game.view(), 1);
        count += search->run(with_cards_replaced(game, random).view(), 1) == real ? 0 : 1;
        game.choose(real.best);
      }
    }
    return count;
  };
  EXPECT_EQ(differences("mcts:iterations=4,leaves=random,belief=stock"), 0);
  EXPECT_GT(differences("mcts:iterations=4,leaves=random"), 20);
}

}  // namespace
}  // namespace manamill
