#include "search/mcts/leaves.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "search/greedy/greedy.hpp"
#include "search/mcts/evaluate.hpp"

namespace manamill {
namespace {

constexpr int kFewestTurns = 3;
constexpr int kMostTurns = 12;
constexpr int kIterationsPerSquaredTurn = 12;
constexpr int kRandomDecisions = 20;

/// Plays until that turn's draw step is over, so that all lines are judged with the same cards
/// drawn.
void play_greedily(Game& game, int last_turn, GreedyBot& greedy) {
  while (!game.over()) {
    const View view = game.view();
    if (view.turn() >= last_turn && !comes_before(view.step(), Step::Main1)) return;
    game.choose(greedy.choose(view));
  }
}

void play_randomly(Game& game, Random& random) {
  for (int left = kRandomDecisions; left > 0 && !game.over(); --left) {
    game.choose(random.below(static_cast<std::uint32_t>(game.decision().options.size())));
  }
}

class HeuristicEvaluator final : public Evaluator {
 public:
  HeuristicEvaluator(const std::shared_ptr<const CardHints>& hints, Leaves leaves, int turns)
      : greedy_(hints), board_(*hints), leaves_(leaves), turns_(turns) {}

  float evaluate(const View& view, std::span<float> priors) override {
    weigh_options(view, priors);
    board_.look_at(view);
    return expected_result(evaluate_player(board_, view.me()).total() -
                           evaluate_player(board_, view.opponent()).total());
  }

  float evaluate_leaf(Game& leaf, std::span<float> priors, Random& random) override {
    const Player player = leaf.decision().player;
    const std::size_t first = weigh_options(leaf.view(), priors);
    if (leaves_ == Leaves::Random) play_randomly(leaf, random);
    if (leaves_ != Leaves::Greedy) return value_for(leaf, player);

    // Early values are the steadier, and late ones the less biased.
    const int turn = leaf.turn();
    leaf.choose(first);
    float sum = 0;
    for (int turns = kFewestTurns; turns <= turns_; ++turns) {
      play_greedily(leaf, turn + turns, greedy_);
      sum += value_for(leaf, player);
    }
    return sum / static_cast<float>(turns_ - kFewestTurns + 1);
  }

 private:
  std::size_t weigh_options(const View& view, std::span<float> priors) {
    greedy_.start_game(0);
    board_.start_game();
    return greedy_.weigh_options(view, priors);
  }

  float value_for(const Game& game, Player player) {
    if (game.over()) return result_for(game, player);
    return expected_result(own_standing(game, player) - own_standing(game, other(player)));
  }

  /// In a sampled game both hands are known, each to its own player.
  float own_standing(const Game& game, Player player) {
    const View view(game.state(), player);
    board_.look_at(view);
    return evaluate_player(board_, player).total();
  }

  GreedyBot greedy_;
  Board board_;
  Leaves leaves_;
  int turns_;
};

/// A critic errs alike in every sample of a position, so its errors don't cancel out. After a
/// rollout it sees different positions, and they do.
class RolloutEvaluator final : public Evaluator {
 public:
  RolloutEvaluator(std::unique_ptr<Evaluator> model, const std::shared_ptr<const CardHints>& hints,
                   Leaves leaves)
      : model_(std::move(model)), greedy_(hints), leaves_(leaves) {}

  float evaluate(const View& view, std::span<float> priors) override {
    return model_->evaluate(view, priors);
  }

  float evaluate_leaf(Game& leaf, std::span<float> priors, Random& random) override {
    const Player player = leaf.decision().player;
    const float before = evaluate(leaf.view(), priors);
    if (leaves_ == Leaves::Greedy) {
      greedy_.start_game(0);
      const int last_turn = leaf.turn() + kFewestTurns;
      leaf.choose(std::ranges::max_element(priors) - priors.begin());
      play_greedily(leaf, last_turn, greedy_);
    } else {
      play_randomly(leaf, random);
    }
    return (before + value_for(leaf, player)) / 2;
  }

 private:
  float value_for(const Game& game, Player player) {
    if (game.over()) return result_for(game, player);
    const Decision& decision = game.decision();
    const float value = evaluate(game.view(), {unused_priors_.data(), decision.options.size()});
    return decision.player == player ? value : -value;
  }

  std::unique_ptr<Evaluator> model_;
  GreedyBot greedy_;
  Leaves leaves_;
  std::array<float, kMaxOptions> unused_priors_{};
};

class GuidedEvaluator final : public Evaluator {
 public:
  GuidedEvaluator(std::unique_ptr<Evaluator> guide, std::unique_ptr<Evaluator> evaluator)
      : guide_(std::move(guide)), evaluator_(std::move(evaluator)) {}

  float evaluate(const View& view, std::span<float> priors) override {
    const std::span<float> advice(advice_.data(), priors.size());
    static_cast<void>(guide_->evaluate(view, advice));
    const float value = evaluator_->evaluate(view, priors);
    for (std::size_t option = 0; option < priors.size(); ++option) {
      priors[option] = std::lerp(priors[option], advice[option], kShareOfGuide);
    }
    return value;
  }

  float evaluate_leaf(Game& leaf, std::span<float> priors, Random& random) override {
    return evaluator_->evaluate_leaf(leaf, priors, random);
  }

 private:
  /// The evaluator's share keeps options in the halving that the guide has given up.
  static constexpr float kShareOfGuide = 0.7F;

  std::unique_ptr<Evaluator> guide_;
  std::unique_ptr<Evaluator> evaluator_;
  std::array<float, kMaxOptions> advice_{};
};

}  // namespace

EvaluatorFactory guided_by(const EvaluatorFactory& make_guide,
                           const EvaluatorFactory& make_evaluator) {
  return [make_guide, make_evaluator] {
    return std::make_unique<GuidedEvaluator>(make_guide(), make_evaluator());
  };
}

EvaluatorFactory with_rollouts(const EvaluatorFactory& make_model, const CardPool& pool,
                               Leaves leaves) {
  if (leaves == Leaves::Static) return make_model;
  return [make_model, hints = std::make_shared<const CardHints>(pool), leaves] {
    return std::make_unique<RolloutEvaluator>(make_model(), hints, leaves);
  };
}

EvaluatorFactory heuristic_evaluators(const CardPool& pool, Leaves leaves, int iterations) {
  // More samples cure the noise of a long rollout, but not the bias of a short one.
  int turns = kFewestTurns;
  while (turns < kMostTurns && kIterationsPerSquaredTurn * (turns + 1) * (turns + 1) <= iterations)
    ++turns;
  return [hints = std::make_shared<const CardHints>(pool), leaves, turns] {
    return std::make_unique<HeuristicEvaluator>(hints, leaves, turns);
  };
}

}  // namespace manamill
