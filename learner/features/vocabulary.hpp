#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "engine/state/state.hpp"
#include "io/models/word_table.hpp"
#include "learner/features/card_words.hpp"
#include "learner/features/facts.hpp"

namespace manamill::learning {

/// Every word that a network can be told about games with one pool. The word of a card, an ability
/// or a head is a compound: it means its own row of weights plus the rows of its parts.
class Vocabulary {
 public:
  /// Measures have a word for each number up to this, which stands for the larger ones too.
  static constexpr int kLargestCount = 12;

  explicit Vocabulary(const CardPool& pool);

  [[nodiscard]] std::size_t size() const { return table_.names.size(); }
  [[nodiscard]] const std::vector<std::string>& names() const { return table_.names; }
  [[nodiscard]] const WordTable& table() const { return table_; }
  [[nodiscard]] bool is_compound(WordId word) const { return word >= heads_ && word < primitives_; }
  [[nodiscard]] bool is_head(WordId word) const { return word >= heads_ && word < cards_; }

  [[nodiscard]] WordId word(Fact fact) const { return at(facts_, fact); }
  [[nodiscard]] WordId word(Step step) const { return at(steps_, step); }
  [[nodiscard]] WordId word(Verb verb) const { return at(verbs_, verb); }
  [[nodiscard]] WordId word(DecisionKind kind) const { return at(kinds_, kind); }
  [[nodiscard]] WordId word(Tie tie) const { return at(ties_, tie); }
  [[nodiscard]] WordId word(Measure measure) const { return at(measures_, measure); }
  [[nodiscard]] WordId word(Measure measure, int count) const {
    return at(counts_, static_cast<int>(measure) * (kLargestCount + 1) +
                           std::clamp(count, 0, kLargestCount));
  }
  [[nodiscard]] WordId reverse(Tie tie) const { return at(reverse_ties_, tie); }
  [[nodiscard]] WordId head(DecisionKind kind) const { return at(heads_, kind); }
  [[nodiscard]] WordId resolving(Op op) const { return at(resolving_, op); }
  [[nodiscard]] WordId effect(Op op) const { return at(effects_, op); }
  [[nodiscard]] WordId trait(int bit) const { return at(traits_, bit); }
  [[nodiscard]] WordId keyword(KeywordId id) const { return at(keywords_, id); }
  [[nodiscard]] WordId card(CardId id) const { return at(cards_, id); }
  [[nodiscard]] WordId ability(AbilityId id) const { return at(abilities_, id); }

 private:
  static WordId at(WordId first, auto index) {
    return static_cast<WordId>(first + static_cast<int>(index));
  }

  WordId intern(const std::string& name);
  /// Adds a run of new words, and gives the first.
  WordId add_all(const std::string& prefix, std::span<const std::string> names);
  void add_parts(WordId compound, const std::vector<NamedPart>& parts);

  WordTable table_;
  std::unordered_map<std::string, WordId> ids_;
  // The first word of each run, in the order of the runs.
  WordId facts_;
  WordId steps_;
  WordId verbs_;
  WordId kinds_;
  WordId ties_;
  WordId reverse_ties_;
  WordId measures_;
  WordId counts_;
  WordId resolving_;
  WordId effects_;
  WordId traits_;
  WordId keywords_;
  WordId heads_;
  WordId cards_;
  WordId abilities_;
  WordId primitives_;
};

}  // namespace manamill::learning
