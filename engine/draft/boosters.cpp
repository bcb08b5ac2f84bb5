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

void BoosterGenerator::WeightedSampler::add(std::uint64_t weight) {
  even_ = ends_.empty() || (even_ && weight == ends_.front());
  ends_.push_back((ends_.empty() ? 0 : ends_.back()) + weight);
}

std::size_t BoosterGenerator::WeightedSampler::draw(Random& random) const {
  return even_ ? random.below(static_cast<std::uint32_t>(ends_.size())) : holder_of(random.next());
}

std::size_t BoosterGenerator::WeightedSampler::holder_of(std::uint64_t ticket) const {
  return std::ranges::upper_bound(ends_, ticket % ends_.back()) - ends_.begin();
}

BoosterGenerator::BoosterGenerator(const CardSet& set, std::optional<int> size)
    : size_(size.value_or(
          cards_in_layout(*std::ranges::max_element(set.layouts, {}, &BoosterLayout::weight)))),
      printed_(set.cards.size()) {
  for (const SetCard& card : set.cards) {
    sole_colors_.push_back(std::has_single_bit(card.identity) ? card.identity : 0);
  }
  for (const Sheet& sheet : set.sheets) sheets_.push_back(compile_sheet(sheet));
  for (const BoosterLayout& layout : set.layouts) {
    layout_sampler_.add(layout.weight);
    layouts_.push_back(resized_layout(layout, size_));
    for (const auto& [sheet, count] : layouts_.back().slots) {
      if (count == 0) continue;
      for (const Sheet::Entry& entry : set.sheets[sheet].entries) printed_[entry.card] = true;
    }
  }
}

BoosterGenerator::CompiledSheet BoosterGenerator::compile_sheet(const Sheet& sheet) const {
  CompiledSheet compiled{sheet};
  std::set<DraftCard> kinds;
  ManaMask colors = 0;
  for (const Sheet::Entry& entry : sheet.entries) {
    compiled.sampler.add(entry.weight);
    kinds.insert(entry.card);
    colors |= sole_colors_[entry.card];
  }
  compiled.kinds = kinds.size();
  compiled.sheet.balances_colors = sheet.balances_colors && colors == trait::kColors;
  return compiled;
}

void BoosterGenerator::fill(std::span<DraftCard> booster, Random& random) const {
  for (const auto& [sheet, count] : layouts_[layout_sampler_.draw(random)].slots) {
    fill_slots(sheets_[sheet], booster.first(count), random);
    booster = booster.subspan(count);
  }
}

void BoosterGenerator::fill_slots(const CompiledSheet& compiled, std::span<DraftCard> slots,
                                  Random& random) const {
  if (compiled.sheet.fixed) {
    for (std::size_t slot = 0; slot < slots.size(); ++slot) {
      slots[slot] = compiled.sheet.entries[compiled.sampler.holder_of(slot)].card;
    }
    return;
  }
  const bool balances = compiled.sheet.balances_colors && slots.size() >= kColorCount;
  for (int redraws = 0; redraws < kMostRedraws; ++redraws) {
    draw_cards(compiled, slots, random);
    ManaMask colors = 0;
    for (const DraftCard card : slots) colors |= sole_colors_[card];
    if (!balances || colors == trait::kColors) return;
  }
}

void BoosterGenerator::draw_cards(const CompiledSheet& compiled, std::span<DraftCard> slots,
                                  Random& random) {
  const bool repeats = compiled.sheet.repeats || compiled.kinds < slots.size();
  for (auto slot = slots.begin(); slot != slots.end(); ++slot) {
    for (int redraws = 0; redraws < kMostRedraws; ++redraws) {
      *slot = compiled.sheet.entries[compiled.sampler.draw(random)].card;
      if (repeats || std::find(slots.begin(), slot, *slot) == slot) break;
    }
  }
}

}  // namespace manamill
