#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "search/mcts/evaluator.hpp"

namespace manamill {

/// One tree of a search: what follows each option of the root. A node stands for a decision in all
/// the sampled games that reach it, so an edge counts how often it was available as well as how
/// often it was taken (Cowling, Powley and Whitehouse's information-set MCTS).
class Tree {
 public:
  /// With `table`, nodes are found by their position, whatever the way there.
  Tree(std::unique_ptr<Evaluator> evaluator, bool table)
      : evaluator_(std::move(evaluator)), buckets_(table ? kFewestBuckets : 0, kNone) {}

  [[nodiscard]] Evaluator& evaluator() { return *evaluator_; }

  /// Empties the tree, keeping its memory, for a root with that many options.
  void clear(std::size_t root_options);

  /// One iteration: takes the root's `option` in `game`, plays on down the tree, and grows by at
  /// most one node. Returns the value for the player who decides at the root.
  [[nodiscard]] float simulate(Game& game, std::size_t option, Random random);

 private:
  using Index = std::uint32_t;
  static constexpr Index kNone = UINT32_MAX;
  static constexpr std::size_t kFewestBuckets = 256;

  struct Node {
    std::uint64_t key = 0;  ///< Who is asked what, and when; with a table, also where.
    Index sibling = kNone;  ///< The next under the same edge, or in the same bucket.
    Index edges = kNone;
    float value = 0;  ///< The sum of the values seen, for the player who decides here.
    std::uint32_t visits = 0;
  };

  struct Edge {
    std::uint64_t action = 0;
    Index sibling = kNone;
    Index children = kNone;
    float prior = 0;
    float value = 0;  ///< The sum of the values seen, for the player who takes it.
    std::uint32_t visits = 0;
    std::uint32_t available = 0;
  };

  struct Passage {
    Index node = kNone;
    Index edge = kNone;
    Player player = 0;
  };

  /// The node with that key in the list that starts at `first`. It is added if there is none.
  [[nodiscard]] Index node_among(Index& first, std::uint64_t key);
  [[nodiscard]] Index child_of(Index edge, const Game& game);
  void grow_table();
  /// Finds the edge of each option, and says whether all had one already.
  [[nodiscard]] bool match_options(Index node, const Game& game);
  [[nodiscard]] std::size_t select(Index node, std::size_t options);
  /// The value for seat 0.
  [[nodiscard]] float descend(Game& game, Index edge, Random& random);

  std::unique_ptr<Evaluator> evaluator_;
  std::vector<Index> buckets_;  ///< The transposition table, or empty.
  std::vector<Node> nodes_;
  std::vector<Edge> edges_;  ///< The root's come first, in the order of its options.
  std::vector<Passage> path_;
  std::array<Index, kMaxOptions> matched_{};
  std::array<float, kMaxOptions> priors_{};
};

}  // namespace manamill
