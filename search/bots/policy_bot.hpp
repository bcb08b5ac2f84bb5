#pragma once

#include <array>
#include <memory>

#include "search/mcts/evaluator.hpp"
#include "search/play/bot.hpp"

namespace manamill {

/// Plays the option that an evaluator thinks likeliest. With `top` above 1, it completes the few
/// likeliest to whole actions, with their modes, targets and costs, and the evaluator's Q head
/// ranks those.
class PolicyBot final : public Bot {
 public:
  PolicyBot(std::unique_ptr<Evaluator> evaluator, int top)
      : evaluator_(std::move(evaluator)), top_(static_cast<std::size_t>(top)) {}

  void start_game(std::uint64_t seed) override { random_ = Random(seed); }
  [[nodiscard]] std::size_t choose(const View& view) override;

 private:
  struct Candidate {
    std::size_t option = 0;
    float prior = 0;
    float worth = 0;
  };

  /// Evaluates the view, and leaves its options in `priors_`.
  [[nodiscard]] std::size_t likeliest(const View& view);
  /// Answers the action's further questions, and takes the worth of the last answer.
  void complete(Game world, Candidate& candidate);

  std::unique_ptr<Evaluator> evaluator_;
  std::size_t top_;
  Random random_;
  std::array<float, kMaxOptions> priors_{};
};

}  // namespace manamill
