#include "jobs/statistics/deck_counter.hpp"

#include <bit>
#include <set>

namespace manamill {

DeckCounter::DeckCounter(const DeckList& deck)
    : key_(key_of(deck)), cast_turns_(deck.cards.size()) {
  const std::set<std::string> names(deck.cards.begin(), deck.cards.end());
  names_.assign(names.begin(), names.end());
  kinds_.resize(names_.size());
  together_.resize(names_.size() * names_.size());
  for (std::size_t place = 0; place < deck.cards.size(); ++place) {
    kinds_[std::ranges::lower_bound(names_, deck.cards[place]) - names_.begin()].places.add(place);
  }
}

void DeckCounter::add(const StoredGame& game, Player seat, const SeatHistory& history,
                      std::span<const std::uint16_t> cast_turns) {
  const bool won = game.outcome == (seat == 0 ? Outcome::FirstSeatWins : Outcome::SecondSeatWins);
  add_result(game, seat, won);
  deck_.add_mulligans(history.mulligans);

  const CopySet opening = history.opening;
  const CopySet drawn = history.drawn;
  const CopySet held = history.held();
  const bool plain =
      history.fetched == CopySet{} && (opening & drawn) == CopySet{} && held == (opening | drawn);
  for (Kind& kind : kinds_) {
    const unsigned kept = (opening & kind.places).size();
    const unsigned later = (drawn & kind.places).size();
    kind.in_hand = 2 * kind.in_hand + static_cast<unsigned>(kept + later > 0);
    if (plain && kept < kFewCopies && later < kFewCopies) {
      ++kind.by_copies[later][kept][won ? 1 : 0];
      continue;
    }
    kind.counts.add({kind.places.size(), kept, later, (history.fetched & kind.places).size()}, won);
    kind.counts.held += (held & kind.places).size();
  }
  latest_wins_ = 2 * latest_wins_ + static_cast<unsigned>(won);
  if (deck_.all.games % 64 == 0) count_pairs();

  history.cast.for_each([&, turn = cast_turns.begin()](std::size_t place) mutable {
    cast_turns_[place].add(*turn++);
  });
}

void DeckCounter::count_pairs() {
  for (std::size_t first = 0; first < kinds_.size(); ++first) {
    for (std::size_t second = first; second < kinds_.size(); ++second) {
      const std::uint64_t both = kinds_[first].in_hand & kinds_[second].in_hand;
      WinCount& count = together_[first * kinds_.size() + second];
      count.games += std::popcount(both);
      count.wins += std::popcount(both & latest_wins_);
    }
    kinds_[first].in_hand = 0;
  }
}

CardCounts DeckCounter::card_counts(const Kind& kind) const {
  CardCounts counts = kind.counts;
  for (unsigned kept = 0; kept < kFewCopies; ++kept) {
    for (unsigned later = 0; later < kFewCopies; ++later) {
      const auto [losses, wins] = kind.by_copies[later][kept];
      if (losses == 0 && wins == 0) continue;
      const WinCount alike{std::uint64_t{losses} + wins, wins};
      counts.add({kind.places.size(), kept, later}, alike);
      counts.held += alike.games * (kept + later);
    }
  }
  kind.places.for_each([&](std::size_t place) { counts.cast_turn += cast_turns_[place]; });
  return counts;
}

void DeckCounter::add_result(const StoredGame& game, Player seat, bool won) {
  deck_.all.add(won);
  (game.starter == seat ? deck_.on_play : deck_.on_draw).add(won);
  if (game.outcome == Outcome::Draw) ++deck_.draws;
  if (game.outcome == Outcome::Capped) ++deck_.capped;
  deck_.turns.add(game.turns);
}

void DeckCounter::add_to(GameCounts& totals) {
  count_pairs();
  totals.decks[key_] += deck_;
  for (std::size_t first = 0; first < kinds_.size(); ++first) {
    totals.cards[names_[first]] += card_counts(kinds_[first]);
    for (std::size_t second = first + 1; second < kinds_.size(); ++second) {
      if (!forms_pairs(names_[first]) || !forms_pairs(names_[second])) continue;
      totals.pairs[{names_[first], names_[second]}] += pair_counts(first, second);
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
