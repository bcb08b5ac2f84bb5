// The default model guesses twice. The first guess sees the pool, the pack and the moment. Where
// the drafter's earlier picks departed from it, they show what the pool doesn't: which colours the
// drafter means to play, and which cards they like. The second guess sees those surprises too.

#include "learner/draft/context_inputs.hpp"
#include "learner/draft/design.hpp"

namespace manamill::picking {
namespace {

constexpr float kContextDropout = 0.1F;
/// The first guess's part in the loss, beside 1 for the second's.
constexpr float kFirstGuessWeight = 0.3F;
/// The hidden units that weigh the facts about one choice.
constexpr std::size_t kChoiceWidth = 32;

class ContextDesign : public Design {
 public:
  explicit ContextDesign(const Shape& shape)
      : width_(shape.width),
        depth_(padded(32 + shape.width / 4)),
        cards_(declare(
            {.name = "cards", .rows = shape.cards, .width = depth_, .spread = 0.2F, .pace = 2})),
        biases_(declare(
            {.name = "card_biases", .rows = shape.cards, .width = 1, .pace = 10, .decay = 0.1F})),
        moments_(declare_small("moments", TableInputs::kMomentRows, width_, 0.2F)),
        first_(declare_stage("first", 2 * depth_, depth_)),
        second_(declare_stage("second", 3 * depth_, depth_ + kChoiceWidth)),
        choice_cards_(declare({"choice_cards", shape.cards, kChoiceWidth, 0.05F})),
        choice_facts_(declare_small("choice_facts", HistoryInputs::Count, kChoiceWidth, 0.3F)),
        choice_out_(declare_small("choice_out", 1, kChoiceWidth, 0.1F)) {}

  [[nodiscard]] std::span<const float> run(Tape& tape, Weights weights,
                                           const PickBatch& batch) const override {
    const Guess first = guess_first(tape, weights, batch);
    const std::span<float> second = guess_again(tape, weights, batch, first);
    // Advice on a lone pick has a pool but no history, which the second guess has seldom met.
    for (std::size_t row = 0; row < batch.size(); ++row) {
      if (batch.earlier[row] > 0 || batch.rows[row].pool.empty()) continue;
      const std::size_t start = batch.choices.start(row);
      std::copy_n(&first.chances[start], batch.choices[row].size(), &second[start]);
    }
    return second;
  }

  [[nodiscard]] Hyperparameters hyperparameters() const override {
    return {.whole_drafts = true,
            .batch = 336,
            .rate = 0.16F / static_cast<float>(width_),
            .decay = 0.2F};
  }

 private:
  /// Inputs are added to a state, which goes through a gated layer and gives outputs.
  struct Stage {
    WeightArray in;
    WeightArray gates;
    WeightArray back;
    WeightArray out;
  };

  struct Guess {
    Tensor state;
    Tensor wish;  ///< A card scores by the dot product of its vector with this.
    std::span<const float> chances;
  };

  /// Few weights that every pick uses can learn faster, and need less decay.
  WeightArray declare_small(std::string name, std::size_t rows, std::size_t width, float spread) {
    return declare({.name = std::move(name),
                    .rows = rows,
                    .width = width,
                    .spread = spread,
                    .pace = 2.5F,
                    .decay = 0.3F});
  }

  Stage declare_stage(const std::string& name, std::size_t inputs, std::size_t outputs) {
    return {declare_layer(name + "_in", inputs, width_),
            declare_layer(name + "_gates", width_, 2 * width_),
            declare_layer(name + "_back", width_, width_, 0.5F),
            declare_layer(name + "_out", width_, outputs, 0.5F)};
  }

