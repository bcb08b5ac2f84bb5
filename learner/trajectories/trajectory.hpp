#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/core/ids.hpp"
#include "io/models/word_table.hpp"

namespace manamill {

/// All that a network is told of one decision. Each token and each option is a bag of weighted
/// words.
struct Observation {
  static constexpr std::size_t kMaxTokens = 192;
  /// The amount of a word that has weight 1.
  static constexpr int kUnit = 16;

  struct Term {
    WordId word = 0;
    std::int8_t amount = kUnit;

    [[nodiscard]] float weight() const { return static_cast<float>(amount) / kUnit; }
    friend bool operator==(const Term&, const Term&) = default;
  };

  /// Token `from` stands to token `to` as the word says.
  struct Relation {
    WordId word = 0;
    std::uint8_t from = 0;
    std::uint8_t to = 0;

    friend bool operator==(const Relation&, const Relation&) = default;
  };

  std::vector<Term> terms;
  std::vector<std::uint16_t> bag_ends;  ///< In `terms`: the tokens' bags, then the options'.
  std::vector<Relation> relations;
  std::vector<std::uint8_t> pointers;  ///< The token that each option points at.
  std::uint8_t subject = 0;            ///< The token asked about.
  WordId head = 0;                     ///< The word that scores this kind of decision.

  [[nodiscard]] std::size_t options() const { return pointers.size(); }
  [[nodiscard]] std::size_t tokens() const { return bag_ends.size() - options(); }
  [[nodiscard]] std::span<const Term> bag(std::size_t index) const {
    const std::size_t begin = index == 0 ? 0 : bag_ends[index - 1];
    return std::span(terms).subspan(begin, bag_ends[index] - begin);
  }

  friend bool operator==(const Observation&, const Observation&) = default;
};

/// One player's decisions in one game, in order.
struct Trajectory {
  struct Move {
    Observation seen;
    std::vector<float> policy;  ///< The network's probabilities, or those that a search teaches.
    float value = 0;            ///< The result that the player expected.
    std::uint8_t choice = 0;

    friend bool operator==(const Move&, const Move&) = default;
  };

  std::uint64_t game = 0;
  Player seat = 0;
  std::int8_t result = 0;  ///< 1 for a win, -1 for a loss, and otherwise 0.
  std::vector<Move> moves;

  friend bool operator==(const Trajectory&, const Trajectory&) = default;
};

}  // namespace manamill
