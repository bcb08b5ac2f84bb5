#include "jobs/drafting/picks/draft_pick.hpp"

#include <numeric>

#include "io/picks/pick_table.hpp"
#include "jobs/drafting/loading.hpp"
#include "jobs/drafting/picks/typed_cards.hpp"

namespace manamill {
namespace {

/// The cards in a full pack: 13, 14 or 15 if pool and pack add up to whole packs of that size.
std::size_t likely_pack_size(std::size_t pool, std::size_t pack) {
  for (const std::size_t size : {13, 15}) {
    if (pack <= size && (pool + pack) % size == 0) return size;
  }
  return 14;
}

}  // namespace

JobResult run_draft_pick(const DraftPickOptions& options, Job& job) {
  const PickerSpec spec = parse_picker(options.picker);
  const auto source = load_picker(spec, load_set(job, options.set));
  PickTable names;
  const auto places_of = [&](const std::vector<std::string>& cards) {
    std::vector<DraftCard> places;
    places.reserve(cards.size());
    for (const std::string& card : cards) places.push_back(names.place_of(card));
    return places;
  };
  const std::vector<DraftCard> pack =
      places_of(typed_cards(options.pack, source->cards(), "--pack"));
  // The pack's different cards have taken the first places.
  std::vector<float> chances(names.cards().size());
  const std::vector<DraftCard> pool =
      places_of(typed_cards(options.pool, source->cards(), "--pool"));
  if (pack.empty() || pack.size() > kMostPackCards) {
    throw Error::bad_input(fmt::format("--pack needs from 1 to {} cards", kMostPackCards));
  }

  const std::size_t size = likely_pack_size(pool.size(), pack.size());
  const PickTurn turn{static_cast<int>(pool.size() / size), static_cast<int>(pool.size() % size),
                      pack, pool};
  std::vector<float> scores(pack.size());
  source->picker(names.cards())->score(turn, scores);
  for (std::size_t at = 0; at < pack.size(); ++at) chances[pack[at]] = scores[at];
  scores_to_probabilities(chances, spec.temperature > 0 ? spec.temperature : 1);

  std::vector<std::size_t> order(chances.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t at) { return chances[at]; });
  Json ranking = Json::array();
  for (const std::size_t card : order) {
    ranking.push_back({{"name", names.cards()[card]}, {"probability", chances[card]}});
  }
  return {.json = {{"ranking", ranking}}};
}

}  // namespace manamill
