#include "learner/network/network.hpp"

#include <cmath>

namespace manamill::learning {
namespace {

struct Preset {
  std::string_view name;
  ModelShape shape;
};

constexpr std::array<Preset, 4> kPresets{{
    {"tiny", {.width = 16, .layers = 1, .heads = 1, .hidden = 32}},
    {"small", {.width = 32, .layers = 2, .heads = 2, .hidden = 64}},
    {"medium", {.width = 128, .layers = 3, .heads = 4, .hidden = 256}},
    {"large", {.width = 256, .layers = 6, .heads = 8, .hidden = 1024}},
}};

/// The standard deviation of an array's first values.
double first_spread(const ModelLayout::Array& array) {
  if (array.name() == "words") return 0.15;
  if (array.name().ends_with("/bias")) return 0;
  const double even = 1 / std::sqrt(static_cast<double>(array.rows));
  if (array.name().ends_with("/worth/weight")) return 0;
  if (array.name().ends_with("/out/weight")) return even / 4;
  const bool residual =
      array.name().ends_with("merge/weight") || array.name().ends_with("contract/weight");
  return residual ? even / 2 : even;
}

}  // namespace

std::vector<std::string> preset_names() {
  std::vector<std::string> names;
  names.reserve(kPresets.size());
  for (const Preset& preset : kPresets) names.emplace_back(preset.name);
  return names;
}

ModelShape preset_shape(std::string_view name) {
  for (const Preset& preset : kPresets) {
    if (preset.name == name) return preset.shape;
  }
  throw Error::bad_input("unknown model preset '" + std::string(name) + "'");
}

StoredModel fresh_model(const ModelShape& shape, const Vocabulary& vocabulary, std::uint64_t seed) {
  Random random(seed);
  StoredModel model{shape, {}};
  for (const ModelLayout::Array& array : ModelLayout(shape, vocabulary.size()).arrays) {
    const double reach = std::sqrt(3.0) * first_spread(array);
    for (std::size_t left = array.size(); left > 0; --left) {
      model.weights.push_back(static_cast<float>(reach * (2 * random.unit() - 1)));
    }
  }
  // A card or a kind of decision that training never meets then means just what its parts mean.
  for (std::size_t word = 0; word < vocabulary.size(); ++word) {
    if (vocabulary.is_compound(word))
      std::fill_n(&model.weights[word * shape.width], shape.width, 0);
  }
  return model;
}

Network::Network(std::shared_ptr<const Vocabulary> vocabulary, const StoredModel& model)
    : vocabulary_(std::move(vocabulary)),
      layout_(model.shape, vocabulary_->size()),
      fingerprint_(weights_fingerprint(model.weights)),
      weights_(layout_.size) {
  if (model.weights.size() != layout_.size) throw Error::fault("weights don't fit their layout");
  std::ranges::copy(model.weights, weights_.data());
  const std::size_t width = model.shape.width;
  for (const WordTable::Part& part : vocabulary_->table().parts) {
    float* sum = weights_.data() + part.compound * width;
    for (std::size_t at = 0; at < width; ++at)
      sum[at] += part.weight * weights().row(part.word)[at];
  }
}

}  // namespace manamill::learning
