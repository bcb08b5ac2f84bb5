#include "search/evolution/operators.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "search/evolution/editable_deck.hpp"
#include "search/evolution/mana_base.hpp"

namespace manamill::evolution {
namespace {

constexpr double kTwoColorChance = 0.4;
constexpr double kMixedColorsChance = 0.2;
/// A deck with this many colours gives one up to take another.
constexpr int kManyColors = 3;

/// From 1 to `most`.
int roll(int most, Random& random) {
  return 1 + static_cast<int>(random.below(static_cast<std::uint32_t>(most)));
}

/// Adds copies of a spell at the cost of others.
void bring_in(const BreedingContext& context, EditableDeck& edited, CardId card, int copies) {
  const int before = copies_in(edited.spells, card);
  edited.spells.erase(card);
  cut_cards(context, edited.spells, copies);
  edited.spells[card] = before + copies;
}

void swap_spell(const BreedingContext& context, EditableDeck& edited) {
  const std::optional<CardId> card = draw_new_spell(context, edited);
  if (card) bring_in(context, edited, *card, context.legality.most(*card));
}

void shift_copies(const BreedingContext& context, EditableDeck& edited) {
  const std::vector<CardId> with_room = spells_with_room(context.legality, edited);
  if (with_room.empty()) {
    cut_cards(context, edited.spells, roll(2, context.random));
    return;
  }
  const CardId card = best_first(context, with_room).front();
  bring_in(context, edited, card,
           roll(context.legality.most(card) - edited.spells[card], context.random));
}

void change_land_count(const BreedingContext& context, EditableDeck& edited) {
  const int step = roll(2, context.random);
  edited.land_count += context.random.below(2) == 0 ? step : -step;
}

void change_special_land(const BreedingContext& context, EditableDeck& edited) {
  std::vector<CardId> lands;
  for (const auto& [id, most] : context.legality.lands()) {
    const Card& land = context.pool().card(id);
    if (!is_basic_land(land) && suits(land, edited.colors)) lands.push_back(id);
  }
  if (lands.empty()) return;
  const CardId land = pick_from(lands, context.random);
  if (edited.special_lands.erase(land) == 0) {
    edited.special_lands[land] = roll(context.legality.most(land), context.random);
  }
}

void drop_color(const BreedingContext& context, EditableDeck& edited) {
  edited.colors &= ~pick_color(edited.colors, context.random);
  if (edited.colors == 0) edited.colors = pick_color(context.legality.colors(), context.random);
  std::erase_if(edited.spells, [&](const auto& entry) {
    return !suits(context.pool().card(entry.first), edited.colors);
  });
}

void add_color(const BreedingContext& context, EditableDeck& edited) {
  const ManaMask color = pick_color(context.legality.colors() & ~edited.colors, context.random);
  if (std::popcount(edited.colors) >= kManyColors) drop_color(context, edited);
  const ManaMask kept = edited.colors;
  edited.colors = color;
  for (int spells = roll(3, context.random); spells > 0; --spells) swap_spell(context, edited);
  edited.colors |= kept;
}

struct Mutation {
  int percent;
  void (*apply)(const BreedingContext&, EditableDeck&);
};

constexpr std::array<Mutation, 6> kMutations{{{56, swap_spell},
                                              {14, shift_copies},
                                              {12, change_land_count},
                                              {5, change_special_land},
                                              {7, drop_color},
                                              {6, add_color}}};

}  // namespace

Deck random_deck(const BreedingContext& context) {
  constexpr double kUsualManaValue = 3;
  const CardPool& pool = context.pool();
  // Required spells bring their colours.
  EditableDeck edited{
      .land_count = lands_wanted(context.legality.size(), kUsualManaValue),
      .colors = profile_of(pool, spell_out(context.legality.constraints().required)).colors};
  const int colors = context.random.unit() < kTwoColorChance ? 2 : 1;
  for (int have = std::popcount(edited.colors); have < colors; ++have) {
    edited.colors |= pick_color(context.legality.colors() & ~edited.colors, context.random);
  }
  // The curve, and with it the number of lands, is known only once the spells are.
  const Deck rough = finish(context, edited);
  edited = editable_deck(pool, rough);
  edited.land_count =
      lands_wanted(context.legality.size(), profile_of(pool, rough.cards).mean_mana_value);
  return finish(context, edited);
}

Deck cross(const BreedingContext& context, const Deck& mother, const Deck& father) {
  const EditableDeck hers = editable_deck(context.pool(), mother);
  const EditableDeck his = editable_deck(context.pool(), father);
  EditableDeck child{
      .special_lands = (context.random.below(2) == 0 ? hers : his).special_lands,
      .land_count = (hers.land_count + his.land_count + roll(2, context.random) - 1) / 2,
      .colors = hers.colors};
  if (context.random.unit() < kMixedColorsChance) {
    child.colors = pick_color(hers.colors, context.random);
    child.colors |= pick_color(his.colors, context.random);
  }

  CardCounts genes = hers.spells;
  for (const auto& [card, copies] : his.spells) genes[card] = std::max(genes[card], copies);
  for (const CardId card : best_first(context, kinds_in(genes))) {
    const int room = context.legality.size() - child.land_count - total_of(child.spells);
    if (room <= 0 || !suits(context.pool().card(card), child.colors)) continue;
    child.spells[card] = std::min(genes[card], room);
  }
  return finish(context, child);
}

Deck mutate(const BreedingContext& context, const Deck& deck) {
  EditableDeck edited = editable_deck(context.pool(), deck);
  int ticket = roll(100, context.random);
  for (const Mutation& mutation : kMutations) {
    ticket -= mutation.percent;
    if (ticket > 0) continue;
    mutation.apply(context, edited);
    break;
  }
  return finish(context, edited);
}

}  // namespace manamill::evolution
