#include "search/mcts/race.hpp"

#include <algorithm>
#include <cmath>

namespace manamill {
namespace {

/// The lead in summed value that is as convincing as a prior e times greater.
constexpr float kEvidenceScale = 0.25F;
/// A runner this far behind in log-odds has lost.
constexpr float kHopeless = -8;
constexpr float kFaintestPrior = 1e-3F;
constexpr int kHeats = 6;
constexpr int kSmallestHeat = 4;
constexpr int kIterationsPerRunner = 8;

}  // namespace

void Race::sort_runners() {
  std::ranges::sort(runners_, [this](std::size_t a, std::size_t b) {
    return entrants_[a].logit != entrants_[b].logit ? entrants_[a].logit > entrants_[b].logit
                                                    : a < b;
  });
}

void Race::start(std::span<const float> priors, const SearchSettings& settings) {
  budget_ = settings.iterations;
  thorough_ = settings.thorough;
  spent_ = 0;
  entrants_.clear();
  runners_.clear();
  const float top = std::ranges::max(priors);
  for (const float prior : priors) {
    // A model that has gone wrong gives no number; the first option then stands in.
    const float odds = thorough_ ? std::max(prior / top, kFaintestPrior) : prior / top;
    const bool is_sound = odds > 0 && top > 0 && std::isfinite(odds);
    if (is_sound && odds >= kFaintestPrior) runners_.push_back(entrants_.size());
    entrants_.push_back({.prior = prior, .logit = is_sound ? std::log(odds) : -INFINITY});
  }
  if (runners_.empty()) {
    runners_.push_back(0);
    entrants_[0].logit = 0;
  }
  sort_runners();
  field_ = std::min<std::size_t>(runners_.size(), std::max(budget_ / kIterationsPerRunner, 2));
  runners_.resize(field_);
}

int Race::next_heat() const {
  const auto runners = static_cast<int>(runners_.size());
  if (runners < 2 && !thorough_) return 0;
  // An even number, which the usual two trees share equally.
  const int worlds = std::max(budget_ / (kHeats * runners) / 2 * 2, kSmallestHeat);
  return std::min(worlds, (budget_ - spent_) / runners);
}

void Race::finish_heat(std::span<const float> values) {
  float lead = -INFINITY;
  for (std::size_t place = 0; place < runners_.size(); ++place) {
    Entrant& runner = entrants_[runners_[place]];
    for (std::size_t index = place; index < values.size(); index += runners_.size()) {
      const float value = std::isfinite(values[index]) ? values[index] : 0;
      runner.total += value;
      runner.logit += value / kEvidenceScale;
      ++runner.visits;
    }
    lead = std::max(lead, runner.logit);
  }
  for (const std::size_t option : runners_) entrants_[option].logit -= lead;
  spent_ += static_cast<int>(values.size());
  drop_laggards(values);
}

void Race::drop_laggards(std::span<const float> values) {
  // A runner that matched the leader in every game of the heat is the same play in another order.
  const std::size_t count = runners_.size();
  const auto leader = static_cast<std::size_t>(
      std::ranges::max_element(runners_, {},
                               [this](std::size_t option) { return entrants_[option].logit; }) -
      runners_.begin());
  std::size_t kept = 0;
  for (std::size_t place = 0; place < count; ++place) {
    bool differs = place == leader;
    for (std::size_t row = 0; row < values.size() && !differs; row += count) {
      differs = values[row + place] != values[row + leader];
    }
    if (differs && entrants_[runners_[place]].logit > kHopeless) runners_[kept++] = runners_[place];
  }
  runners_.resize(kept);
  sort_runners();

  // Sequential halving: the field shrinks evenly, to two by the last third of the budget.
  const float progress =
      std::min(1.5F * static_cast<float>(spent_) / static_cast<float>(budget_), 1.0F);
  const float room = 2 * std::pow(static_cast<float>(field_) / 2, 1 - progress);
  runners_.resize(std::min(kept, static_cast<std::size_t>(std::lround(room))));
}

void Race::report(float value, SearchResult& result) const {
  result.options.clear();
  float sum = 0;
  for (const Entrant& entrant : entrants_) {
    const float mean = entrant.visits == 0 ? 0 : entrant.total / static_cast<float>(entrant.visits);
    result.options.push_back({entrant.visits, entrant.prior, mean, std::exp(entrant.logit)});
    sum += result.options.back().policy;
  }
  for (SearchResult::Line& line : result.options) line.policy /= sum;
  result.best = runners_[0];
  result.value = spent_ == 0 ? value : result.options[result.best].value;
  result.iterations = spent_;
}

}  // namespace manamill
