#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "search/mcts/search.hpp"

namespace manamill {

/// Shares a search's iterations among the options of its root. Every option still running is tried
/// in the same sampled games, so the luck of the sample cancels out of their differences. After
/// each round the worst drop out, until one is left or the budget is spent.
class SequentialHalving {
 public:
  /// Enters the likeliest options, as many as the budget can tell apart.
  void start(std::span<const float> priors, const SearchSettings& settings);

  /// The options still running, the leader first.
  [[nodiscard]] std::span<const std::size_t> candidates() const { return candidates_; }
  /// How many sampled games the next round has; 0 when the halving is over.
  [[nodiscard]] int next_round() const;
  /// Takes a round's values: for each sampled game in turn, one for each candidate.
  void finish_round(std::span<const float> values);

  /// Writes the outcome. `value` stands for the root's where nothing was tried.
  void report(float value, SearchResult& result) const;

 private:
  struct Arm {
    float prior = 0;
    float logit = 0;  ///< Its log-odds against the leader; fixed once it drops out.
    float total = 0;
    std::uint32_t visits = 0;
  };

  void sort_candidates();
  void drop_worst(std::span<const float> values);

  std::vector<Arm> arms_;
  std::vector<std::size_t> candidates_;
  std::size_t field_ = 0;  ///< How many started.
  int budget_ = 0;
  int spent_ = 0;
  bool thorough_ = false;
};

}  // namespace manamill
