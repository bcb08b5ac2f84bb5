#include "search/greedy/greedy.hpp"

#include <algorithm>
#include <cmath>

#include "search/greedy/scores.hpp"

namespace manamill {

std::span<const Points> GreedyBot::score_options(const View& view) {
  const Decision& decision = view.decision();
  const std::span<Points> scores(scores_.data(), decision.options.size());
  appraiser_.look_at(view);
  if (decision.kind == DecisionKind::Attack) {
    combat_.score_attack(appraiser_, scores);
  } else if (decision.kind == DecisionKind::Block) {
    combat_.score_block(appraiser_, scores);
  } else if (decision.kind == DecisionKind::Priority) {
    combat_.forget();
    score_priority(appraiser_, moment_of(view, *hints_), scores);
  } else {
    score_answers(appraiser_, scores);
  }
  return scores;
}

std::size_t GreedyBot::choose(const View& view) {
  if (view.decision().kind == DecisionKind::Priority && moment_of(view, *hints_) == 0) return 0;
  const std::span<const Points> scores = score_options(view);
  return static_cast<std::size_t>(std::ranges::max_element(scores) - scores.begin());
}

std::size_t GreedyBot::weigh_options(const View& view, std::span<float> priors) {
  // A gap of this many points makes an option e times less likely, down to a floor.
  constexpr float kTemperature = 20;
  constexpr Points kWidestGap = 80;
  constexpr Points kNarrowestGap = 6;
  const std::span<const Points> scores = score_options(view);
  const auto best = static_cast<std::size_t>(std::ranges::max_element(scores) - scores.begin());
  float sum = 0;
  for (std::size_t index = 0; index < scores.size(); ++index) {
    const Points gap = std::clamp(scores[best] - scores[index], kNarrowestGap, kWidestGap);
    priors[index] = scores[index] == kNever ? 0 : std::exp(static_cast<float>(-gap) / kTemperature);
    if (index == best) priors[index] = 1;
    sum += priors[index];
  }
  for (float& prior : priors) prior /= sum;
  return best;
}

}  // namespace manamill
