#include "search/mcts/leaves.hpp"

#include "search/greedy/greedy.hpp"
#include "search/mcts/judge.hpp"

namespace manamill {
namespace {

constexpr int kGreedyTurns = 3;
constexpr int kRandomDecisions = 20;

class HeuristicEvaluator final : public Evaluator {
 public:
  HeuristicEvaluator(const std::shared_ptr<const Playbook>& book, Leaves leaves)
      : greedy_(book), board_(*book), leaves_(leaves) {}

  float evaluate(const View& view, std::span<float> priors) override {
    weigh_options(view, priors);
    board_.look_at(view);
    return expected_result(standing(board_, view.me()).total() -
                           standing(board_, view.opponent()).total());
  }

  float evaluate_leaf(Game& leaf, std::span<float> priors, Random& random) override {
    const Player player = leaf.decision().player;
    const int last_turn = leaf.turn() + kGreedyTurns;
    const std::size_t first = weigh_options(leaf.view(), priors);
    if (leaves_ == Leaves::Greedy) {
      leaf.choose(first);
      play_greedily(leaf, last_turn);
    } else if (leaves_ == Leaves::Random) {
      play_randomly(leaf, random);
    }
    if (leaf.over()) return result_for(leaf, player);
    return expected_result(own_standing(leaf, player) - own_standing(leaf, other(player)));
  }

 private:
  std::size_t weigh_options(const View& view, std::span<float> priors) {
    greedy_.start_game(0);
    return greedy_.weigh_options(view, priors);
  }

  /// Stops after a draw step, so that all lines are judged with the same cards drawn.
  void play_greedily(Game& game, int last_turn) {
    while (!game.over()) {
      const View view = game.view();
      if (view.turn() >= last_turn && view.step() >= Step::Main1) return;
      game.choose(greedy_.choose(view));
    }
  }

  static void play_randomly(Game& game, Random& random) {
    for (int left = kRandomDecisions; left > 0 && !game.over(); --left) {
      game.choose(random.below(static_cast<std::uint32_t>(game.decision().options.size())));
    }
  }

  /// In a sampled game both hands are known, each to its own player.
  float own_standing(const Game& game, Player player) {
    const View view(game.state(), player);
    board_.look_at(view);
    return standing(board_, player).total();
  }

  GreedyBot greedy_;
  Board board_;
  Leaves leaves_;
};

}  // namespace

EvaluatorFactory heuristic_evaluators(const CardPool& pool, Leaves leaves) {
  return [book = std::make_shared<const Playbook>(pool), leaves] {
    return std::make_unique<HeuristicEvaluator>(book, leaves);
  };
}

}  // namespace manamill
