// A card's score is the dot product of its weights with the drafter's preferences, which start at 1
// and gain the weights of each card in the pool.

#include "learner/draft/design.hpp"

namespace manamill::picking {
namespace {

/// The columns that pad the archetypes to whole vectors start at 0, and so get no gradient.
class ArchetypeDesign : public Design {
 public:
  explicit ArchetypeDesign(const Shape& shape)
      : archetypes_(shape.width),
        weights_(declare({"weights", shape.cards, padded(shape.width)})),
        ones_(weights_.width) {
    std::fill_n(ones_.begin(), archetypes_, 1.0F);
  }

  [[nodiscard]] std::span<const float> run(Tape& tape, Weights weights,
                                           const PickBatch& batch) const override {
    Mixture& pools = tape.mixture();
    for (const PickRow& row : batch.rows) {
      for (const CardPlace card : row.pool) pools.add(card);
      pools.end_row();
    }
    Tensor ones = tape.zeros(1, ones_.size());
    ones.values = ones_.data();
    const Tensor preferences = tape.zeros(batch.size(), ones_.size());
    tape.add_mix(preferences, tape.first_row(batch.size()), ones);
    tape.add_mix(preferences, pools, weights[weights_]);
    const Tensor scores = tape.zeros(batch.choices.terms().size(), 1);
    tape.add_dots(scores, preferences, batch.choices, weights[weights_]);
    return tape.cross_entropy(scores, batch.choices, batch.taken);
  }

  /// Many blends of the archetypes give nearly the same scores. The smallest weights that are not
  /// negative are those that read as groups of cards.
  [[nodiscard]] Hyperparameters hyperparameters() const override {
    return {.batch = 512, .rate = 0.02F, .decay = 0.2F, .cooling = 0.93F, .floor = 0};
  }

  [[nodiscard]] AlignedFloats first_weights(std::uint64_t seed) const override {
    AlignedFloats weights(size());
    Random random(seed);
    for (std::size_t at = 0; at < weights_.size(); ++at) {
      if (at % weights_.width < archetypes_) weights[at] = static_cast<float>(random.unit() / 2);
    }
    return weights;
  }

 private:
  std::size_t archetypes_;
  WeightArray weights_;
  std::vector<float> ones_;
};

}  // namespace

std::unique_ptr<Design> archetype_design(const Shape& shape) {
  return std::make_unique<ArchetypeDesign>(shape);
}

}  // namespace manamill::picking
