#pragma once

// Real positions and small networks for the learner's tests.

#include <functional>
#include <memory>

#include "engine/library/card_library.hpp"
#include "learner/acting/actor.hpp"
#include "learner/training/torch_module.hpp"
#include "search/play/match.hpp"

namespace manamill::learning {

inline const std::shared_ptr<const Vocabulary>& test_vocabulary() {
  static const auto vocabulary = std::make_shared<const Vocabulary>(built_in_pool());
  return vocabulary;
}

inline Deck nth_stock_deck(std::size_t index, const CardPool& pool = built_in_pool()) {
  const std::vector<std::string> names = stock_deck_names();
  return *find_stock_deck(pool, names[index % names.size()]);
}

/// Visits every decision of some random games between the stock decks.
inline void visit_decisions(std::size_t games, const std::function<void(const Game&)>& visit,
                            const CardPool& pool = built_in_pool()) {
  Random random(7);
  for (std::size_t index = 0; index < games; ++index) {
    Game game(pool, nth_stock_deck(index, pool), nth_stock_deck(index + 5, pool), index, 0);
    while (!game.over()) {
      visit(game);
      game.choose(random.below(game.decision().options.size()));
    }
  }
}

/// A model with no zeros, and with opinions.
inline StoredModel noisy_model(const ModelShape& shape) {
  StoredModel model = fresh_model(shape, *test_vocabulary(), 3);
  Random random(4);
  for (float& weight : model.weights) weight += static_cast<float>(0.3 * (random.unit() - 0.5));
  return model;
}

/// Games of a model against itself, in which seat 0 is said to win.
inline std::vector<Trajectory> trajectories_of(const StoredModel& model, std::size_t games) {
  const auto network = std::make_shared<const Network>(test_vocabulary(), model);
  const std::array actors{make_policy_actor(network), make_policy_actor(network)};
  std::vector<Trajectory> trajectories;
  for (std::size_t index = 0; index < games; ++index) {
    const std::array decks{nth_stock_deck(3 * index), nth_stock_deck(3 * index + 1)};
    static_cast<void>(play_game(
        {&built_in_pool(), {&decks.front(), &decks.back()}, {actors[0].get(), actors[1].get()}},
        index));
    trajectories.push_back({index, 0, 1, actors[0]->take_moves()});
    trajectories.push_back({index, 1, -1, actors[1]->take_moves()});
  }
  return trajectories;
}

inline std::unique_ptr<Backend> backend_with(const StoredModel& model) {
  std::unique_ptr<Backend> backend =
      load_backend(model.shape, *test_vocabulary(), parse_device("cpu")).backend;
  const std::vector<float> zeros(model.weights.size());
  backend->load(model.weights, {zeros, zeros});
  return backend;
}

}  // namespace manamill::learning