  /// Gives the next state.
  Tensor think(Tape& tape, Weights weights, const Stage& stage, const Tensor& state,
               const Tensor& inputs, const Tensor& outputs) const {
    tape.add_product(state, tape.dropped(inputs, kContextDropout), weights[stage.in]);
    const Tensor gates = tape.zeros(state.rows, 2 * width_);
    tape.add_product(gates, state, weights[stage.gates]);
    const Tensor passed =
        tape.gated(gates.columns(0, width_), gates.columns(width_, width_), kContextDropout);
    const Tensor next = tape.zeros(state.rows, width_);
    tape.add(next, state);
    tape.add_product(next, passed, weights[stage.back]);
    tape.add_product(outputs, next, weights[stage.out]);
    return next;
  }

  [[nodiscard]] Tensor scores_by(Tape& tape, Weights weights, const PickBatch& batch,
                                 const Tensor& wish) const {
    const Tensor scores = tape.zeros(batch.choices.terms().size(), 1);
    tape.add_dots(scores, wish, batch.choices, weights[cards_]);
    tape.add_biases(scores, batch.choices, weights[biases_]);
    return scores;
  }

  [[nodiscard]] Guess guess_first(Tape& tape, Weights weights, const PickBatch& batch) const {
    const TableInputs table(tape, batch);
    const Tensor inputs = tape.zeros(batch.size(), 2 * depth_);
    tape.add_mix(inputs.columns(0, depth_), table.pool, weights[cards_]);
    tape.add_mix(inputs.columns(depth_, depth_), table.pack, weights[cards_]);
    const Tensor start = tape.zeros(batch.size(), width_);
    tape.add_mix(start, table.moment, weights[moments_]);

    const Tensor wish = tape.zeros(batch.size(), depth_);
    const Tensor state = think(tape, weights, first_, start, inputs, wish);
    const Tensor scores = scores_by(tape, weights, batch, wish);
    return {state, wish, tape.cross_entropy(scores, batch.choices, batch.taken, kFirstGuessWeight)};
  }

  [[nodiscard]] std::span<float> guess_again(Tape& tape, Weights weights, const PickBatch& batch,
                                             const Guess& first) const {
    const HistoryInputs history(tape, batch, first.chances, cards_.rows);
    const Tensor surprises = tape.zeros(batch.size(), depth_);
    tape.add_mix(surprises, history.surprises, weights[cards_]);
    const Tensor inputs = tape.zeros(batch.size(), 3 * depth_);
    tape.add_mix(inputs.columns(0, depth_), history.lasting, surprises);
    tape.add_mix(inputs.columns(depth_, depth_), history.recent, surprises);
    tape.add_mix(inputs.columns(2 * depth_, depth_), history.recent_picks, weights[cards_]);
    const Tensor start = tape.zeros(batch.size(), width_);
    tape.add(start, first.state);

    const Tensor outputs = tape.zeros(batch.size(), depth_ + kChoiceWidth);
    think(tape, weights, second_, start, inputs, outputs);
    const Tensor wish = outputs.columns(0, depth_);
    tape.add(wish, first.wish);
    const Tensor scores = scores_by(tape, weights, batch, wish);

    const Tensor units = tape.zeros(scores.rows, kChoiceWidth);
    tape.add_mix(units, history.card, weights[choice_cards_]);
    tape.add_mix(units, history.facts, weights[choice_facts_]);
    tape.add_mix(units, history.pick, outputs.columns(depth_, kChoiceWidth));
    tape.add_dots(scores, tape.gated(units, {}, 0), tape.first_row(scores.rows),
                  weights[choice_out_]);
    return tape.cross_entropy(scores, batch.choices, batch.taken);
  }

  std::size_t width_;
  std::size_t depth_;  ///< Of a card's vector.
  WeightArray cards_;
  WeightArray biases_;
  WeightArray moments_;
  Stage first_;
  Stage second_;
  WeightArray choice_cards_;
  WeightArray choice_facts_;
  WeightArray choice_out_;
};

}  // namespace

std::unique_ptr<Design> context_design(const Shape& shape) {
  return std::make_unique<ContextDesign>(shape);
}

}  // namespace manamill::picking
