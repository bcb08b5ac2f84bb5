#include "engine/draft/color_balance.hpp"

#include <bit>

namespace manamill {
namespace {

using GroupShares = std::array<double, kColorGroups>;

/// The group in whose stretch the point lies, with the shares laid end to end; else the last that
/// has a share.
std::size_t group_at(const GroupShares& shares, double point) {
  std::size_t found = 0;
  for (std::size_t group = 0; group < kColorGroups && point >= 0; ++group) {
    if (shares[group] > 0) found = group;
    point -= shares[group];
  }
  return found;
}

}  // namespace

std::size_t color_group_of(const SetCard& card) {
  if (card.is("Land") || !std::has_single_bit(card.identity)) return kColorCount;
  return std::countr_zero(card.identity);
}

std::array<std::size_t, kColorGroups> balanced_counts(
    const std::array<ColorGroup, kColorGroups>& groups, std::size_t slots, Random& random) {
  double total = 0;
  for (const ColorGroup& group : groups) total += static_cast<double>(group.weight);
  std::array<std::size_t, kColorGroups> counts{};
  GroupShares shares{};
  std::size_t open = slots;
  for (std::size_t group = 0; group < kColorGroups; ++group) {
    shares[group] = static_cast<double>(groups[group].weight) * static_cast<double>(slots) / total;
    if (group == kColorCount || shares[group] < 1) continue;
    counts[group] = 1;
    shares[group] -= 1;
    --open;
  }

  // Independent draws could ask a small group for more cards than it has, and it would lose its
  // rate. Points one slot apart give it its share rounded up or down instead.
  GroupShares small{};
  double small_total = 0;
  double large_total = 0;
  for (std::size_t group = 0; group < kColorGroups; ++group) {
    if (groups[group].most < counts[group] + open) std::swap(small[group], shares[group]);
    small_total += small[group];
    large_total += shares[group];
  }
  const double start = random.unit();
  for (std::size_t slot = 0; slot < open; ++slot) {
    const double point = start + static_cast<double>(slot);
    const bool is_small = point < small_total || large_total == 0;
    ++counts[is_small ? group_at(small, point) : group_at(shares, random.unit() * large_total)];
  }
  return counts;
}

}  // namespace manamill
