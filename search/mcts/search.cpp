#include "search/mcts/search.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <optional>

#include "engine/core/abandonment.hpp"
#include "engine/core/error.hpp"
#include "engine/game/sampler.hpp"
#include "search/belief/belief.hpp"
#include "search/mcts/sequential_halving.hpp"
#include "search/mcts/tree.hpp"

namespace manamill {

class Search::Ensemble {
 public:
  Ensemble(const SearchSettings& settings, const EvaluatorFactory& make_evaluator,
           std::shared_ptr<const DeckLibrary> library)
      : settings_(settings), library_(std::move(library)) {
    if (settings.trees < 1) throw Error::fault("a search needs at least one tree");
    for (int tree = 0; tree < settings.trees; ++tree) {
      trees_.push_back(std::make_unique<Tree>(make_evaluator(), settings.table));
    }
  }

  const SearchResult& run(const View& view, std::uint64_t seed) {
    priors_.resize(view.decision().options.size());
    if (library_) belief_.emplace(*library_, view);
    const float value = evaluate_root(view, seed);
    for (const std::unique_ptr<Tree>& tree : trees_) tree->clear(priors_.size());
    halving_.start(priors_, settings_);
    std::size_t first = 0;
    for (std::size_t worlds = halving_.next_round(); worlds > 0; worlds = halving_.next_round()) {
      if (first == 0 && !belief_) sampler_.emplace(view);
      run_round(seed, first, worlds);
      halving_.finish_round(values_);
      first += worlds;
    }
    halving_.report(value, result_);
    return result_;
  }

 private:
  /// An evaluator may read the other list from a view, so under a belief it is shown a guess.
  float evaluate_root(const View& view, std::uint64_t seed) {
    Evaluator& evaluator = trees_[0]->evaluator();
    if (!belief_) return evaluator.evaluate(view, priors_);
    Random random(seed);
    const Game guess = belief_->sample(random);
    return evaluator.evaluate(guess.view(), priors_);
  }

  /// A sampled game's number alone decides its cards and its tree, so threads change nothing.
  void run_round(std::uint64_t seed, std::size_t first, std::size_t worlds) {
    const std::span<const std::size_t> candidates = halving_.candidates();
    values_.resize(worlds * candidates.size());
    const auto run_share = [&](std::size_t share) {
      Tree& tree = *trees_[(first + share) % trees_.size()];
      for (std::size_t row = share; row < worlds; row += trees_.size()) {
        throw_if_abandoned();
        Random random(mix(seed, first + row));
        Game world = belief_ ? belief_->sample(random) : sampler_->sample(random);
        float* value = &values_[row * candidates.size()];
        for (const std::size_t candidate : candidates.first(candidates.size() - 1)) {
          Game copy = world;
          *value++ = tree.simulate(copy, candidate, random);
        }
        *value = tree.simulate(world, candidates.back(), random);
      }
    };
    // Without isolation a waiting worker could start another game, with the bots that it is using.
    tbb::this_task_arena::isolate(
        [&] { tbb::parallel_for(std::size_t{0}, std::min(trees_.size(), worlds), run_share); });
  }

  SearchSettings settings_;
  std::shared_ptr<const DeckLibrary> library_;
  // One of these samples the view being searched.
  std::optional<Belief> belief_;
  std::optional<Sampler> sampler_;
  std::vector<std::unique_ptr<Tree>> trees_;
  SequentialHalving halving_;
  std::vector<float> priors_;
  std::vector<float> values_;
  SearchResult result_;
};

Search::Search(const SearchSettings& settings, const EvaluatorFactory& make_evaluator,
               std::shared_ptr<const DeckLibrary> library)
    : ensemble_(std::make_unique<Ensemble>(settings, make_evaluator, std::move(library))) {}

Search::~Search() = default;

const SearchResult& Search::run(const View& view, std::uint64_t seed) {
  return ensemble_->run(view, seed);
}

void with_search_threads(int threads, const std::function<void()>& work) {
  const tbb::global_control allowance(tbb::global_control::max_allowed_parallelism,
                                      static_cast<std::size_t>(threads));
  tbb::task_arena(threads).execute(work);
}

}  // namespace manamill
