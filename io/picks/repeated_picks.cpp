#include "io/picks/repeated_picks.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "engine/core/random.hpp"
#include "io/picks/draft_order.hpp"

namespace manamill {
namespace {

/// A row without its pool, which files of one draft may give in different ways.
struct PickMark {
  unsigned moment = 0;
  std::uint64_t hash = 0;
  std::size_t row = 0;
};

/// By rising moment.
std::vector<PickMark> marks_of(const PickTable& table, const PickTable::Draft& piece) {
  std::vector<PickMark> marks;
  for (std::size_t index = piece.first_row; index < piece.first_row + piece.rows; ++index) {
    const PickRow row = table.row(index);
    const unsigned moment = row.pack_number * 256U + row.pick_number;
    std::uint64_t pack = 0;
    for (const CardPlace card : row.pack) pack += mix(0, card);
    marks.push_back({moment, mix(mix(pack, moment), row.pick), index});
  }
  return marks;
}

/// The later piece's repeats of the earlier; or none, if they disagree.
std::vector<RepeatedPick> shared_picks(std::span<const PickMark> earlier,
                                       std::span<const PickMark> later) {
  std::vector<RepeatedPick> shared;
  for (const PickMark& mark : later) {
    const auto rivals = std::ranges::equal_range(earlier, mark.moment, {}, &PickMark::moment);
    if (rivals.empty()) continue;
    const auto same = std::ranges::find(rivals, mark.hash, &PickMark::hash);
    if (same == rivals.end()) return {};
    shared.push_back({mark.row, same->row});
  }
  return shared;
}

void find_repeats_of_id(const PickTable& table, std::span<const std::size_t> pieces,
                        std::vector<RepeatedPick>& repeats) {
  std::vector<std::vector<PickMark>> marks;
  std::unordered_map<std::uint64_t, std::size_t> first_holders;
  for (const std::size_t piece : pieces) {
    const std::size_t latest = marks.size();
    marks.push_back(marks_of(table, table.drafts()[piece]));
    std::set<std::size_t> holders;
    for (const PickMark& mark : marks.back()) {
      holders.insert(first_holders.try_emplace(mark.hash, latest).first->second);
    }
    holders.erase(latest);
    for (const std::size_t holder : holders) {
      std::ranges::copy(shared_picks(marks[holder], marks.back()), std::back_inserter(repeats));
    }
  }
}

}  // namespace

std::vector<RepeatedPick> find_repeated_picks(const PickTable& table) {
  std::vector<RepeatedPick> repeats;
  for (const std::vector<std::size_t>& pieces : pieces_by_id(table)) {
    if (pieces.size() > 1) find_repeats_of_id(table, pieces, repeats);
  }
  std::ranges::stable_sort(repeats, {}, &RepeatedPick::row);
  repeats.erase(std::ranges::unique(repeats, {}, &RepeatedPick::row).begin(), repeats.end());
  return repeats;
}

void remove_picks(PickTable& table, std::span<const RepeatedPick> repeats) {
  if (repeats.empty()) return;
  std::vector<bool> is_repeat(table.size());
  for (const RepeatedPick& repeat : repeats) is_repeat[repeat.row] = true;
  PickTable rest(table.cards());
  for (const PickTable::Draft& draft : table.drafts()) {
    for (std::size_t row = draft.first_row; row < draft.first_row + draft.rows; ++row) {
      if (!is_repeat[row]) rest.add(draft.id, table.row(row), draft.drafter);
    }
  }
  table = std::move(rest);
}

}  // namespace manamill
