#include "search/draft/picker.hpp"

#include <algorithm>
#include <cmath>

#include "engine/draft/card_names.hpp"

namespace manamill {
namespace {

class RandomPicker : public Picker {
 public:
  [[nodiscard]] std::unique_ptr<Picker> fresh() const override {
    return std::make_unique<RandomPicker>();
  }
  void score(const PickTurn& /*turn*/, std::span<float> scores) override {
    std::ranges::fill(scores, 0.0F);
  }
};

class RandomPickerSource : public PickerSource {
 public:
  [[nodiscard]] std::span<const std::string> cards() const override { return {}; }
  [[nodiscard]] std::unique_ptr<Picker> picker(
      std::span<const std::string> /*table*/) const override {
    return std::make_unique<RandomPicker>();
  }
};

std::size_t choose_best_pick(std::span<float> scores, Random& random) {
  float best = scores.front();
  for (const float score : scores) best = std::max(best, score);
  // The places of the best gather at the front. A branch here couldn't be predicted.
  std::uint32_t tied = 0;
  for (int place = 0; place < std::ssize(scores); ++place) {
    const bool ties = scores[place] >= best;
    scores[tied] = static_cast<float>(place);
    tied += static_cast<std::uint32_t>(ties);
  }
  return static_cast<std::size_t>(scores[random.below(std::max(tied, 1U))]);
}

}  // namespace

std::vector<float> Picker::score_record(std::span<const PickTurn> turns,
                                        std::span<const DraftCard> taken) const {
  const std::unique_ptr<Picker> drafter = fresh();
  std::vector<float> scores;
  for (std::size_t at = 0; at < turns.size(); ++at) {
    scores.resize(scores.size() + turns[at].pack.size());
    drafter->score(turns[at], std::span(scores).last(turns[at].pack.size()));
    drafter->took(turns[at], taken[at]);
  }
  return scores;
}

std::vector<DraftCard> PickerSource::unknown_cards(std::span<const std::string> table) const {
  std::vector<DraftCard> unknown;
  if (cards().empty()) return unknown;
  const CardNames known(cards());
  for (std::size_t place = 0; place < table.size(); ++place) {
    if (!known.find(table[place])) unknown.push_back(static_cast<DraftCard>(place));
  }
  return unknown;
}

std::unique_ptr<PickerSource> random_picker_source() {
  return std::make_unique<RandomPickerSource>();
}

void scores_to_probabilities(std::span<float> scores, float temperature) {
  const float best = std::ranges::max(scores);
  float total = 0;
  for (float& score : scores) {
    score = std::exp((score - best) / temperature);
    total += score;
  }
  for (float& score : scores) score /= total;
}

std::size_t choose_pick(std::span<float> scores, float temperature, Random& random) {
  if (temperature == 0) return choose_best_pick(scores, random);
  scores_to_probabilities(scores, temperature);
  double left = random.unit();
  for (std::size_t place = 0; place < scores.size(); ++place) {
    left -= scores[place];
    if (left < 0) return place;
  }
  // Rounding has left the sum just short of 1.
  return choose_best_pick(scores, random);
}

}  // namespace manamill
