#include "search/evolution/editable_deck.hpp"

#include <algorithm>

#include "search/evolution/mana_base.hpp"

namespace manamill::evolution {
namespace {

constexpr int kCreatureWeight = 2;
constexpr std::size_t kShortlist = 12;
/// A gap this small is filled with more of what the deck has, which keeps lists tidy.
constexpr int kSmallGap = 2;

void apply_limits(const Legality& legality, EditableDeck& edited) {
  for (const auto& [id, fewest] : legality.constraints().required) {
    const Card& card = legality.pool().card(id);
    int& copies = (is_land(card) ? edited.special_lands : edited.spells)[id];
    copies = std::max(copies, fewest);
    edited.colors |= card.cost_colors;
  }
  for (CardCounts* cards : {&edited.spells, &edited.special_lands}) {
    for (auto& [card, copies] : *cards) copies = std::min(copies, legality.most(card));
    std::erase_if(*cards, [](const auto& entry) { return entry.second == 0; });
  }
}

/// A spell to fill a gap with, unless the deck's colours have none left.
std::optional<CardId> draw_filler(const BreedingContext& context, const EditableDeck& edited,
                                  int gap) {
  const std::vector<CardId> with_room = spells_with_room(context.legality, edited);
  if (gap > kSmallGap || with_room.empty()) {
    if (const std::optional<CardId> card = draw_new_spell(context, edited)) return card;
  }
  if (with_room.empty()) return std::nullopt;
  return best_first(context, with_room).front();
}

// Legality has made sure that all its colours together have enough spells.
void fit_spells(const BreedingContext& context, EditableDeck& edited) {
  const int wanted = context.legality.size() - edited.land_count;
  cut_cards(context, edited.spells, total_of(edited.spells) - wanted);
  while (const int gap = wanted - total_of(edited.spells)) {
    if (const std::optional<CardId> card = draw_filler(context, edited, gap)) {
      int& copies = edited.spells[*card];
      copies = std::min(copies + gap, context.legality.most(*card));
    } else {
      edited.colors |= pick_color(context.legality.colors() & ~edited.colors, context.random);
    }
  }
}

/// Leaves the special lands that suit the spells, in at most half of the places for lands.
void fit_special_lands(const BreedingContext& context, EditableDeck& edited) {
  for (auto& [land, copies] : edited.special_lands) {
    if (!suits(context.pool().card(land), edited.colors)) copies = context.legality.fewest(land);
  }
  const int excess = total_of(edited.special_lands) - edited.land_count / 2;
  cut_cards(context, edited.special_lands, excess);
}

/// The basic lands, if they make all of the deck's colours: other lands then have to earn their
/// place in games. Otherwise every land that is left.
CardCounts land_supply(const Legality& legality, const EditableDeck& edited) {
  CardCounts basics;
  CardCounts all;
  ManaMask unmade = edited.colors;
  for (const auto& [land, most] : legality.lands()) {
    all[land] = most - copies_in(edited.special_lands, land);
    if (!is_basic_land(legality.pool().card(land))) continue;
    basics[land] = all[land];
    unmade &= ~colors_made(legality.pool().card(land));
  }
  return unmade == 0 && !basics.empty() ? basics : all;
}

void append(Deck& deck, const CardCounts& counts) {
  const std::vector<CardId> cards = spell_out(counts);
  deck.cards.insert(deck.cards.end(), cards.begin(), cards.end());
}

}  // namespace

ManaMask pick_color(ManaMask colors, Random& random) {
  std::vector<ManaMask> singles;
  for (unsigned color = 0; color < kColorCount; ++color) {
    if ((colors >> color & 1U) != 0) singles.push_back(static_cast<ManaMask>(1U << color));
  }
  return singles.empty() ? 0 : pick_from(singles, random);
}

EditableDeck editable_deck(const CardPool& pool, const Deck& deck) {
  const Profile profile = profile_of(pool, deck.cards);
  EditableDeck edited{.land_count = profile.lands, .colors = profile.colors};
  for (const CardId id : deck.cards) {
    const Card& card = pool.card(id);
    if (!is_basic_land(card)) ++(is_land(card) ? edited.special_lands : edited.spells)[id];
  }
  return edited;
}

std::vector<CardId> spells_with_room(const Legality& legality, const EditableDeck& edited) {
  std::vector<CardId> with_room;
  for (const auto& [card, copies] : edited.spells) {
    if (copies < legality.most(card)) with_room.push_back(card);
  }
  return with_room;
}

std::vector<CardId> best_first(const BreedingContext& context, const std::vector<CardId>& cards) {
  std::vector<std::pair<double, CardId>> guesses;
  guesses.reserve(cards.size());
  for (const CardId card : cards) {
    guesses.emplace_back(context.ratings.guess(card, context.random), card);
  }
  std::sort(guesses.rbegin(), guesses.rend());
  std::vector<CardId> order;
  order.reserve(cards.size());
  for (const auto& [guess, card] : guesses) order.push_back(card);
  return order;
}

std::optional<CardId> draw_new_spell(const BreedingContext& context, const EditableDeck& edited) {
  std::vector<CardId> tickets;
  for (const auto& [id, most] : context.legality.spells()) {
    const Card& card = context.pool().card(id);
    if (!suits(card, edited.colors) || edited.spells.contains(id)) continue;
    tickets.insert(tickets.end(), has_any(card.traits, trait::kCreature) ? kCreatureWeight : 1, id);
  }
  if (tickets.empty()) return std::nullopt;
  context.random.shuffle(std::span(tickets));
  tickets.resize(std::min(tickets.size(), kShortlist));
  return best_first(context, tickets).front();
}

void cut_cards(const BreedingContext& context, CardCounts& cards, int count) {
  std::vector<CardId> order = best_first(context, kinds_in(cards));
  std::reverse(order.begin(), order.end());
  for (const CardId card : order) {
    const int cut = std::max(std::min(count, cards[card] - context.legality.fewest(card)), 0);
    count -= cut;
    cards[card] -= cut;
    if (cards[card] == 0) cards.erase(card);
  }
}

Deck finish(const BreedingContext& context, EditableDeck edited) {
  const CardPool& pool = context.pool();
  apply_limits(context.legality, edited);
  edited.land_count = context.legality.nearest_land_count(edited.land_count);
  fit_spells(context, edited);

  Deck deck;
  append(deck, edited.spells);
  edited.colors = profile_of(pool, deck.cards).colors;
  fit_special_lands(context, edited);
  append(deck, edited.special_lands);
  const int missing = edited.land_count - total_of(edited.special_lands);
  append(deck, choose_lands(pool, deck.cards, missing, land_supply(context.legality, edited)));
  finish_deck(pool, deck);
  return deck;
}

}  // namespace manamill::evolution
