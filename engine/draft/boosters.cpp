#include "engine/draft/boosters.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <set>
#include <unordered_map>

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

/// The copies of a cube that one pod has yet to be dealt.
class BoosterGenerator::CubeBox {
 public:
  explicit CubeBox(std::span<const CompiledSheet> sheets) : sheets_(sheets), piles_(sheets.size()) {
    for (std::size_t sheet = 0; sheet < sheets.size(); ++sheet) {
      piles_[sheet].left = sheets[sheet].whole.sampler.tickets();
    }
  }

  /// Where chance in the layouts has emptied a sheet, the fullest stands in.
  DraftCard deal(std::size_t sheet, Random& random) {
    if (piles_[sheet].left == 0) {
      sheet = std::ranges::max_element(piles_, {}, &Pile::left) - piles_.begin();
    }
    Pile& pile = piles_[sheet];
    if (pile.left == 0) throw Error::fault("the cube is too small for the pod");
    const std::uint64_t place = random.next() % pile.left--;
    const std::uint64_t ticket = pile.ticket_at(place);
    const std::uint64_t last = pile.ticket_at(pile.left);
    pile.moved[place] = last;
    const Stack& stack = sheets_[sheet].whole;
    return stack.cards[stack.sampler.holder_of(ticket)];
  }

 private:
  /// A Fisher-Yates shuffle that keeps only what has moved, so a large cube costs no more.
  struct Pile {
    std::uint64_t left = 0;
    std::unordered_map<std::uint64_t, std::uint64_t> moved;

    [[nodiscard]] std::uint64_t ticket_at(std::uint64_t place) const {
      const auto found = moved.find(place);
      return found == moved.end() ? place : found->second;
    }
  };

  std::span<const CompiledSheet> sheets_;
  std::vector<Pile> piles_;
};

void BoosterGenerator::Stack::draw_last(std::span<DraftCard> slots, bool repeats,
                                        Random& random) const {
  const auto last = slots.end() - 1;
  for (int redraws = 0; redraws < kMostRedraws; ++redraws) {
    *last = cards[sampler.draw(random)];
    if (repeats || std::find(slots.begin(), last, *last) == last) return;
  }
}

BoosterGenerator::BoosterGenerator(const CardSet& set, std::optional<int> size)
    : size_(size.value_or(
          cards_in_layout(*std::ranges::max_element(set.layouts, {}, &BoosterLayout::weight)))),
      collation_(set.collation),
      printed_(set.cards.size()) {
  for (const SetCard& card : set.cards) {
    const bool land_counts = collation_ == Collation::Redrawn && std::has_single_bit(card.identity);
    color_groups_.push_back(land_counts ? std::countr_zero(card.identity) : color_group_of(card));
  }
  std::vector<bool> used(set.sheets.size());
  for (const BoosterLayout& layout : set.layouts) {
    rounds_.resize(std::max(rounds_.size(), layout.round + 1));
    Round& round = rounds_[layout.round];
    round.sampler.add(layout.weight);
    for (const auto& [sheet, count] :
         round.layouts.emplace_back(resized_layout(layout, size_)).slots) {
      if (count > 0) used[sheet] = true;
    }
  }
  sheets_.resize(set.sheets.size());
  for (std::size_t sheet = 0; sheet < sheets_.size(); ++sheet) {
    if (used[sheet]) sheets_[sheet] = compile_sheet(set.sheets[sheet]);
    for (const DraftCard card : sheets_[sheet].whole.cards) printed_[card] = true;
  }
}

BoosterGenerator::CompiledSheet BoosterGenerator::compile_sheet(const Sheet& sheet) const {
  CompiledSheet compiled{.repeats = sheet.repeats, .fixed = sheet.fixed};
  std::set<DraftCard> seen;
  for (const auto& [card, weight] : sheet.entries) {
    const bool is_new = seen.insert(card).second;
    for (Stack* stack : {&compiled.whole, &compiled.groups[color_groups_[card]]}) {
      stack->cards.push_back(card);
      stack->sampler.add(weight);
      stack->kinds += is_new ? 1 : 0;
    }
  }
  const auto colors = std::span(compiled.groups).first(kColorCount);
  compiled.balances = sheet.balances_colors && std::ranges::count(colors, 0U, &Stack::kinds) == 0;
  return compiled;
}

