#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "search/mcts/search.hpp"

namespace manamill {

/// Shares a search's iterations among the options of its root. Every option still running is tried
/// in the same sampled games, so the luck of the sample cancels out of their differences. After
/// each heat the laggards drop out, until one is left or the budget is spent.
class Race {
 public:
  /// Enters the likeliest options, as many as the budget can tell apart.
  void start(std::span<const float> priors, const SearchSettings& settings);

  /// The options still running, the leader first.
  [[nodiscard]] std::span<const std::size_t> runners() const { return runners_; }
  /// How many sampled games the next heat has; 0 when the race is over.
  [[nodiscard]] int next_heat() const;
  /// Takes a heat's values: for each sampled game in turn, one for each runner.
  void finish_heat(std::span<const float> values);

  /// Writes the outcome. `value` stands for the root's where nothing was tried.
  void report(float value, SearchResult& result) const;

 private:
  struct Entrant {
    float prior = 0;
    float logit = 0;  ///< Its log-odds against the leader; fixed once it drops out.
    float total = 0;
    std::uint32_t visits = 0;
  };

  void sort_runners();
  void drop_laggards(std::span<const float> values);

  std::vector<Entrant> entrants_;
  std::vector<std::size_t> runners_;
  std::size_t field_ = 0;  ///< How many started.
  int budget_ = 0;
  int spent_ = 0;
  bool thorough_ = false;
};

}  // namespace manamill
