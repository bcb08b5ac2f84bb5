#include "search/belief/belief.hpp"

#include <algorithm>
#include <cmath>

#include "engine/game/supposing.hpp"

namespace manamill {
namespace {

// The priors, as cards already seen. One card in twenty is expected to stray from its list.
constexpr double kPriorStrays = 0.2;
constexpr double kPriorListed = 3.8;
constexpr double kUrnSize = 20;

using SomeCards = FixedList<CardId, kMaxDeckSize>;

/// The chance that the next card is a stray, after so many of each sort.
double stray_rate(const DeckLibrary::Archetype& archetype, double strays, double listed) {
  if (archetype.cards.empty()) return 1;
  return (kPriorStrays + strays) / (kPriorStrays + kPriorListed + strays + listed);
}

/// Every card of the opponent's that is in a public zone, or known to be in a hidden one.
ObjectSet opposing_cards(const View& view) {
  const Player rival = view.opponent();
  ObjectSet placed = view.permanents(0) | view.permanents(1) | view.graveyard(rival) |
                     view.exile() | view.hand(rival) | view.unseen(rival);
  for (int depth = 0; depth < view.library_size(rival); ++depth) {
    placed |= ObjectSet::of(view.library_card(rival, depth));
  }
  for (const StackEntry& entry : view.stack()) {
    if (entry.is_spell) placed |= ObjectSet::of(entry.source);
  }
  const StackEntry* current = view.in_progress();
  if (current != nullptr && current->is_spell) placed |= ObjectSet::of(current->source);

  ObjectSet cards;
  for (const ObjectId id : placed - unknown_cards(view)) {
    if (view.owner(id) != rival || view.zone(id) == Zone::Gone) continue;
    cards.set(id, !view.pool().is_token(view.card_id(id)));
  }
  return cards;
}

}  // namespace

Belief::Belief(const DeckLibrary& library, const View& view)
    : library_(&library), view_(&view), unknown_(unknown_cards(view)) {
  for (const ObjectId id : opposing_cards(view)) seen_.push_back({view.card_id(id)});
  std::ranges::sort(seen_, {}, &Sighting::card);
  for (std::size_t at = 1; at < seen_.size(); ++at) {
    if (seen_[at].card == seen_[at - 1].card) seen_[at].earlier = seen_[at - 1].earlier + 1;
  }

  posterior_.reserve(library.archetypes().size());
  for (const DeckLibrary::Archetype& archetype : library.archetypes()) {
    posterior_.push_back(std::log(archetype.prior) + log_likelihood(archetype));
  }
  const double top = std::ranges::max(posterior_);
  double sum = 0;
  for (double& odds : posterior_) {
    odds = std::exp(odds - top);
    sum += odds;
  }
  for (double& odds : posterior_) odds /= sum;
}

/// Listed cards are drawn without replacement. Copies beyond the list's are strays.
double Belief::log_likelihood(const DeckLibrary::Archetype& archetype) const {
  const StrayCards& usual = library_->strays(archetype);
  double strays = 0;
  double listed = 0;
  double sum = 0;
  for (const auto& [card, earlier] : seen_) {
    const double rate = stray_rate(archetype, strays, listed);
    const int left = archetype.copies[card] - earlier;
    if (left > 0) {
      sum += std::log((1 - rate) * left / (static_cast<double>(archetype.cards.size()) - listed));
      ++listed;
    } else {
      sum += std::log(rate * (kUrnSize * usual.chance(card) - left) / (kUrnSize + strays));
      ++strays;
    }
  }
  return sum;
}

const DeckLibrary::Archetype& Belief::draw_archetype(Random& random) const {
  double left = random.unit();
  std::size_t place = 0;
  for (; place + 1 < posterior_.size() && left >= posterior_[place]; ++place) {
    left -= posterior_[place];
  }
  return library_->archetypes()[place];
}

Game Belief::sample(Random& random) const {
  const DeckLibrary::Archetype& archetype = draw_archetype(random);
  SomeCards rest;
  for (const CardId card : archetype.cards) rest.push_back(card);
  const auto take = [&rest](std::size_t place) {
    const CardId card = rest[place];
    rest[place] = rest.back();
    rest.pop_back();
    return card;
  };
  SomeCards strays;
  for (const Sighting& sighting : seen_) {
    const auto* const found = std::find(rest.begin(), rest.end(), sighting.card);
    if (found != rest.end()) {
      take(found - rest.begin());
    } else if (!strays.full()) {
      strays.push_back(sighting.card);
    }
  }

  const auto stray_count = static_cast<double>(strays.size());
  const double rate =
      stray_rate(archetype, stray_count, static_cast<double>(archetype.cards.size() - rest.size()));
  const auto draw_card = [&] {
    if (random.unit() >= rate) {
      // A deck that is longer than the list has more of the same.
      return rest.empty() ? archetype.cards[random.below(archetype.cards.size())]
                          : take(random.below(rest.size()));
    }
    const bool repeats = random.unit() * (kUrnSize + stray_count) < stray_count;
    return repeats ? strays[random.below(strays.size())]
                   : library_->strays(archetype).at(random.unit());
  };
  SomeCards drawn;
  for (int left = unknown_.size(); left > 0; --left) drawn.push_back(draw_card());
  return with_other_cards(view_->sample(random), unknown_, {drawn.begin(), drawn.size()});
}

}  // namespace manamill
