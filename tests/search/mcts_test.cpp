#include <gmock/gmock.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <cmath>

#include "engine/game/supposing.hpp"
#include "engine/library/card_library.hpp"
#include "search/mcts/leaves.hpp"
#include "search/mcts/search.hpp"
#include "search/play/match.hpp"
#include "tests/search/scene.hpp"

namespace manamill {
namespace {

/// Who has won after that many turns of `bot` as A against greedy.
std::optional<Player> winner_against_greedy(Game game, const char* bot, int turns) {
  const std::array bots{bot_named(bot), bot_named("greedy")};
  for (const int end = game.turn() + turns; !game.over() && game.turn() < end;) {
    game.choose(bots[game.decision().player]->choose(game.view()));
  }
  return game.winner();
}

TEST(Mcts, FindsAWinThatNeedsTwoSpellsOnOneBlocker) {
  const Game game =
      scene({.life = 4, .board = {"2 Mountain", "Fire Elemental"}, .hand = {"2 Shock"}},
            {.life = 5, .board = {"Air Elemental"}});
  EXPECT_EQ(winner_against_greedy(game, "mcts", 2), Player{0});
}

TEST(Mcts, FindsAWinOverTwoTurnsThatGreedyMisses) {
  const Game game = scene({.life = 6, .board = {"4 Mountain"}, .hand = {"2 Lightning Blast"}},
                          {.life = 8, .board = {"Air Elemental"}});
  EXPECT_EQ(winner_against_greedy(game, "greedy", 3), std::nullopt);
  EXPECT_EQ(winner_against_greedy(game, "mcts", 3), Player{0});
}

TEST(Mcts, WinsWithEveryKindOfLeaves) {
  const Game game = scene({.board = {"Mountain", "Grizzly Bears"}, .hand = {"Shock"}}, {.life = 4});
  for (const char* bot : {"mcts:iterations=1", "mcts:leaves=static", "mcts:leaves=random"}) {
    EXPECT_EQ(winner_against_greedy(game, bot, 1), Player{0}) << bot;
  }
}

/// Knows nothing: even priors and even chances.
class BlankEvaluator final : public Evaluator {
 public:
  float evaluate(const View& /*view*/, std::span<float> priors) override {
    std::ranges::fill(priors, 1.0F / static_cast<float>(priors.size()));
    return 0;
  }
};

TEST(Mcts, TheTreeAloneFindsAShortWin) {
  Game game = scene({.board = {"Mountain"}, .hand = {"Shock"}}, {.life = 2, .board = {"Bog Imp"}});
  game.choose(1);
  Search search({.iterations = 400}, [] { return std::make_unique<BlankEvaluator>(); });
  const SearchResult& result = search.run(game.view(), 1);
  EXPECT_EQ(game.decision().options[result.best].object, 1);
  EXPECT_GT(result.value, 0.3F);
}

TEST(Mcts, ATableSharesAPositionThatTwoOrdersOfPlayReach) {
  // Counts the leaves where both creatures are out and the land is still to be played.
  class CountingEvaluator final : public Evaluator {
   public:
    explicit CountingEvaluator(int& count) : count_(&count) {}
    float evaluate(const View& view, std::span<float> priors) override {
      std::ranges::fill(priors, 1.0F / static_cast<float>(priors.size()));
      const bool is_junction = view.turn() == 5 && view.step() == Step::Main1 && view.me() == 0 &&
                               view.stack().empty() && view.creatures().size() == 2;
      *count_ += is_junction ? 1 : 0;
      return 0;
    }

   private:
    int* count_;
  };
  const Game game = asked_again(scene({.board = {"Forest", "Mountain"},
                                       .hand = {"Llanowar Elves", "Raging Goblin", "Forest"}},
                                      {}),
                                {});
  const auto expansions = [&](bool table) {
    int count = 0;
    Search search({.iterations = 600, .trees = 1, .table = table},
                  [&] { return std::make_unique<CountingEvaluator>(count); });
    static_cast<void>(search.run(game.view(), 1));
    return count;
  };
  EXPECT_EQ(expansions(true), 1);
  EXPECT_EQ(expansions(false), 2);
}

TEST(Mcts, AModelJudgesALeafBeforeAndAfterItsRollout) {
  class LifeEvaluator final : public Evaluator {
   public:
    float evaluate(const View& view, std::span<float> priors) override {
      std::ranges::fill(priors, 1.0F / static_cast<float>(priors.size()));
      return static_cast<float>(view.life(view.me()) - view.life(view.opponent())) / 20;
    }
  };
  const auto value_with = [](Leaves leaves) {
    Game leaf = scene({.board = {"Grizzly Bears"}, .hand = {"Forest"}, .library = {"9 Forest"}},
                      {.life = 18, .library = {"9 Island"}});
    std::vector<float> priors(leaf.decision().options.size());
    Random random(1);
    const auto make_model = [] { return std::make_unique<LifeEvaluator>(); };
    return with_rollouts(make_model, built_in_pool(), leaves)()->evaluate_leaf(leaf, priors,
                                                                               random);
  };
  EXPECT_FLOAT_EQ(value_with(Leaves::Static), 0.1F);
  // The bears attack twice, and the rollout ends at a decision of the other player's.
  EXPECT_FLOAT_EQ(value_with(Leaves::Greedy), (0.1F + 0.3F) / 2);
}

Game open_position() {
  return scene({.board = {"4 Mountain", "Goblin Hero"},
                .hand = {"Shock", "Anaba Shaman", "Balduvian Barbarians"},
                .library = {"9 Fire Elemental", "9 Mountain"}},
               {.board = {"3 Forest", "Grizzly Bears"},
                .hand = {"Giant Growth", "Forest"},
                .library = {"9 Giant Spider", "9 Forest"}});
}

/// Is sure of the last option, and of winning.
class SureEvaluator final : public Evaluator {
 public:
  float evaluate(const View& /*view*/, std::span<float> priors) override {
    std::ranges::fill(priors, 0.0F);
    priors.back() = 1;
    return 1;
  }
};

TEST(Mcts, AGuideShiftsTheRootsPriorsAndNoValue) {
  const Game game = open_position();
  const auto search = [&](const EvaluatorFactory& evaluators) {
    return Search({.iterations = 400, .thorough = true}, evaluators).run(game.view(), 1);
  };
  const EvaluatorFactory evaluator = heuristic_evaluators(built_in_pool());
  const EvaluatorFactory guided =
      guided_by([] { return std::make_unique<SureEvaluator>(); }, evaluator);
  const SearchResult alone = search(evaluator);
  const SearchResult advised = search(guided);
  ASSERT_GT(alone.options.size(), 1);
  for (std::size_t option = 0; option < alone.options.size(); ++option) {
    const float advice = option + 1 == alone.options.size() ? 0.7F : 0;
    EXPECT_NEAR(advised.options[option].prior, 0.3F * alone.options[option].prior + advice, 1e-6);
  }

  const auto leaf_value = [&](const EvaluatorFactory& evaluators) {
    Game leaf = game;
    std::vector<float> priors(alone.options.size());
    Random random(1);
    return evaluators()->evaluate_leaf(leaf, priors, random);
  };
  EXPECT_EQ(leaf_value(guided), leaf_value(evaluator));
}

TEST(Mcts, ReportsVisitsAndAPolicyWithinItsBudget) {
  const Game game = open_position();
  for (const int iterations : {1, 7, 50, 300}) {
    Search search({.iterations = iterations}, heuristic_evaluators(built_in_pool()));
    const SearchResult& result = search.run(game.view(), 1);
    ASSERT_EQ(result.options.size(), game.decision().options.size());
    int visits = 0;
    float policy = 0;
    for (const SearchResult::Line& line : result.options) {
      visits += static_cast<int>(line.visits);
      policy += line.policy;
      EXPECT_LE(line.policy, result.options[result.best].policy);
    }
    EXPECT_EQ(visits, result.iterations);
    EXPECT_LE(visits, iterations);
    EXPECT_EQ(visits > 0, iterations > 1);
    EXPECT_NEAR(policy, 1, 1e-5);
    EXPECT_LE(std::abs(result.value), 1);
  }
}

TEST(Mcts, StopsEarlyWhenTheChoiceIsSettled) {
  Game game = scene({.life = 1, .board = {"Mountain"}, .hand = {"Shock"}},
                    {.life = 2, .board = {"2 Bog Imp"}});
  game.choose(1);
  Search search({.iterations = 600}, heuristic_evaluators(built_in_pool()));
  const SearchResult& result = search.run(game.view(), 1);
  EXPECT_EQ(result.value, 1);
  EXPECT_LE(result.iterations, 100);
}

template <class Work>
auto on_threads(int threads, Work work) {
  const tbb::global_control allowance(tbb::global_control::max_allowed_parallelism, threads);
  return tbb::task_arena(threads).execute(work);
}

TEST(Mcts, GivesTheSameAnswerOnAnyNumberOfThreads) {
  const Game game = open_position();
  Search search({.iterations = 300, .trees = 3}, heuristic_evaluators(built_in_pool()));
  const auto figures_for = [&](int threads, std::uint64_t seed) {
    return on_threads(threads, [&] {
      std::vector<float> figures;
      for (const SearchResult::Line& line : search.run(game.view(), seed).options) {
        figures.insert(figures.end(), {static_cast<float>(line.visits), line.value, line.policy});
      }
      return figures;
    });
  };
  const std::vector<float> alone = figures_for(1, 7);
  EXPECT_NE(figures_for(1, 8), alone);
  EXPECT_EQ(figures_for(2, 7), alone);
  EXPECT_EQ(figures_for(4, 7), alone);
}

TEST(Mcts, RunsInsideParallelGamesWithOneBotAWorker) {
  const CardPool& pool = built_in_pool();
  const Deck deck = *find_stock_deck(pool, "red-aggro");
  const auto digests_on = [&](int threads) {
    std::vector<std::unique_ptr<Bot>> bots;
    bots.reserve(2 * threads);
    for (int bot = 0; bot < 2 * threads; ++bot) bots.push_back(bot_named("mcts:iterations=8"));
    std::vector<std::uint64_t> digests(6);
    on_threads(threads, [&] {
      tbb::parallel_for(std::size_t{0}, digests.size(), [&](std::size_t index) {
        const int worker = tbb::this_task_arena::current_thread_index();
        const Match match{
            &pool, {&deck, &deck}, {bots[2 * worker].get(), bots[2 * worker + 1].get()}};
        digests[index] = play_game(match, index).digest;
      });
    });
    return digests;
  };
  EXPECT_EQ(digests_on(3), digests_on(1));
}

}  // namespace
}  // namespace manamill
