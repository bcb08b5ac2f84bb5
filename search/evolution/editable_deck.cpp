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
std::optional<CardId> draw_filler(const BreedingContext& bench, const EditableDeck& edited,
                                  int gap) {
  const std::vector<CardId> with_room = spells_with_room(bench.legality, edited);
  if (gap > kSmallGap || with_room.empty()) {
    if (const std::optional<CardId> card = draw_new_spell(bench, edited)) return card;
  }
  if (with_room.empty()) return std::nullopt;
  return best_first(bench, with_room).front();
}

// Legality has made sure that all its colours together have enough spells.
void fit_spells(const BreedingContext& bench, EditableDeck& edited) {
  const int wanted = bench.legality.size() - edited.land_count;
  cut_cards(bench, edited.spells, total_of(edited.spells) - wanted);
  while (const int gap = wanted - total_of(edited.spells)) {
    if (const std::optional<CardId> card = draw_filler(bench, edited, gap)) {
      int& copies = edited.spells[*card];
      copies = std::min(copies + gap, bench.legality.most(*card));
    } else {
      edited.colors |= pick_color(bench.legality.colors() & ~edited.colors, bench.random);
    }
  }
}

/// Leaves the special lands that suit the spells, in at most half of the places for lands.
void fit_special_lands(const BreedingContext& bench, EditableDeck& edited) {
  for (auto& [land, copies] : edited.special_lands) {
    if (!suits(bench.pool().card(land), edited.colors)) copies = bench.legality.fewest(land);
  }
  const int excess = total_of(edited.special_lands) - edited.land_count / 2;
  cut_cards(bench, edited.special_lands, excess);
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

std::vector<CardId> best_first(const BreedingContext& bench, const std::vector<CardId>& cards) {
  std::vector<std::pair<double, CardId>> guesses;
  guesses.reserve(cards.size());
  for (const CardId card : cards) {
    guesses.emplace_back(bench.ratings.guess(card, bench.random), card);
  }
  std::sort(guesses.rbegin(), guesses.rend());
  std::vector<CardId> order;
  order.reserve(cards.size());
  for (const auto& [guess, card] : guesses) order.push_back(card);
  return order;
}

std::optional<CardId> draw_new_spell(const BreedingContext& bench, const EditableDeck& edited) {
  std::vector<CardId> tickets;
  for (const auto& [id, most] : bench.legality.spells()) {
    const Card& card = bench.pool().card(id);
    if (!suits(card, edited.colors) || edited.spells.contains(id)) continue;
    tickets.insert(tickets.end(), has_any(card.traits, trait::kCreature) ? kCreatureWeight : 1, id);
  }
  if (tickets.empty()) return std::nullopt;
  bench.random.shuffle(std::span(tickets));
  tickets.resize(std::min(tickets.size(), kShortlist));
  return best_first(bench, tickets).front();
}

void cut_cards(const BreedingContext& bench, CardCounts& cards, int count) {
  std::vector<CardId> order = best_first(bench, kinds_in(cards));
  std::reverse(order.begin(), order.end());
  for (const CardId card : order) {
    const int cut = std::max(std::min(count, cards[card] - bench.legality.fewest(card)), 0);
    count -= cut;
    cards[card] -= cut;
    if (cards[card] == 0) cards.erase(card);
  }
}

Deck finish(const BreedingContext& bench, EditableDeck edited) {
  const CardPool& pool = bench.pool();
  apply_limits(bench.legality, edited);
  edited.land_count = bench.legality.nearest_land_count(edited.land_count);
  fit_spells(bench, edited);

  Deck deck;
  append(deck, edited.spells);
  edited.colors = profile_of(pool, deck.cards).colors;
  fit_special_lands(bench, edited);
  append(deck, edited.special_lands);
  const int missing = edited.land_count - total_of(edited.special_lands);
  append(deck, choose_lands(pool, deck.cards, missing, land_supply(bench.legality, edited)));
  finish_deck(pool, deck);
  return deck;
}

}  // namespace manamill::evolution
