#include "jobs/cli/command.hpp"
#include "jobs/cli/flag_groups.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/drafting/picks/draft_pick.hpp"
#include "jobs/drafting/picks/draft_weights.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

void declare_draft_pick(FlagSet& flags, DraftPickOptions& options) {
  flags.text("picker", "PICKER", options.picker, "random, archetype:FILE or model:FILE").required =
      true;
  flags.list("pack", "CARD", options.pack, "the cards on offer").required = true;
  flags.list("pool", "CARD", options.pool,
             "the cards taken so far, in any order, such as \"2 Shock\"");
  declare_set(flags, options.set);
}

std::string draft_pick_text(const Json& advice) {
  Table table("lr");
  table.add({"card", "probability"});
  for (const Json& card : advice["ranking"])
    table.add({card["name"], as_percent(card["probability"])});
  return table.text();
}

const Registration kDraftPickCommand({
    .name = "draft pick",
    .summary = "Gives advice on one pick",
    .example = R"(--picker archetype --pack Shock "Air Elemental" --pool "2 Wind Drake")",
    .make = command_of(declare_draft_pick, run_draft_pick, draft_pick_text),
});

void declare_draft_weights(FlagSet& flags, DraftWeightsOptions& options) {
  flags.text("picker", "PICKER", options.picker,
             "whose weights: archetype, archetype:FILE or model:FILE");
  declare_set(flags, options.set);
  flags.choice("layout", options.layout, "which of mtg-draftbot's layouts");
  flags.text("out", "FILE", options.out, "write them to this new file, and not to standard output");
}

std::string draft_weights_text(const DraftWeightsResult& result) {
  if (!result.file_text.empty()) return result.file_text;
  const Json& json = result.json;
  return fmt::format("{}: {} cards in {} archetypes\n", json["weights"].get<std::string>(),
                     json_text(json["cards"]), json["archetypes"].size());
}

const Registration kDraftWeightsCommand({
    .name = "draft weights",
    .summary = "Writes archetype weights as JSON: a set's defaults, or a model's",
    .example = "--layout tuples",
    .make = command_of(declare_draft_weights, run_draft_weights, draft_weights_text),
});

}  // namespace
}  // namespace manamill
