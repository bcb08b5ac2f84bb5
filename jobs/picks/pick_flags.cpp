#include "jobs/picks/pick_flags.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "jobs/output/table.hpp"

namespace manamill {

void PickFlags::declare(FlagSet& flags) {
  flags.list("data", "FILE", paths_, "17Lands draft files, converted picks, or runs of draft sim")
      .required = true;
  flags.number("min-win-rate", win_rate_, {0, 1}, "only drafters in this win-rate bucket or above");
  flags.number("min-games", games_, {0, INT32_MAX}, "only drafters in this games bucket or above");
  flags.choice("min-rank", rank_, {kArenaRanks.begin(), kArenaRanks.end()},
               "only drafters of this rank or above");
  flags.toggle("skip-bad-rows", skip_bad_rows_, "count rows with a wrong value, and go on");
}

PickData PickFlags::read() const {
  PickReading reading{{win_rate_, games_}, skip_bad_rows_};
  if (!rank_.empty()) {
    reading.filter.rank = std::ranges::find(kArenaRanks, rank_) - kArenaRanks.begin();
  }
  return read_pick_data(paths_, reading);
}

void PickFlags::add_to(Json& settings) const {
  if (win_rate_) settings["min-win-rate"] = std::round(*win_rate_ * 1e6) / 1e6;
  if (games_) settings["min-games"] = *games_;
  if (!rank_.empty()) settings["min-rank"] = rank_;
}

void account_for(const PickData& data, const Context& context, Json& result) {
  for (const std::string& line : data.notes) context.note("note: " + line);
  if (data.filtered > 0) {
    context.note("note: picks that the filters left out: " + with_commas(data.filtered));
  }
  result["filtered"] = data.filtered;
  result["skipped"] = data.skipped;
}

}  // namespace manamill
