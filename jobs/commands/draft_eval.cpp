#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/picks/draft_split.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/output/progress.hpp"
#include "jobs/output/table.hpp"
#include "jobs/picks/accuracy_report.hpp"
#include "jobs/picks/pick_flags.hpp"
#include "jobs/pods/picker_loading.hpp"
#include "jobs/pods/set_flags.hpp"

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

picking::Accuracy accuracy_with_progress(const Picker& picker, const PickTable& table,
                                         std::span<const std::uint32_t> drafts, int threads) {
  picking::Accuracy accuracy;
  Progress progress(true, "drafts", drafts.size());
  for (std::size_t done = 0; done < drafts.size();) {
    const auto some = drafts.subspan(done, std::min(kDraftsBetweenUpdates, drafts.size() - done));
    accuracy += picking::measure_accuracy(picker, table, some, threads);
    progress.update(done += some.size());
  }
  return accuracy;
}

class DraftEvalCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    flags.text("picker", "PICKER", picker_, "random, archetype:FILE or model:FILE").required = true;
    data_.declare(flags);
    flags.number("holdout", holdout_, {0, 1},
                 "score only the drafts that draft train sets aside with the same value");
    flags.toggle("allow-unknown", allow_unknown_, "go on past cards that the picker doesn't know");
    set_.declare(flags);
  }

  int run(Context& context) override {
    if (!context.cluster().leads()) return kExitDone;
    const auto source = load_picker(parse_picker(picker_), set_.load(context));
    const PickData data = data_.read();
    const std::vector<std::uint32_t> drafts = drafts_between(data.table, 0, holdout_.value_or(1));
    if (drafts.empty()) throw Error::bad_input("--holdout sets aside none of these drafts");
    const UnknownPicks unknown = find_unknown_picks(*source, data, drafts);
    const std::string affected = "picks with such cards: " + with_commas(unknown.count);
    if (unknown.count > 0 && !allow_unknown_) {
      throw Error::bad_input(
          fmt::format("{}; {}; --allow-unknown scores them all the same", unknown.first, affected));
    }
    if (unknown.count > 0) context.note(fmt::format("note: {}; {}", unknown.first, affected));

    const picking::Accuracy accuracy = accuracy_with_progress(
        *source->picker(data.table.cards()), data.table, drafts, context.threads());
    Json json = accuracy_json(accuracy);
    json["unknown_picks"] = unknown.count;
    account_for(data, context, json);
    context.report(json, accuracy_text(accuracy));
    return kExitDone;
  }

 private:
  std::string picker_;
  SetFlags set_;
  PickFlags data_;
  std::optional<double> holdout_;
  bool allow_unknown_ = false;
};

const Registration<DraftEvalCommand> kDraftEvalCommand({
    .name = "draft eval",
    .summary = "Measures how often a picker agrees with recorded picks",
    .example = "--picker model:runs/dsk/model.h5 --data picks.csv.gz",
});

}  // namespace
}  // namespace manamill
