#pragma once

#include "engine/draft/archetype_weights.hpp"
#include "search/draft/picker.hpp"

namespace manamill {

/// mtg-draftbot's picker. A drafter's preferences start at 1 and add the weights of each pick; a
/// card's score is the dot product of its weights with them.
class ArchetypeSource : public PickerSource {
 public:
  explicit ArchetypeSource(ArchetypeWeights weights) : weights_(std::move(weights)) {}

  [[nodiscard]] const ArchetypeWeights& weights() const { return weights_; }

  [[nodiscard]] std::span<const std::string> cards() const override { return weights_.cards; }
  [[nodiscard]] std::span<const std::string> archetypes() const override {
    return weights_.archetypes;
  }
  [[nodiscard]] std::unique_ptr<Picker> picker(std::span<const std::string> table) const override;

 private:
  ArchetypeWeights weights_;
};

}  // namespace manamill
