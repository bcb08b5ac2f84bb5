#include "search/book/hand_tally.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace manamill {
namespace {

constexpr std::uint64_t kFewestHands = 20;
/// The standard errors by which one choice must lead: nine chances in ten that it is the better.
constexpr double kConvincingLead = 1.28;

/// Of a mean score. The extra win and loss keep it above 0.
double variance_of_mean(double mean, std::uint64_t games) {
  const auto count = static_cast<double>(games);
  const double shrunk = (mean * count + 1) / (count + 2);
  return shrunk * (1 - shrunk) / count;
}

std::optional<bool> settle(const HandVerdict& verdict, std::uint64_t fresh_hands) {
  if (!verdict.keep_score || !verdict.mulligan_score) return std::nullopt;
  if (std::min(verdict.kept, fresh_hands) < kFewestHands) return std::nullopt;
  const double lead = *verdict.keep_score - *verdict.mulligan_score;
  const double error = std::sqrt(variance_of_mean(*verdict.keep_score, verdict.kept) +
                                 variance_of_mean(*verdict.mulligan_score, fresh_hands));
  if (std::abs(lead) < kConvincingLead * error) return std::nullopt;
  return lead > 0;
}

}  // namespace

void HandTally::add(const HandKind& kind, bool kept, double score) {
  Fate& fate = fates_[kind];
  ++fate.dealt.games;
  fate.dealt.sum += score;
  if (!kept) return;
  ++fate.kept.games;
  fate.kept.sum += score;
}

std::vector<HandVerdict> HandTally::verdicts() const {
  const auto mean = [](const Scores& scores) {
    return scores.games == 0 ? std::nullopt
                             : std::optional(scores.sum / static_cast<double>(scores.games));
  };
  std::map<std::pair<int, bool>, Scores> depths;  // By mulligans and by who starts.
  std::vector<HandVerdict> verdicts;
  verdicts.reserve(fates_.size());
  for (const auto& [kind, fate] : std::views::reverse(fates_)) {
    const Scores fresh = depths[{kind.mulligans + 1, kind.starts}];
    HandVerdict verdict{kind, fate.dealt.games, fate.kept.games, mean(fate.kept), mean(fresh), {}};
    verdict.keep = settle(verdict, fresh.games);
    verdicts.push_back(verdict);

    // An unsettled hand counts as kept if it ever was: that is then as good as a mulligan.
    const std::optional<double> worth =
        verdict.keep.value_or(true) ? verdict.keep_score : verdict.mulligan_score;
    Scores& depth = depths[{kind.mulligans, kind.starts}];
    depth.games += fate.dealt.games;
    depth.sum += worth ? *worth * static_cast<double>(fate.dealt.games) : fate.dealt.sum;
  }
  std::ranges::reverse(verdicts);
  return verdicts;
}

}  // namespace manamill
