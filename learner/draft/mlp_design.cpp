// The counts of pack and pool go in, and a score for each card comes out. Few counts are above 0,
// so the first layer sums a few rows, and with the pack mask the last computes a few scores.

#include "learner/draft/design.hpp"

namespace manamill::picking {
namespace {

constexpr float kMlpDropout = 0.2F;

class MlpDesign : public Design {
 public:
  explicit MlpDesign(const Shape& shape)
      : shape_(shape),
        inputs_(declare({"inputs", 2 * shape.cards + 1, shape.width, 0.03F})),
        outputs_(declare({"outputs", padded(shape.cards), shape.width, 0.03F})),
        biases_(declare({"output_biases", padded(shape.cards), 1, 0, 10, 0})) {
    if (shape.layers == 1) return;
    middle_ = declare_layer("middle", shape.width, shape.width);
    middle_biases_ = declare({"middle_biases", 1, shape.width});
  }

  [[nodiscard]] std::span<const float> run(Tape& tape, Weights weights,
                                           const PickBatch& batch) const override {
    const Tensor hidden = last_layer(tape, weights, batch);
    const Tensor scores = tape.zeros(batch.choices.terms().size(), 1);
    tape.add_dots(scores, hidden, batch.choices, weights[outputs_]);
    tape.add_biases(scores, batch.choices, weights[biases_]);
    if (shape_.masked) return tape.cross_entropy(scores, batch.choices, batch.taken);
    if (tape.training()) judge_among_all(tape, weights, batch, hidden);
    return tape.chances(scores, batch.choices);
  }

  [[nodiscard]] Hyperparameters hyperparameters() const override {
    return {.rate = 2e-3F, .decay = 0.4F};
  }

 private:
  /// The rows of the inputs are for the pack's cards, the pool's cards, and the bias.
  [[nodiscard]] Tensor last_layer(Tape& tape, Weights weights, const PickBatch& batch) const {
    Mixture& counts = tape.mixture();
    for (const PickRow& row : batch.rows) {
      for (const CardPlace card : row.pack) counts.add(card);
      for (const CardPlace card : row.pool) counts.add(shape_.cards + card);
      counts.add(2 * shape_.cards);
      counts.end_row();
    }
    const Tensor sums = tape.zeros(batch.size(), shape_.width);
    tape.add_mix(sums, counts, weights[inputs_]);
    const Tensor first = tape.gated(sums, {}, kMlpDropout);
    if (shape_.layers == 1) return first;

    const Tensor second = tape.zeros(batch.size(), shape_.width);
    tape.add_mix(second, tape.first_row(batch.size()), weights[middle_biases_]);
    tape.add_product(second, first, weights[middle_]);
    return tape.gated(second, {}, kMlpDropout);
  }

  /// The outputs that pad the cards to whole vectors are cards that no one ever takes.
  void judge_among_all(Tape& tape, Weights weights, const PickBatch& batch,
                       const Tensor& hidden) const {
    Mixture& all = tape.mixture();
    std::vector<std::size_t> taken;
    taken.reserve(batch.size());
    for (const PickRow& row : batch.rows) {
      taken.push_back(all.terms().size() + row.pick);
      for (std::size_t card = 0; card < outputs_.rows; ++card) all.add(card);
      all.end_row();
    }
    const Tensor scores = tape.zeros(batch.size(), outputs_.rows);
    tape.add_all_dots(scores, hidden, weights[outputs_]);
    tape.add_biases(scores.flat(), all, weights[biases_]);
    tape.cross_entropy(scores.flat(), all, taken);
  }

  Shape shape_;
  WeightArray inputs_;
  WeightArray outputs_;
  WeightArray biases_;
  WeightArray middle_;
  WeightArray middle_biases_;
};

}  // namespace

std::unique_ptr<Design> mlp_design(const Shape& shape) {
  return std::make_unique<MlpDesign>(shape);
}

}  // namespace manamill::picking
