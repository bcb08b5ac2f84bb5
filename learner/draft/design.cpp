#include "learner/draft/design.hpp"

#include <cmath>

namespace manamill::picking {

AlignedFloats Design::first_weights(std::uint64_t seed) const {
  AlignedFloats weights(size_);
  Random random(seed);
  for (const WeightArray& array : arrays_) {
    for (float& weight : std::span(weights).subspan(array.offset, array.size())) {
      weight = static_cast<float>((random.unit() - 0.5) * std::sqrt(12.0)) * array.spread;
    }
  }
  return weights;
}

WeightArray Design::declare(WeightArray array) {
  array.offset = size_;
  size_ += padded(array.size());
  return arrays_.emplace_back(std::move(array));
}

WeightArray Design::declare_layer(std::string name, std::size_t from, std::size_t to, float gain) {
  return declare({std::move(name), from, to, gain / std::sqrt(static_cast<float>(from))});
}

std::unique_ptr<Design> make_design(const Shape& shape) {
  if (shape.width == 0 || shape.width > kWidestShape) return nullptr;
  if (shape.kind == "archetype") return archetype_design(shape);
  if (shape.width % kGrain != 0) return nullptr;
  if (shape.kind == "mlp" && (shape.layers == 1 || shape.layers == 2)) return mlp_design(shape);
  return shape.kind == "context" ? context_design(shape) : nullptr;
}

}  // namespace manamill::picking
