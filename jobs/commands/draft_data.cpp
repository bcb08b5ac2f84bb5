// Commands that read recorded picks and need no picker.

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <numeric>

#include "io/files/folder.hpp"
#include "io/picks/pick_file.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/output/table.hpp"
#include "jobs/picks/pick_flags.hpp"
#include "jobs/picks/pick_order.hpp"

namespace manamill {
namespace {

class DraftConvertCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    data_.declare(flags);
    flags.text("out", "FILE", out_, "the HDF5 file to write").required = true;
  }

  int run(Context& context) override {
    if (!context.cluster().leads()) return kExitDone;
    if (is_present(out_)) throw Error::bad_input(out_ + ": exists already; --out names a new file");
    const PickData data = data_.read();
    const PickTable& table = data.table;
    make_folder(std::filesystem::absolute(out_).parent_path());
    hdf5::write_file(out_, kPicksFormat, [&](hdf5::Group& root) { store_picks(root, table); });

    Json json = {{"picks", table.size()},
                 {"drafts", table.drafts().size()},
                 {"cards", table.cards().size()},
                 {"file", out_}};
    account_for(data, context, json);
    context.report(json, fmt::format("{}: {} picks of {} drafts, with {} cards\n", out_,
                                     with_commas(table.size()), with_commas(table.drafts().size()),
                                     with_commas(table.cards().size())));
    return kExitDone;
  }

 private:
  PickFlags data_;
  std::string out_;
};

class DraftStatsCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    data_.declare(flags);
    flags.number("seats", seats_, {1, 255}, "the picks after which a pack comes round again");
  }

  int run(Context& context) override {
    if (!context.cluster().leads()) return kExitDone;
    const PickData data = data_.read();
    const std::vector<PickOrder> orders = pick_orders(data.table, seats_);
    std::vector<std::size_t> cards(orders.size());
    std::iota(cards.begin(), cards.end(), 0);
    std::erase_if(cards, [&](std::size_t card) { return orders[card].seen == 0; });
    std::ranges::stable_sort(cards, {}, [&](std::size_t card) { return orders[card].alsa(); });

    Json rows = Json::array();
    Table table("lrrrr");
    table.add({"card", "seen", "ALSA", "taken", "ATA"});
    for (const std::size_t card : cards) {
      const std::string& name = data.table.cards()[card];
      const PickOrder& order = orders[card];
      rows.push_back({{"name", name},
                      {"seen", order.seen},
                      {"alsa", order.alsa()},
                      {"taken", order.taken},
                      {"ata", order.taken > 0 ? Json(order.ata()) : Json()}});
      table.add({name, with_commas(order.seen), fmt::format("{:.2f}", order.alsa()),
                 with_commas(order.taken),
                 order.taken > 0 ? fmt::format("{:.2f}", order.ata()) : "-"});
    }
    Json json = {
        {"picks", data.table.size()}, {"drafts", data.table.drafts().size()}, {"cards", rows}};
    account_for(data, context, json);
    context.report(json, table.text());
    return kExitDone;
  }

 private:
  PickFlags data_;
  int seats_ = 8;
};

const Registration<DraftConvertCommand> kDraftConvertCommand({
    .name = "draft convert",
    .summary = "Stores 17Lands draft files as compact HDF5",
    .example = "--data draft_data_public.DSK.PremierDraft.csv.gz --out dsk.h5",
});

const Registration<DraftStatsCommand> kDraftStatsCommand({
    .name = "draft stats",
    .summary = "Shows how early each card goes: ALSA and ATA",
    .example = "--data draft_data_public.DSK.PremierDraft.csv.gz",
});

}  // namespace
}  // namespace manamill
