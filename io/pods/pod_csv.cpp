#include "io/pods/pod_csv.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/csv/csv_writer.hpp"

namespace manamill {

PodCsv::PodCsv(PodHeading heading) : heading_(std::move(heading)) {
  for (std::size_t card = 0; card < heading_.cards.size(); ++card) zeros_ += ",0";
}

std::string PodCsv::header() const {
  std::string text = "expansion,event_type,draft_id,pack_number,pick_number,pick";
  for (const char* prefix : {"pack_card_", "pool_"}) {
    for (const SetCard& card : heading_.cards) text += "," + csv_cell(prefix + card.name);
  }
  return text + "\n";
}

std::string PodCsv::rows(const PodRecord& pod) const {
  std::string text;
  for (int seat = 0; seat < heading_.shape.seats; ++seat) {
    const std::string start = fmt::format("{},Simulated,{}", csv_cell(heading_.set),
                                          heading_.draft_id(pod.outcome.index, seat));
    pod.for_each_turn(heading_.shape, seat, [&](const PickTurn& turn, DraftCard taken) {
      text += fmt::format("{},{},{},{}", start, turn.pack_number, turn.pick_number,
                          csv_cell(heading_.cards[taken].name));
      append_counts(turn.pack, text);
      append_counts(turn.pool, text);
      text += '\n';
    });
  }
  return text;
}

void PodCsv::append_counts(std::span<const DraftCard> cards, std::string& text) const {
  std::vector<DraftCard> sorted(cards.begin(), cards.end());
  std::ranges::sort(sorted);
  std::size_t written = 0;
  for (auto first = sorted.begin(); first != sorted.end();) {
    const auto last = std::upper_bound(first, sorted.end(), *first);
    text.append(zeros_, 0, 2 * (*first - written)).append(",").append(std::to_string(last - first));
    written = *first + 1U;
    first = last;
  }
  text.append(zeros_, 2 * written);
}

}  // namespace manamill
