#include "search/draft/archetype_picker.hpp"

#include <algorithm>

#include "engine/draft/card_names.hpp"

namespace manamill {
namespace {

/// Rows are padded with zeros to a multiple of this, so that the compiler vectorises their sums.
constexpr std::size_t kArchetypeLanes = 4;

struct PaddedWeights {
  std::size_t archetypes = 0;
  std::size_t stride = 0;
  std::vector<float> values;

  [[nodiscard]] const float* row(DraftCard card) const { return &values[card * stride]; }
};

class ArchetypePicker : public Picker {
 public:
  explicit ArchetypePicker(std::shared_ptr<const PaddedWeights> weights)
      : weights_(std::move(weights)), preferences_(weights_->stride, 1.0F) {}

  [[nodiscard]] std::unique_ptr<Picker> fresh() const override {
    return std::make_unique<ArchetypePicker>(weights_);
  }

  void score(const PickTurn& turn, std::span<float> scores) override {
    for (; counted_ < turn.pool.size(); ++counted_) {
      const float* row = weights_->row(turn.pool[counted_]);
      for (std::size_t at = 0; at < preferences_.size(); ++at) preferences_[at] += row[at];
    }
    for (std::size_t place = 0; place < turn.pack.size(); ++place) {
      scores[place] = liking(weights_->row(turn.pack[place]));
    }
  }

  [[nodiscard]] std::span<const float> preferences() const override {
    return std::span(preferences_).first(weights_->archetypes);
  }

 private:
  [[nodiscard]] float liking(const float* row) const {
    std::array<float, kArchetypeLanes> sums{};
    for (std::size_t at = 0; at < preferences_.size(); at += kArchetypeLanes) {
      for (std::size_t lane = 0; lane < kArchetypeLanes; ++lane) {
        sums[lane] += row[at + lane] * preferences_[at + lane];
      }
    }
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
  }

  std::shared_ptr<const PaddedWeights> weights_;
  std::vector<float> preferences_;
  std::size_t counted_ = 0;  ///< How much of the pool the preferences hold.
};

}  // namespace

std::unique_ptr<Picker> ArchetypeSource::picker(std::span<const std::string> table) const {
  auto padded = std::make_shared<PaddedWeights>();
  padded->archetypes = weights_.archetypes.size();
  padded->stride = (padded->archetypes + kArchetypeLanes - 1) / kArchetypeLanes * kArchetypeLanes;
  padded->values.resize(table.size() * padded->stride);
  const CardNames known(weights_.cards);
  for (std::size_t place = 0; place < table.size(); ++place) {
    if (const auto card = known.find(table[place])) {
      std::ranges::copy(weights_.row(*card), &padded->values[place * padded->stride]);
    }
  }
  return std::make_unique<ArchetypePicker>(std::move(padded));
}

}  // namespace manamill
