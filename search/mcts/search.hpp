#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "search/mcts/evaluator.hpp"

namespace manamill {

class DeckLibrary;

struct SearchSettings {
  int iterations = 200;  ///< The most that one decision gets, over all trees.
  int trees = 2;         ///< The size of the ensemble, and so the most threads that help.
  bool table = false;    ///< Lines of play that come to the same position share its node.
  /// For analysis: tries every option, and spends the whole budget even on a settled choice.
  bool thorough = false;

  friend constexpr bool operator==(const SearchSettings&, const SearchSettings&) = default;
};

/// What a search found. Values are expected results for the deciding player, from -1 to 1.
struct SearchResult {
  struct Line {
    std::uint32_t visits = 0;
    float prior = 0;
    float value = 0;   ///< Meaningful only with visits.
    float policy = 0;  ///< The prior as the visits improved it: what to distil. They sum to 1.

    friend constexpr bool operator==(const Line&, const Line&) = default;
  };

  std::vector<Line> options;  ///< In the order of the decision's options.
  std::size_t best = 0;       ///< The option to play.
  float value = 0;
  int iterations = 0;  ///< Fewer than the budget where the choice was settled early.

  friend bool operator==(const SearchResult&, const SearchResult&) = default;
};

/// Information-set Monte Carlo tree search. It keeps its memory from one decision to the next, so
/// make one for each worker. Its trees run as tasks of the caller's TBB arena.
class Search {
 public:
  /// With a library it doesn't know the opponent's list, and samples from a Belief instead.
  Search(const SearchSettings& settings, const EvaluatorFactory& make_evaluator,
         std::shared_ptr<const DeckLibrary> library = nullptr);
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  Search(Search&&) = delete;
  Search& operator=(Search&&) = delete;
  ~Search();

  /// Searches the view's decision. The result depends on the view and `seed` alone, never on the
  /// number of threads, and is valid until the next call.
  [[nodiscard]] const SearchResult& run(const View& view, std::uint64_t seed);

 private:
  class Ensemble;

  std::unique_ptr<Ensemble> ensemble_;
};

/// Calls `work`, and lets the searches in it use that many threads, the caller's included.
void with_search_threads(int threads, const std::function<void()>& work);

}  // namespace manamill
