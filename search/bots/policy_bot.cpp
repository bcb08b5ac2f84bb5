#include "search/bots/policy_bot.hpp"

#include <algorithm>
#include <cmath>

namespace manamill {
namespace {

/// The Q head has learnt from sampled moves, so it knows little of the rare ones.
constexpr float kFaintestCandidate = 0.05F;
/// The lead in worth that is as convincing as a prior e times greater.
constexpr float kWorthOfOdds = 0.02F;

/// The questions of announcing a spell or an ability (601.2).
constexpr bool completes_action(DecisionKind kind) {
  return kDecisionKinds[kind].declares == Declaring::Play && kind != DecisionKind::Color;
}

}  // namespace

std::size_t PolicyBot::likeliest(const View& view) {
  const std::span<float> priors(priors_.data(), view.decision().options.size());
  static_cast<void>(evaluator_->evaluate(view, priors));
  return static_cast<std::size_t>(std::ranges::max_element(priors) - priors.begin());
}

std::size_t PolicyBot::choose(const View& view) {
  if (must_pass(view)) return 0;
  const std::size_t first = likeliest(view);
  if (top_ == 1) return first;
  FixedList<Candidate, kMaxOptions> all;
  for (std::size_t option = 0; option < view.decision().options.size(); ++option) {
    if (priors_[option] >= kFaintestCandidate * priors_[first]) {
      all.push_back({option, priors_[option], evaluator_->worth(option)});
    }
  }
  if (all.size() < 2) return first;
  std::ranges::stable_sort(all, std::greater(), &Candidate::prior);
  const std::span<Candidate> candidates(all.begin(), std::min(all.size(), top_));
  const Game world = view.sample(random_);
  for (Candidate& candidate : candidates) complete(world, candidate);
  const auto merit = [](const Candidate& one) {
    return one.worth + kWorthOfOdds * std::log(one.prior);
  };
  return std::ranges::max_element(candidates, {}, merit)->option;
}

void PolicyBot::complete(Game world, Candidate& candidate) {
  const Player player = world.decision().player;
  const DecisionKind kind = world.decision().kind;
  const Verb verb = world.decision().options[candidate.option].verb;
  if (verb != Verb::Cast && verb != Verb::Activate && !completes_action(kind)) return;
  world.choose(candidate.option);
  while (!world.over() && world.decision().player == player &&
         completes_action(world.decision().kind)) {
    const std::size_t answer = likeliest(world.view());
    candidate.worth = evaluator_->worth(answer);
    world.choose(answer);
  }
}

}  // namespace manamill
