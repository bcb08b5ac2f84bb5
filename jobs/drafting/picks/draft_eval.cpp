#include "jobs/drafting/picks/draft_eval.hpp"

#include "io/picks/draft_split.hpp"
#include "jobs/drafting/loading.hpp"
#include "jobs/drafting/picks/accuracy_report.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

constexpr std::size_t kDraftsBetweenUpdates = 1024;

/// The picks at which the pack or the pool holds a card that the picker doesn't know.
struct UnknownPicks {
  std::uint64_t count = 0;
  std::string first;  ///< File, row and card.
};

UnknownPicks find_unknown_picks(const PickerSource& source, const PickData& data,
                                std::span<const std::uint32_t> drafts) {
  const PickTable& table = data.table;
  const std::vector<DraftCard> unknown = source.unknown_cards(table.cards());
  UnknownPicks found;
  const auto inspect = [&](std::size_t index) {
    const PickRow row = table.row(index);
    for (const std::span<const CardPlace> cards : {row.pack, row.pool}) {
      const auto card = std::ranges::find_first_of(cards, unknown);
      if (card == cards.end()) continue;
      if (found.count++ > 0) return;
      found.first = fmt::format("{}: the picker does not know '{}'", data.origin(index),
                                table.cards()[*card]);
      return;
    }
  };
  if (unknown.empty()) return found;
  for (const std::uint32_t place : drafts) {
    const PickTable::Draft& draft = table.drafts()[place];
    for (std::size_t at = 0; at < draft.rows; ++at) inspect(draft.first_row + at);
  }
  return found;
}

picking::Accuracy accuracy_with_progress(Job& job, const Picker& picker, const PickTable& table,
                                         std::span<const std::uint32_t> drafts) {
  picking::Accuracy accuracy;
  const Progress progress = job.progress("drafts", drafts.size());
  for (std::size_t done = 0; done < drafts.size();) {
    const auto some = drafts.subspan(done, std::min(kDraftsBetweenUpdates, drafts.size() - done));
    accuracy += picking::measure_accuracy(picker, table, some, job.threads());
    done += some.size();
    if (!progress(done)) break;
  }
  return accuracy;
}

}  // namespace

JobResult run_draft_eval(const DraftEvalOptions& options, Job& job) {
  require_within(options.limits());
  if (!job.leads()) return {};
  const auto source = load_picker(parse_picker(options.picker), load_set(job, options.set));
  const PickData data = read_picks(options.data);
  const std::vector<std::uint32_t> drafts =
      drafts_between(data.table, 0, options.holdout.value_or(1));
  if (drafts.empty()) throw Error::bad_input("--holdout sets aside none of these drafts");
  const UnknownPicks unknown = find_unknown_picks(*source, data, drafts);
  const std::string affected = "picks with such cards: " + with_commas(unknown.count);
  if (unknown.count > 0 && !options.allow_unknown) {
    throw Error::bad_input(
        fmt::format("{}; {}; --allow-unknown scores them all the same", unknown.first, affected));
  }
  if (unknown.count > 0) job.note(fmt::format("note: {}; {}", unknown.first, affected));

  const picking::Accuracy accuracy =
      accuracy_with_progress(job, *source->picker(data.table.cards()), data.table, drafts);
  Json json = accuracy_json(accuracy);
  json["unknown_picks"] = unknown.count;
  account_for(data, job, json);
  return {json, stopped_if(job.stopping())};
}

}  // namespace manamill