std::optional<BoosterGenerator::Shortage> BoosterGenerator::shortage(int seats, int rounds) const {
  if (collation_ != Collation::Cube) return std::nullopt;
  std::vector<double> needs(sheets_.size());
  for (int number = 0; number < rounds; ++number) {
    const Round& round = rounds_[number % rounds_.size()];
    for (const BoosterLayout& layout : round.layouts) {
      const double share =
          static_cast<double>(layout.weight) / static_cast<double>(round.sampler.tickets());
      for (const auto& [sheet, count] : layout.slots) needs[sheet] += share * count * seats;
    }
  }
  for (std::size_t sheet = 0; sheet < sheets_.size(); ++sheet) {
    constexpr double kRounding = 1e-7;
    const Shortage found{sheet, sheets_[sheet].whole.sampler.tickets(),
                         static_cast<std::uint64_t>(std::ceil(needs[sheet] - kRounding))};
    if (found.holds < found.needs) return found;
  }
  return std::nullopt;
}

void BoosterGenerator::fill(std::span<DraftCard> boosters, Random& random, int seats) const {
  std::optional<CubeBox> box;
  if (collation_ == Collation::Cube) box.emplace(sheets_);
  for (std::size_t opened = 0; !boosters.empty(); ++opened) {
    const Round& round = rounds_[opened / seats % rounds_.size()];
    for (const auto& [sheet, count] : round.layouts[round.sampler.draw(random)].slots) {
      if (box) {
        for (DraftCard& card : boosters.first(count)) card = box->deal(sheet, random);
      } else {
        fill_slots(sheets_[sheet], boosters.first(count), random);
      }
      boosters = boosters.subspan(count);
    }
  }
}

void BoosterGenerator::fill_slots(const CompiledSheet& sheet, std::span<DraftCard> slots,
                                  Random& random) const {
  if (sheet.fixed) {
    for (std::size_t slot = 0; slot < slots.size(); ++slot) {
      slots[slot] = sheet.whole.cards[sheet.whole.sampler.holder_of(slot)];
    }
    return;
  }
  const bool repeats = sheet.repeats || sheet.whole.kinds < slots.size();
  const bool balances = sheet.balances && slots.size() >= kColorCount;
  if (balances && collation_ == Collation::Printed) {
    fill_balanced(sheet, slots, repeats, random);
    return;
  }
  for (int redraws = 0; redraws < kMostRedraws; ++redraws) {
    unsigned groups = 0;
    for (std::size_t slot = 0; slot < slots.size(); ++slot) {
      sheet.whole.draw_last(slots.first(slot + 1), repeats, random);
      groups |= 1U << color_groups_[slots[slot]];
    }
    if (!balances || (groups & trait::kColors) == trait::kColors) return;
  }
}

void BoosterGenerator::fill_balanced(const CompiledSheet& sheet, std::span<DraftCard> slots,
                                     bool repeats, Random& random) {
  std::array<ColorGroup, kColorGroups> groups;
  for (std::size_t group = 0; group < kColorGroups; ++group) {
    const Stack& stack = sheet.groups[group];
    groups[group] = {stack.sampler.tickets(), repeats ? slots.size() : stack.kinds};
  }
  const std::array counts = balanced_counts(groups, slots.size(), random);
  std::size_t filled = 0;
  for (std::size_t group = 0; group < kColorGroups; ++group) {
    const std::size_t count = std::min(counts[group], groups[group].most);
    for (std::size_t drawn = 1; drawn <= count; ++drawn) {
      sheet.groups[group].draw_last(slots.subspan(filled, drawn), repeats, random);
    }
    filled += count;
  }
  // Only weights that ask for a card more than once in a booster leave any slots.
  while (filled < slots.size()) sheet.whole.draw_last(slots.first(++filled), repeats, random);
}

}  // namespace manamill
