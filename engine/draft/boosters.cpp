#include "engine/draft/boosters.hpp"

#include <algorithm>
#include <bit>
#include <set>

namespace manamill {
namespace {

/// Odd weights can make a wish all but impossible, so drawing again has an end.
constexpr int kMostRedraws = 1000;

int cards_in_layout(const BoosterLayout& layout) {
  int cards = 0;
  for (const BoosterLayout::Slots& slots : layout.slots) cards += slots.count;
  return cards;
}

BoosterLayout resized_layout(BoosterLayout layout, int size) {
  for (int spare = cards_in_layout(layout) - size; spare != 0;) {
    const int step = spare > 0 ? -1 : 1;
    std::ranges::max_element(layout.slots, {}, &BoosterLayout::Slots::count)->count += step;
    spare += step;
  }
  return layout;
}

}  // namespace

void BoosterPress::Lottery::add(std::uint64_t weight) {
  even_ = ends_.empty() || (even_ && weight == ends_.front());
  ends_.push_back((ends_.empty() ? 0 : ends_.back()) + weight);
}

std::size_t BoosterPress::Lottery::draw(Random& random) const {
  return even_ ? random.below(static_cast<std::uint32_t>(ends_.size())) : holder_of(random.next());
}

std::size_t BoosterPress::Lottery::holder_of(std::uint64_t ticket) const {
  return std::ranges::upper_bound(ends_, ticket % ends_.back()) - ends_.begin();
}

BoosterPress::BoosterPress(const CardSet& set, std::optional<int> size)
    : size_(size.value_or(
          cards_in_layout(*std::ranges::max_element(set.layouts, {}, &BoosterLayout::weight)))),
      printed_(set.cards.size()) {
  for (const SetCard& card : set.cards) {
    sole_colors_.push_back(std::has_single_bit(card.identity) ? card.identity : 0);
  }
  for (const Sheet& sheet : set.sheets) plates_.push_back(make_plate(sheet));
  for (const BoosterLayout& layout : set.layouts) {
    layout_lottery_.add(layout.weight);
    layouts_.push_back(resized_layout(layout, size_));
    for (const auto& [sheet, count] : layouts_.back().slots) {
      if (count == 0) continue;
      for (const Sheet::Entry& entry : set.sheets[sheet].entries) printed_[entry.card] = true;
    }
  }
}

BoosterPress::Plate BoosterPress::make_plate(const Sheet& sheet) const {
  Plate plate{sheet};
  std::set<DraftCard> kinds;
  ManaMask colors = 0;
  for (const Sheet::Entry& entry : sheet.entries) {
    plate.lottery.add(entry.weight);
    kinds.insert(entry.card);
    colors |= sole_colors_[entry.card];
  }
  plate.kinds = kinds.size();
  plate.sheet.balances_colors = sheet.balances_colors && colors == trait::kColors;
  return plate;
}

void BoosterPress::fill(std::span<DraftCard> booster, Random& random) const {
  for (const auto& [sheet, count] : layouts_[layout_lottery_.draw(random)].slots) {
    fill_slots(plates_[sheet], booster.first(count), random);
    booster = booster.subspan(count);
  }
}

void BoosterPress::fill_slots(const Plate& plate, std::span<DraftCard> slots,
                              Random& random) const {
  if (plate.sheet.fixed) {
    for (std::size_t slot = 0; slot < slots.size(); ++slot) {
      slots[slot] = plate.sheet.entries[plate.lottery.holder_of(slot)].card;
    }
    return;
  }
  const bool balances = plate.sheet.balances_colors && slots.size() >= kColorCount;
  for (int redraws = 0; redraws < kMostRedraws; ++redraws) {
    draw_cards(plate, slots, random);
    ManaMask colors = 0;
    for (const DraftCard card : slots) colors |= sole_colors_[card];
    if (!balances || colors == trait::kColors) return;
  }
}

void BoosterPress::draw_cards(const Plate& plate, std::span<DraftCard> slots, Random& random) {
  const bool repeats = plate.sheet.repeats || plate.kinds < slots.size();
  for (auto slot = slots.begin(); slot != slots.end(); ++slot) {
    for (int redraws = 0; redraws < kMostRedraws; ++redraws) {
      *slot = plate.sheet.entries[plate.lottery.draw(random)].card;
      if (repeats || std::find(slots.begin(), slot, *slot) == slot) break;
    }
  }
}

}  // namespace manamill
