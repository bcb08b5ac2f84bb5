#include "jobs/drafting/picks/draft_data.hpp"

#include <numeric>

#include "io/files/folder.hpp"
#include "io/pick_data/pick_reader.hpp"
#include "io/picks/pick_file.hpp"
#include "io/runs/outputs.hpp"
#include "jobs/drafting/picks/pick_order.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {

PickData read_picks(const PickDataOptions& options, bool as_first_release) {
  require_within(options.limits());
  require_values("--data", options.paths.size());
  PickReading reading{
      {options.min_win_rate, options.min_games}, options.skip_bad_rows, as_first_release};
  if (options.min_rank) {
    reading.filter.rank = std::ranges::find(kArenaRanks, *options.min_rank) - kArenaRanks.begin();
  }
  return read_pick_data(options.paths, reading);
}

void account_for(const PickData& data, const Job& job, Json& result) {
  for (const std::string& line : data.notes) job.note("note: " + line);
  if (data.filtered > 0) {
    job.note("note: picks that the filters left out: " + with_commas(data.filtered));
  }
  result["filtered"] = data.filtered;
  result["skipped"] = data.skipped;
  result["repeated"] = data.repeated;
}

JobResult run_draft_convert(const DraftConvertOptions& options, Job& job) {
  if (!job.leads()) return {};
  require_new_file(options.out);
  const PickData data = read_picks(options.data);
  const PickTable& table = data.table;
  make_folder(std::filesystem::absolute(options.out).parent_path());
  hdf5::write_file(options.out, kPicksFormat, [&](hdf5::Group& root) { store_picks(root, table); });

  Json json = {{"picks", table.size()},
               {"drafts", table.drafts().size()},
               {"cards", table.cards().size()},
               {"file", options.out}};
  account_for(data, job, json);
  return {json};
}

JobResult run_draft_stats(const DraftStatsOptions& options, Job& job) {
  require_within(options.limits());
  if (!job.leads()) return {};
  const PickData data = read_picks(options.data);
  const std::vector<PickOrder> orders = pick_orders(data.table, options.seats);
  std::vector<std::size_t> cards(orders.size());
  std::iota(cards.begin(), cards.end(), 0);
  std::erase_if(cards, [&](std::size_t card) { return orders[card].seen == 0; });
  std::ranges::stable_sort(cards, {}, [&](std::size_t card) { return orders[card].alsa(); });

  Json rows = Json::array();
  for (const std::size_t card : cards) {
    const std::string& name = data.table.cards()[card];
    const PickOrder& order = orders[card];
    rows.push_back({{"name", name},
                    {"seen", order.seen},
                    {"alsa", order.alsa()},
                    {"taken", order.taken},
                    {"ata", order.taken > 0 ? Json(order.ata()) : Json()}});
  }
  Json json = {
      {"picks", data.table.size()}, {"drafts", data.table.drafts().size()}, {"cards", rows}};
  account_for(data, job, json);
  return {json};
}

}  // namespace manamill
