#include "search/draft/deck_builder.hpp"

#include <algorithm>
#include <bit>

#include "search/evolution/color_needs.hpp"
#include "search/evolution/mana_base.hpp"

namespace manamill {
namespace {

constexpr std::size_t kMostDraftSpells = 24;
/// What is left, in hundredths, of the worth of a deck with that many colours.
constexpr std::array<Points, 4> kSteadinessByColors{0, 110, 100, 80};
/// Spells from this mana value up are dear. Beyond the limit they are played only for want of any
/// others that are worth half as much.
constexpr int kDearManaValue = 5;
constexpr int kDearSpellLimit = 7;

}  // namespace

DeckBuilder::DeckBuilder(const CardSet& set, std::span<const Points> worths) {
  for (std::size_t place = 0; place < set.cards.size(); ++place) {
    const SetCard& card = set.cards[place];
    Facts facts{casting_needs(card), worths[place], card.is("Land"), card.identity};
    for (unsigned colors = 0; colors <= trait::kColors && !facts.land; ++colors) {
      if (facts.needs.met_by(static_cast<ManaMask>(colors))) facts.castable |= 1U << colors;
    }
    cards_.push_back(std::move(facts));
  }
}

DraftDeck DeckBuilder::build(std::span<const DraftCard> pool) const {
  std::vector<DraftCard> ranked(pool.begin(), pool.end());
  std::ranges::sort(ranked, {},
                    [&](DraftCard card) { return std::pair(-cards_[card].worth, card); });
  DraftDeck deck;
  Points best = -1;
  std::vector<DraftCard> spells;
  for (ManaMask colors = 1; colors <= trait::kColors; ++colors) {
    const auto count = static_cast<std::size_t>(std::popcount(colors));
    if (count >= kSteadinessByColors.size()) continue;
    const Points worth = choose_spells(ranked, colors, spells) * kSteadinessByColors[count];
    if (worth <= best) continue;
    best = worth;
    deck.colors = colors;
    deck.cards = spells;
  }
  trim_to_curve(deck.cards);
  add_lands(ranked, deck);
  return deck;
}

Points DeckBuilder::choose_spells(std::span<const DraftCard> ranked, ManaMask colors,
                                  std::vector<DraftCard>& spells) const {
  spells.clear();
  std::vector<DraftCard> waiting;
  std::size_t admitted = 0;
  Points total = 0;
  const auto admit_waiting = [&](Points rival) {
    for (; admitted < waiting.size() && spells.size() < kMostDraftSpells; ++admitted) {
      const Points halved = cards_[waiting[admitted]].worth / 2;
      if (halved < rival) return;
      spells.push_back(waiting[admitted]);
      total += halved;
    }
  };
  int dear = 0;
  for (const DraftCard card : ranked) {
    const Facts& facts = cards_[card];
    if ((facts.castable >> colors & 1U) == 0) continue;
    admit_waiting(facts.worth);
    if (spells.size() == kMostDraftSpells) break;
    if (facts.needs.mana_value >= kDearManaValue && ++dear > kDearSpellLimit) {
      waiting.push_back(card);
    } else {
      spells.push_back(card);
      total += facts.worth;
    }
  }
  admit_waiting(0);
  return total;
}

void DeckBuilder::trim_to_curve(std::vector<DraftCard>& spells) const {
  if (spells.empty()) return;
  double mana = 0;
  for (const DraftCard card : spells) mana += cards_[card].needs.mana_value;
  const int lands =
      evolution::lands_wanted(kDraftDeckSize, mana / static_cast<double>(spells.size()));
  spells.resize(std::min<std::size_t>(spells.size(), kDraftDeckSize - lands));
}

void DeckBuilder::add_lands(std::span<const DraftCard> ranked, DraftDeck& deck) const {
  std::array<double, kColorCount> symbols{};
  for (const DraftCard card : deck.cards) {
    for (const ManaMask symbol : cards_[card].needs.symbols) {
      const unsigned payers = symbol & deck.colors;
      for (unsigned color = 0; color < kColorCount; ++color) {
        if ((payers >> color & 1U) != 0) symbols[color] += 1.0 / std::popcount(payers);
      }
    }
  }
  evolution::ColorNeeds needs(symbols);
  // A land from the pool may have a drawback, which only a second colour makes up for.
  for (const DraftCard card : ranked) {
    const auto useful = static_cast<ManaMask>(cards_[card].identity & deck.colors);
    if (!cards_[card].land || std::popcount(useful) < 2) continue;
    if (deck.cards.size() == kDraftDeckSize) break;
    deck.cards.push_back(card);
    needs.add_land(useful);
  }
  for (std::size_t size = deck.cards.size(); size < kDraftDeckSize; ++size) {
    std::array<double, kColorCount> wants{};
    for (unsigned color = 0; color < kColorCount; ++color) {
      wants[color] = needs.worth_of_land(static_cast<ManaMask>(1U << color));
    }
    const auto color = static_cast<unsigned>(std::ranges::max_element(wants) - wants.begin());
    ++deck.basics[color];
    needs.add_land(static_cast<ManaMask>(1U << color));
  }
}

std::vector<std::string> reach_of(const CardSet& set) {
  std::vector<std::string> names = set.names();
  names.insert(names.end(), kBasicLandNames.begin(), kBasicLandNames.end());
  return names;
}

DeckTranslator::DeckTranslator(const CardSet& set, const CardPool& pool) : pool_(&pool) {
  for (const SetCard& card : set.cards) {
    const std::optional<CardId> id = pool.find(card.name);
    ids_.push_back(id && !pool.is_token(*id) ? id : std::nullopt);
  }
  std::ranges::transform(kBasicLandNames, basics_.begin(),
                         [&](std::string_view name) { return pool.require(name); });
}

Deck DeckTranslator::deck(const DraftDeck& built, std::string name) const {
  Deck deck{std::move(name)};
  deck.cards.reserve(kDraftDeckSize);
  for (const DraftCard card : built.cards) deck.cards.push_back(ids_[card].value_or(0));
  for (int color = 0; color < kColorCount; ++color) {
    deck.cards.insert(deck.cards.end(), built.basics[color], basics_[color]);
  }
  finish_deck(*pool_, deck);
  return deck;
}

}  // namespace manamill
