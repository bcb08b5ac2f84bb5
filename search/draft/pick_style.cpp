#include "search/draft/pick_style.hpp"

#include <algorithm>
#include <cmath>

#include "search/draft/archetype_picker.hpp"
#include "search/draft/pod_table.hpp"

namespace manamill {
namespace {

constexpr int kStyleVariations = 48;
constexpr std::uint64_t kPodsAVariation = 4;
constexpr double kStyleNudge = 0.1;
constexpr double kStyleRate = 0.4;
constexpr double kLargestKnob = 1.5;
/// Scales the two logarithms, so that a nudge to any knob matters about as much.
constexpr double kLogKnobScale = 3;

/// In standard deviations from the mean, with outliers drawn in.
template <class Number>
std::vector<double> standard_scores(std::span<const Number> numbers) {
  constexpr double kFarthest = 3;
  const auto count = static_cast<double>(numbers.size());
  double mean = 0;
  double variance = 1e-12;
  for (const Number number : numbers) mean += number / count;
  for (const Number number : numbers) variance += (number - mean) * (number - mean) / count;
  std::vector<double> scores(numbers.size());
  std::ranges::transform(numbers, scores.begin(), [&](Number number) {
    return std::clamp((number - mean) / std::sqrt(variance), -kFarthest, kFarthest);
  });
  return scores;
}

/// By how much the first of two styles builds the better decks, in pods that they share.
double lead_of_style(const CardStandings& standings, const std::array<PickStyle, 2>& styles,
                     const BoosterGenerator& generator,
                     const std::function<double(std::span<const DraftCard>)>& judge_pool,
                     std::uint64_t seed) {
  const PodShape usual;
  PodTable table(generator, usual.seats, usual.rounds);
  for (const PickStyle& style : styles) {
    const ArchetypeSource source(weights_in_style(standings, style));
    table.add_picker(source, source.cards());
  }
  double lead = 0;
  for (std::uint64_t index = 0; index < kPodsAVariation; ++index) {
    const PodRecord pod = table.draft(seed, index);
    for (int seat = 0; seat < usual.seats; ++seat) {
      lead += (table.picker_at(seat) == 0 ? 1 : -1) * judge_pool(pod.pool(table.shape(), seat));
    }
  }
  return lead * 2 / usual.seats / kPodsAVariation;
}

}  // namespace

ArchetypeWeights weights_in_style(const CardStandings& standings, const PickStyle& style) {
  constexpr double kUsualColorless = 0.4;
  const auto& knobs = style.knobs;
  const std::vector<double> values = standard_scores(standings.values);
  const std::vector<double> worths = standard_scores(standings.worths);
  const double colorless = kUsualColorless * std::exp(kLogKnobScale * knobs[PickStyle::Colorless]);
  ArchetypeWeights weights = default_archetype_weights(*standings.set);
  weights.values.clear();
  for (std::size_t card = 0; card < values.size(); ++card) {
    const ManaMask identity = standings.set->cards[card].identity;
    const double size =
        std::exp(knobs[PickStyle::Power] * values[card] + knobs[PickStyle::Favour] * worths[card] +
                 kLogKnobScale * knobs[PickStyle::Commitment]);
    for (const ManaMask pair : kColorPairs) {
      const double fit = (identity & ~pair) == 0 ? 1 : -knobs[PickStyle::Aversion] / 2;
      weights.values.push_back(static_cast<float>(size * (identity == 0 ? colorless : fit)));
    }
  }
  return weights;
}

PickStyle improved_style(const CardStandings& standings, const PickStyle& style,
                         const DeckBuilder& builder, const DeckScorer& scorer, std::uint64_t seed) {
  const BoosterGenerator generator(*standings.set);
  const auto judge_pool = [&](std::span<const DraftCard> pool) {
    return scorer(builder.build(pool));
  };
  Random random(seed);
  PickStyle improved = style;
  for (int variation = 0; variation < kStyleVariations; ++variation) {
    std::array<double, PickStyle::Count> signs{};
    std::array<PickStyle, 2> mirrored{style, style};
    for (std::size_t knob = 0; knob < signs.size(); ++knob) {
      signs[knob] = random.below(2) == 0 ? 1 : -1;
      mirrored[0].knobs[knob] += kStyleNudge * signs[knob];
      mirrored[1].knobs[knob] -= kStyleNudge * signs[knob];
    }
    const double slope = lead_of_style(standings, mirrored, generator, judge_pool, random.next()) /
                         (2 * kStyleNudge);
    for (std::size_t knob = 0; knob < signs.size(); ++knob) {
      improved.knobs[knob] += kStyleRate * slope * signs[knob] / kStyleVariations;
    }
  }
  for (double& knob : improved.knobs) knob = std::clamp(knob, -kLargestKnob, kLargestKnob);
  return improved;
}

}  // namespace manamill
