#include "jobs/stats/deck_counter.hpp"

#include <set>

namespace manamill {

DeckCounter::DeckCounter(const DeckList& deck) : key_(key_of(deck)) {
  const std::set<std::string> names(deck.cards.begin(), deck.cards.end());
  names_.assign(names.begin(), names.end());
  kinds_.resize(names_.size());
  together_.resize(names_.size() * names_.size());
  for (const std::string& card : deck.cards) {
    const std::size_t kind = std::ranges::lower_bound(names_, card) - names_.begin();
    kinds_[kind].places.add(kind_at_.size());
    kinds_[kind].pairs = forms_pairs(card);
    ++kinds_[kind].copies;
    kind_at_.push_back(kind);
  }
}

void DeckCounter::add(const StoredGame& game, Player seat, const SeatHistory& history,
                      std::span<const std::uint16_t> cast_turns) {
  const bool won = game.outcome == (seat == 0 ? Outcome::FirstSeatWins : Outcome::SecondSeatWins);
  add_result(game, seat, won);
  deck_.add_mulligans(history.mulligans);

  const CopySet held = history.held();
  std::array<std::uint8_t, kMaxDeckSize> in_hand{};
  std::size_t count = 0;
  std::uint8_t number = 0;
  for (Kind& kind : kinds_) {
    const CardCopies copies{.deck = kind.copies,
                            .opening = (history.opening & kind.places).size(),
                            .drawn = (history.drawn & kind.places).size(),
                            .tutored = (history.fetched & kind.places).size()};
    kind.counts.add(copies, won);
    kind.counts.held += (held & kind.places).size();
    in_hand[count] = number++;
    count += static_cast<std::size_t>(kind.pairs && copies.opening + copies.drawn > 0);
  }
  for (std::size_t first = 0; first < count; ++first) {
    WinCount* const row = &together_[in_hand[first] * kinds_.size()];
    for (std::size_t second = first; second < count; ++second) row[in_hand[second]].add(won);
  }
  history.cast.for_each([&, turn = cast_turns.begin()](std::size_t place) mutable {
    kinds_[kind_at_[place]].counts.cast_turn.add(*turn++);
  });
}

void DeckCounter::add_result(const StoredGame& game, Player seat, bool won) {
  deck_.all.add(won);
  (game.starter == seat ? deck_.on_play : deck_.on_draw).add(won);
  if (game.outcome == Outcome::Draw) ++deck_.draws;
  if (game.outcome == Outcome::Capped) ++deck_.capped;
  deck_.turns.add(game.turns);
}

void DeckCounter::add_to(Census& census) const {
  census.decks[key_] += deck_;
  for (std::size_t first = 0; first < kinds_.size(); ++first) {
    census.cards[names_[first]] += kinds_[first].counts;
    for (std::size_t second = first + 1; second < kinds_.size(); ++second) {
      if (!kinds_[first].pairs || !kinds_[second].pairs) continue;
      census.pairs[{names_[first], names_[second]}] += pair_counts(first, second);
    }
  }
}

CardPairCounts DeckCounter::pair_counts(std::size_t first, std::size_t second) const {
  const auto with = [&](std::size_t a, std::size_t b) { return together_[a * kinds_.size() + b]; };
  const WinCount both = with(first, second);
  const WinCount only_second = with(second, second) - both;
  return {
      {deck_.all - with(first, first) - only_second, with(first, first) - both, only_second, both}};
}

}  // namespace manamill
