#include "learner/draft/accuracy.hpp"

#include <tbb/blocked_range.h>
#include <tbb/parallel_reduce.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>

#include "engine/core/abandonment.hpp"

namespace manamill::picking {
namespace {

constexpr std::size_t kDraftsInTask = 16;

Agreement agreement_of(std::span<const DraftCard> pack, std::span<const float> scores,
                       DraftCard pick) {
  const float taken = scores[std::ranges::find(pack, pick) - pack.begin()];
  const float best = std::ranges::max(scores);
  double better = 0;
  double tied = 0;
  double sum = 0;
  for (std::size_t at = 0; at < pack.size(); ++at) {
    if (std::ranges::count(pack.first(at), pack[at]) > 0) continue;
    better += scores[at] > taken ? 1 : 0;
    tied += scores[at] == taken ? 1 : 0;
    sum += std::exp(scores[at] - best);
  }
  Agreement agreement{.picks = 1, .loss = std::log(sum) + best - taken};
  for (std::size_t at = 0; at < agreement.within.size(); ++at) {
    agreement.within[at] = std::clamp((static_cast<double>(at + 1) - better) / tied, 0.0, 1.0);
  }
  return agreement;
}

void measure_draft(const Picker& picker, const PickTable& table, const PickTable::Draft& draft,
                   Accuracy& accuracy) {
  std::vector<PickTurn> turns(draft.rows);
  std::vector<DraftCard> taken(draft.rows);
  for (std::size_t at = 0; at < draft.rows; ++at) {
    const PickRow row = table.row(draft.first_row + at);
    turns[at] = {row.pack_number, row.pick_number, row.pack, row.pool};
    taken[at] = row.pick;
  }
  const std::vector<float> all = picker.score_record(turns, taken);
  std::span<const float> scores = all;
  for (std::size_t at = 0; at < draft.rows; ++at) {
    const PickTurn& turn = turns[at];
    accuracy.by_pick[{turn.pack_number, turn.pick_number}] +=
        agreement_of(turn.pack, scores.first(turn.pack.size()), taken[at]);
    scores = scores.subspan(turn.pack.size());
  }
}

}  // namespace

Agreement& Agreement::operator+=(const Agreement& more) {
  picks += more.picks;
  for (std::size_t at = 0; at < within.size(); ++at) within[at] += more.within[at];
  loss += more.loss;
  return *this;
}

Accuracy& Accuracy::operator+=(const Accuracy& more) {
  for (const auto& [numbers, agreement] : more.by_pick) by_pick[numbers] += agreement;
  return *this;
}

Agreement Accuracy::overall() const {
  Agreement all;
  for (const auto& [numbers, agreement] : by_pick) all += agreement;
  return all;
}

std::map<int, Agreement> Accuracy::by_pack() const {
  std::map<int, Agreement> packs;
  for (const auto& [numbers, agreement] : by_pick) packs[numbers.first] += agreement;
  return packs;
}

Accuracy measure_accuracy(const Picker& picker, const PickTable& table,
                          std::span<const std::uint32_t> drafts, int threads) {
  using Range = tbb::blocked_range<std::size_t>;
  const auto measure = [&](const Range& range, Accuracy accuracy) {
    for (const std::uint32_t draft : drafts.subspan(range.begin(), range.size())) {
      throw_if_abandoned();
      measure_draft(picker, table, table.drafts()[draft], accuracy);
    }
    return accuracy;
  };
  return tbb::task_arena(std::min(threads, tbb::this_task_arena::max_concurrency())).execute([&] {
    return tbb::parallel_deterministic_reduce(
        Range(0, drafts.size(), kDraftsInTask), Accuracy{}, measure,
        [](Accuracy left, const Accuracy& right) { return left += right; });
  });
}

}  // namespace manamill::picking
