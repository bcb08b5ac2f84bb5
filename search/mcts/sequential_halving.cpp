#include "search/mcts/sequential_halving.hpp"

#include <algorithm>
#include <cmath>

namespace manamill {
namespace {

/// The lead in summed value that is as convincing as a prior e times greater.
constexpr float kEvidenceScale = 0.25F;
/// A candidate this far behind in log-odds has lost.
constexpr float kHopeless = -8;
constexpr float kFaintestPrior = 1e-3F;
constexpr int kRounds = 6;
constexpr int kSmallestRound = 4;
constexpr int kIterationsPerCandidate = 8;

}  // namespace

void SequentialHalving::sort_candidates() {
  std::ranges::sort(candidates_, [this](std::size_t a, std::size_t b) {
    return arms_[a].logit != arms_[b].logit ? arms_[a].logit > arms_[b].logit : a < b;
  });
}

void SequentialHalving::start(std::span<const float> priors, const SearchSettings& settings) {
  budget_ = settings.iterations;
  thorough_ = settings.thorough;
  spent_ = 0;
  arms_.clear();
  candidates_.clear();
  const float top = std::ranges::max(priors);
  for (const float prior : priors) {
    // A model that has gone wrong gives no number; the first option then stands in.
    const float odds = thorough_ ? std::max(prior / top, kFaintestPrior) : prior / top;
    const bool is_sound = odds > 0 && top > 0 && std::isfinite(odds);
    if (is_sound && odds >= kFaintestPrior) candidates_.push_back(arms_.size());
    arms_.push_back({.prior = prior, .logit = is_sound ? std::log(odds) : -INFINITY});
  }
  if (candidates_.empty()) {
    candidates_.push_back(0);
    arms_[0].logit = 0;
  }
  sort_candidates();
  field_ =
      std::min<std::size_t>(candidates_.size(), std::max(budget_ / kIterationsPerCandidate, 2));
  candidates_.resize(field_);
}

int SequentialHalving::next_round() const {
  const auto candidates = static_cast<int>(candidates_.size());
  if (candidates < 2 && !thorough_) return 0;
  // An even number, which the usual two trees share equally.
  const int worlds = std::max(budget_ / (kRounds * candidates) / 2 * 2, kSmallestRound);
  return std::min(worlds, (budget_ - spent_) / candidates);
}

void SequentialHalving::finish_round(std::span<const float> values) {
  float lead = -INFINITY;
  for (std::size_t place = 0; place < candidates_.size(); ++place) {
    Arm& candidate = arms_[candidates_[place]];
    for (std::size_t index = place; index < values.size(); index += candidates_.size()) {
      const float value = std::isfinite(values[index]) ? values[index] : 0;
      candidate.total += value;
      candidate.logit += value / kEvidenceScale;
      ++candidate.visits;
    }
    lead = std::max(lead, candidate.logit);
  }
  for (const std::size_t option : candidates_) arms_[option].logit -= lead;
  spent_ += static_cast<int>(values.size());
  drop_worst(values);
}

void SequentialHalving::drop_worst(std::span<const float> values) {
  // A candidate that matched the leader in every game of the round is the same play in another
  // order.
  const std::size_t count = candidates_.size();
  const auto leader = static_cast<std::size_t>(
      std::ranges::max_element(candidates_, {},
                               [this](std::size_t option) { return arms_[option].logit; }) -
      candidates_.begin());
  std::size_t kept = 0;
  for (std::size_t place = 0; place < count; ++place) {
    bool differs = place == leader;
    for (std::size_t row = 0; row < values.size() && !differs; row += count) {
      differs = values[row + place] != values[row + leader];
    }
    if (differs && arms_[candidates_[place]].logit > kHopeless)
      candidates_[kept++] = candidates_[place];
  }
  candidates_.resize(kept);
  sort_candidates();

  // Sequential halving: the field shrinks evenly, to two by the last third of the budget.
  const float progress =
      std::min(1.5F * static_cast<float>(spent_) / static_cast<float>(budget_), 1.0F);
  const float room = 2 * std::pow(static_cast<float>(field_) / 2, 1 - progress);
  candidates_.resize(std::min(kept, static_cast<std::size_t>(std::lround(room))));
}

void SequentialHalving::report(float value, SearchResult& result) const {
  result.options.clear();
  float sum = 0;
  for (const Arm& arm : arms_) {
    const float mean = arm.visits == 0 ? 0 : arm.total / static_cast<float>(arm.visits);
    result.options.push_back({arm.visits, arm.prior, mean, std::exp(arm.logit)});
    sum += result.options.back().policy;
  }
  for (SearchResult::Line& line : result.options) line.policy /= sum;
  result.best = candidates_[0];
  result.value = spent_ == 0 ? value : result.options[result.best].value;
  result.iterations = spent_;
}

}  // namespace manamill
