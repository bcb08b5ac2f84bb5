#include "search/draft/pod_table.hpp"

#include <algorithm>
#include <limits>

namespace manamill {
namespace {

/// Sets pods apart from the games of the same seed and index.
constexpr std::uint64_t kPodStream = UINT64_MAX - 2;

}  // namespace

void PodTable::add_picker(const PickerSource& source, std::span<const std::string> cards,
                          float temperature) {
  Seated seated{source.picker(cards), temperature};
  for (const std::string& name : source.archetypes()) {
    seated.columns.push_back(std::ranges::find(archetypes_, name) - archetypes_.begin());
    if (seated.columns.back() == archetypes_.size()) archetypes_.push_back(name);
  }
  pickers_.push_back(std::move(seated));
}

PodRecord PodTable::draft(std::uint64_t seed, std::uint64_t index, bool detailed) const {
  Random random(mix(mix(seed, kPodStream), index));
  Pod pod(*generator_, shape_.seats, shape_.rounds, random);
  std::vector<Seated> drafters(shape_.seats);
  for (int seat = 0; seat < shape_.seats; ++seat) {
    const Seated& kind = pickers_[picker_at(seat)];
    drafters[seat] = {kind.picker->fresh(), kind.temperature};
  }
  PodRecord record{.outcome = {.index = index}};
  if (detailed) {
    record.options.resize(shape_.options_a_seat() * shape_.seats);
    record.preferences.assign(shape_.picks() * archetypes_.size(),
                              std::numeric_limits<float>::quiet_NaN());
  }

  std::vector<float> room(shape_.pack_size);
  while (!pod.finished()) {
    const PickTurn turn = pod.turn();
    const Seated& drafter = drafters[pod.seat()];
    const std::span<float> scores = std::span(room).first(turn.pack.size());
    drafter.picker->score(turn, scores);
    if (detailed) note_turn(pod, drafter.picker->preferences(), record);
    const std::size_t place = choose_pick(scores, drafter.temperature, random);
    drafter.picker->took(turn, turn.pack[place]);
    pod.take(place);
  }
  record.picks = pod.picks();
  for (const DraftCard card : record.picks) {
    record.outcome.digest = scramble(record.outcome.digest + card + 1);
  }
  return record;
}

void PodTable::note_turn(const Pod& pod, std::span<const float> preferences,
                         PodRecord& record) const {
  const PickTurn turn = pod.turn();
  const std::size_t a_round = shape_.options_a_seat() / shape_.rounds;
  const std::size_t still_to_show = turn.pack.size() * (turn.pack.size() + 1) / 2;
  const std::size_t start =
      pod.seat() * shape_.options_a_seat() + (turn.pack_number + 1) * a_round - still_to_show;
  std::ranges::copy(turn.pack, &record.options[start]);

  const std::size_t row = pod.seat() * shape_.picks_a_seat() + turn.pool.size();
  const std::vector<std::size_t>& columns = pickers_[picker_at(pod.seat())].columns;
  for (std::size_t own = 0; own < std::min(columns.size(), preferences.size()); ++own) {
    record.preferences[row * archetypes_.size() + columns[own]] = preferences[own];
  }
}

}  // namespace manamill
