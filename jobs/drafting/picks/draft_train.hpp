#pragma once

#include "io/sets/weights_file.hpp"
#include "jobs/drafting/picks/draft_data.hpp"
#include "learner/draft/draft_model.hpp"

namespace manamill {

/// What is left out gets a default that suits the model and the number of picks.
struct DraftTrainOptions {
  PickDataOptions data;
  std::string model = "context";
  std::optional<std::size_t> archetypes;
  std::optional<std::size_t> width;
  std::optional<std::size_t> layers;
  bool no_mask = false;
  std::optional<std::size_t> networks;
  std::optional<std::uint64_t> epochs;
  double holdout = 0;
  std::optional<double> validation;

  [[nodiscard]] Limits limits() const {
    return {{"model", model, {"context", "mlp", "archetype"}},
            {"epochs", epochs, 1, 1e5},
            {"holdout", holdout, 0, 1},
            {"validation", validation, 0, 1},
            {"archetypes", archetypes, 1, kMostArchetypes},
            {"layers", layers, 1, 2},
            {"width", width, picking::kGrain, picking::kWidestShape},
            {"networks", networks, 1, picking::kMostNetworks}};
  }
};

/// Fits a picker to recorded picks, in the run in `out`.
[[nodiscard]] JobResult run_draft_train(const DraftTrainOptions& options, Job& job);

}  // namespace manamill
