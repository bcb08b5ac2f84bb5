#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <numeric>

#include "io/picks/pick_table.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/output/table.hpp"
#include "jobs/picks/typed_cards.hpp"
#include "jobs/pods/picker_loading.hpp"
#include "jobs/pods/set_flags.hpp"

namespace manamill {
namespace {

/// The cards in a full pack: 13, 14 or 15 if pool and pack add up to whole packs of that size.
std::size_t likely_pack_size(std::size_t pool, std::size_t pack) {
  for (const std::size_t size : {13, 15}) {
    if (pack <= size && (pool + pack) % size == 0) return size;
  }
  return 14;
}

class DraftPickCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    flags.text("picker", "PICKER", picker_, "random, archetype:FILE or model:FILE").required = true;
    flags.list("pack", "CARD", pack_, "the cards on offer").required = true;
    flags.list("pool", "CARD", pool_, "the cards taken so far, in any order, such as \"2 Shock\"");
    set_.declare(flags);
  }

  int run(Context& context) override {
    const PickerSpec spec = parse_picker(picker_);
    const auto source = load_picker(spec, set_.load(context));
    const std::vector<DraftCard> pack = places_of(typed_cards(pack_, source->cards(), "--pack"));
    // The pack's different cards have taken the first places.
    std::vector<float> chances(names_.cards().size());
    const std::vector<DraftCard> pool = places_of(typed_cards(pool_, source->cards(), "--pool"));
    if (pack.empty() || pack.size() > kMostPackCards) {
      throw Error::bad_input(fmt::format("--pack needs from 1 to {} cards", kMostPackCards));
    }

    const std::size_t size = likely_pack_size(pool.size(), pack.size());
    const PickTurn turn{static_cast<int>(pool.size() / size), static_cast<int>(pool.size() % size),
                        pack, pool};
    std::vector<float> scores(pack.size());
    source->picker(names_.cards())->score(turn, scores);
    for (std::size_t at = 0; at < pack.size(); ++at) chances[pack[at]] = scores[at];
    scores_to_probabilities(chances, spec.temperature > 0 ? spec.temperature : 1);
    report(context, chances);
    return kExitDone;
  }

 private:
  std::vector<DraftCard> places_of(const std::vector<std::string>& cards) {
    std::vector<DraftCard> places;
    places.reserve(cards.size());
    for (const std::string& card : cards) places.push_back(names_.place_of(card));
    return places;
  }

  void report(const Context& context, const std::vector<float>& chances) const {
    std::vector<std::size_t> order(chances.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t at) { return chances[at]; });
    Json ranking = Json::array();
    Table table("lr");
    table.add({"card", "probability"});
    for (const std::size_t card : order) {
      ranking.push_back({{"name", names_.cards()[card]}, {"probability", chances[card]}});
      table.add({names_.cards()[card], as_percent(chances[card])});
    }
    context.report({{"ranking", ranking}}, table.text());
  }

  std::string picker_;
  SetFlags set_;
  std::vector<std::string> pack_;
  std::vector<std::string> pool_;
  PickTable names_;
};

const Registration<DraftPickCommand> kDraftPickCommand({
    .name = "draft pick",
    .summary = "Gives advice on one pick",
    .example = R"(--picker archetype --pack Shock "Air Elemental" --pool "2 Wind Drake")",
});

}  // namespace
}  // namespace manamill
