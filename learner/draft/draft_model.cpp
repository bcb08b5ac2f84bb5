#include "learner/draft/draft_model.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace manamill::picking {
namespace {

std::string stored_array_name(std::size_t network, const WeightArray& array) {
  return fmt::format("{}.{}", network, array.name);
}

/// Without the columns that pad the archetypes.
StoredDraftModel stored_archetypes(const DraftModel& model) {
  const std::size_t count = model.shape.width;
  std::vector<std::string> names(count);
  for (std::size_t at = 0; at < count; ++at) names[at] = fmt::format("A{}", at + 1);
  std::vector<float> weights(model.cards.size() * count);
  for (std::size_t card = 0; card < model.cards.size(); ++card) {
    std::copy_n(&model.networks.front()[card * padded(count)], count, &weights[card * count]);
  }
  return stored_archetype_model(model.cards, std::move(names), std::move(weights));
}

}  // namespace

std::vector<float> DraftModel::chances(const PickBatch& batch) const {
  thread_local Tape tape;
  std::vector<float> mean(batch.choices.terms().size());
  const float share = 1 / static_cast<float>(networks.size());
  for (const AlignedFloats& weights : networks) {
    tape.start();
    const std::span<const float> vote = design->run(tape, {weights.data()}, batch);
    for (std::size_t at = 0; at < mean.size(); ++at) mean[at] += share * vote[at];
  }
  return mean;
}

StoredDraftModel to_stored(const DraftModel& model) {
  if (model.shape.kind == "archetype") return stored_archetypes(model);
  StoredDraftModel stored{model.shape.kind, model.cards};
  stored.settings = {{"networks", model.networks.size()},
                     {"width", model.shape.width},
                     {"layers", model.shape.layers},
                     {"masked", model.shape.masked}};
  for (std::size_t network = 0; network < model.networks.size(); ++network) {
    for (const WeightArray& array : model.design->arrays()) {
      const auto values = std::span(model.networks[network]).subspan(array.offset, array.size());
      stored.arrays[stored_array_name(network, array)] = {
          array.rows, array.width, {values.begin(), values.end()}};
    }
  }
  return stored;
}

DraftModel from_stored(const StoredDraftModel& stored, const std::string& file) {
  const auto refusal = [&](const std::string& cause) {
    return Error::bad_input(file + ": " + cause);
  };
  if (stored.kind != "mlp" && stored.kind != "context") {
    throw refusal("is a model of the unknown kind '" + stored.kind + "'");
  }
  const auto setting = [&](const std::string& name) {
    if (!stored.settings.contains(name)) throw refusal("damaged: settings/" + name + " is missing");
    return static_cast<std::size_t>(stored.settings.at(name));
  };
  DraftModel model{stored.cards,
                   {stored.kind, stored.cards.size(), setting("width"), setting("layers"),
                    setting("masked") != 0}};
  model.design = make_design(model.shape);
  const std::size_t networks = setting("networks");
  if (!model.design || networks == 0 || networks > kMostNetworks) {
    throw refusal("damaged: its settings describe no model");
  }
  for (std::size_t network = 0; network < networks; ++network) {
    AlignedFloats& weights = model.networks.emplace_back(model.design->size());
    for (const WeightArray& array : model.design->arrays()) {
      const std::string name = stored_array_name(network, array);
      const auto found = stored.arrays.find(name);
      if (found == stored.arrays.end() || found->second.rows != array.rows ||
          found->second.columns != array.width) {
        throw refusal("damaged: arrays/" + name + " is missing or has the wrong extent");
      }
      std::ranges::copy(found->second.values, &weights[array.offset]);
    }
  }
  return model;
}

}  // namespace manamill::picking
