#include "search/evolution/sketch.hpp"

#include <algorithm>

#include "search/evolution/mana_base.hpp"

namespace manamill::evolution {
namespace {

constexpr int kCreatureWeight = 2;
constexpr std::size_t kShortlist = 12;
/// A gap this small is filled with more of what the deck has, which keeps lists tidy.
constexpr int kSmallGap = 2;

void apply_limits(const Legality& legality, Sketch& sketch) {
  for (const auto& [id, fewest] : legality.constraints().required) {
    const Card& card = legality.pool().card(id);
    int& copies = (is_land(card) ? sketch.special_lands : sketch.spells)[id];
    copies = std::max(copies, fewest);
    sketch.colors |= card.cost_colors;
  }
  for (CardCounts* cards : {&sketch.spells, &sketch.special_lands}) {
    for (auto& [card, copies] : *cards) copies = std::min(copies, legality.most(card));
    std::erase_if(*cards, [](const auto& entry) { return entry.second == 0; });
  }
}

/// A spell to fill a gap with, unless the sketch's colours have none left.
std::optional<CardId> draw_filler(const Workbench& bench, const Sketch& sketch, int gap) {
  const std::vector<CardId> with_room = spells_with_room(bench.legality, sketch);
  if (gap > kSmallGap || with_room.empty()) {
    if (const std::optional<CardId> card = draw_new_spell(bench, sketch)) return card;
  }
  if (with_room.empty()) return std::nullopt;
  return best_first(bench, with_room).front();
}

// Legality has made sure that all its colours together have enough spells.
void fit_spells(const Workbench& bench, Sketch& sketch) {
  const int wanted = bench.legality.size() - sketch.land_count;
  cut_cards(bench, sketch.spells, total_of(sketch.spells) - wanted);
  while (const int gap = wanted - total_of(sketch.spells)) {
    if (const std::optional<CardId> card = draw_filler(bench, sketch, gap)) {
      int& copies = sketch.spells[*card];
      copies = std::min(copies + gap, bench.legality.most(*card));
    } else {
      sketch.colors |= pick_color(bench.legality.colors() & ~sketch.colors, bench.random);
    }
  }
}

/// Leaves the special lands that suit the spells, in at most half of the places for lands.
void fit_special_lands(const Workbench& bench, Sketch& sketch) {
  for (auto& [land, copies] : sketch.special_lands) {
    if (!suits(bench.pool().card(land), sketch.colors)) copies = bench.legality.fewest(land);
  }
  const int excess = total_of(sketch.special_lands) - sketch.land_count / 2;
  cut_cards(bench, sketch.special_lands, excess);
}

/// The basic lands, if they make all of the sketch's colours: other lands then have to earn their
/// place in games. Otherwise every land that is left.
CardCounts land_supply(const Legality& legality, const Sketch& sketch) {
  CardCounts basics;
  CardCounts all;
  ManaMask unmade = sketch.colors;
  for (const auto& [land, most] : legality.lands()) {
    all[land] = most - copies_in(sketch.special_lands, land);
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

Sketch sketch_of(const CardPool& pool, const Deck& deck) {
  const Profile profile = profile_of(pool, deck.cards);
  Sketch sketch{.land_count = profile.lands, .colors = profile.colors};
  for (const CardId id : deck.cards) {
    const Card& card = pool.card(id);
    if (!is_basic_land(card)) ++(is_land(card) ? sketch.special_lands : sketch.spells)[id];
  }
  return sketch;
}

std::vector<CardId> spells_with_room(const Legality& legality, const Sketch& sketch) {
  std::vector<CardId> with_room;
  for (const auto& [card, copies] : sketch.spells) {
    if (copies < legality.most(card)) with_room.push_back(card);
  }
  return with_room;
}

std::vector<CardId> best_first(const Workbench& bench, const std::vector<CardId>& cards) {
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

std::optional<CardId> draw_new_spell(const Workbench& bench, const Sketch& sketch) {
  std::vector<CardId> tickets;
  for (const auto& [id, most] : bench.legality.spells()) {
    const Card& card = bench.pool().card(id);
    if (!suits(card, sketch.colors) || sketch.spells.contains(id)) continue;
    tickets.insert(tickets.end(), has_any(card.traits, trait::kCreature) ? kCreatureWeight : 1, id);
  }
  if (tickets.empty()) return std::nullopt;
  bench.random.shuffle(std::span(tickets));
  tickets.resize(std::min(tickets.size(), kShortlist));
  return best_first(bench, tickets).front();
}

void cut_cards(const Workbench& bench, CardCounts& cards, int count) {
  std::vector<CardId> order = best_first(bench, kinds_in(cards));
  std::reverse(order.begin(), order.end());
  for (const CardId card : order) {
    const int cut = std::max(std::min(count, cards[card] - bench.legality.fewest(card)), 0);
    count -= cut;
    cards[card] -= cut;
    if (cards[card] == 0) cards.erase(card);
  }
}

Deck finish(const Workbench& bench, Sketch sketch) {
  const CardPool& pool = bench.pool();
  apply_limits(bench.legality, sketch);
  sketch.land_count = bench.legality.nearest_land_count(sketch.land_count);
  fit_spells(bench, sketch);

  Deck deck;
  append(deck, sketch.spells);
  sketch.colors = profile_of(pool, deck.cards).colors;
  fit_special_lands(bench, sketch);
  append(deck, sketch.special_lands);
  const int missing = sketch.land_count - total_of(sketch.special_lands);
  append(deck, choose_lands(pool, deck.cards, missing, land_supply(bench.legality, sketch)));
  finish_deck(pool, deck);
  return deck;
}

}  // namespace manamill::evolution
