#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "engine/core/random.hpp"
#include "engine/draft/pick_turn.hpp"

namespace manamill {

/// One drafter, who knows only the turns that it is told of. Those come in order, from a pod or
/// from a record, in which some may be missing: the pool then tells what was taken.
class Picker {
 public:
  Picker() = default;
  Picker(const Picker&) = delete;
  Picker& operator=(const Picker&) = delete;
  virtual ~Picker() = default;

  /// Another drafter of this kind, who has seen nothing. The two share their tables, so this is
  /// cheap. Several threads may call it at once.
  [[nodiscard]] virtual std::unique_ptr<Picker> fresh() const = 0;

  /// Writes a score for each card of the pack. Their softmax gives the cards' probabilities.
  virtual void score(const PickTurn& turn, std::span<float> scores) = 0;

  /// Ends a turn, whether or not it was scored. `card` need not be the one that it would take.
  virtual void took(const PickTurn& /*turn*/, DraftCard /*card*/) {}

  /// The scores of all turns of a recorded draft, end to end, as a fresh drafter would give them
  /// turn by turn. `taken` has a card for each turn. Several threads may call it at once.
  [[nodiscard]] virtual std::vector<float> score_record(std::span<const PickTurn> turns,
                                                        std::span<const DraftCard> taken) const;

  /// Its liking for each of its source's archetypes, as of the last `score`.
  [[nodiscard]] virtual std::span<const float> preferences() const { return {}; }
};

/// Weights or a model, with their own names for cards.
class PickerSource {
 public:
  PickerSource() = default;
  PickerSource(const PickerSource&) = delete;
  PickerSource& operator=(const PickerSource&) = delete;
  virtual ~PickerSource() = default;

  /// The cards that it knows. Empty if it needs to know none.
  [[nodiscard]] virtual std::span<const std::string> cards() const = 0;
  [[nodiscard]] virtual std::span<const std::string> archetypes() const { return {}; }

  /// A drafter whose cards are places in `table`, matched to its own by CardNames. Those that it
  /// doesn't know count for nothing, so callers should ask `unknown_cards`. It may outlive this.
  [[nodiscard]] virtual std::unique_ptr<Picker> picker(
      std::span<const std::string> table) const = 0;

  /// The places in `table` of the cards that it needs to know, and doesn't.
  [[nodiscard]] std::vector<DraftCard> unknown_cards(std::span<const std::string> table) const;
};

/// Scores all cards alike.
[[nodiscard]] std::unique_ptr<PickerSource> random_picker_source();

/// Turns scores into the softmax of their quotients by a positive temperature.
void scores_to_probabilities(std::span<float> scores, float temperature = 1);

/// The place of the card to take, drawn from the softmax. At temperature 0 it is the best, and
/// chance only settles ties. The scores are spoilt.
[[nodiscard]] std::size_t choose_pick(std::span<float> scores, float temperature, Random& random);

}  // namespace manamill
