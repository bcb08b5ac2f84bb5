#include "jobs/run/games/recording.hpp"

namespace manamill {
namespace {

/// For each player and object, the turn on which that player first cast or played it, or 0.
using FirstCasts = std::array<std::array<std::uint16_t, kNoObject + 1>, kPlayers>;

FirstCasts first_casts_of(const std::vector<Choice>& choices) {
  FirstCasts turns{};
  for (std::size_t place = choices.size(); place-- > 0;) {
    const Choice& choice = choices[place];
    // Other choices go to a spare cell, which is quicker than a branch that can't be predicted.
    const bool casts = choice.option.verb == Verb::Cast || choice.option.verb == Verb::Play;
    turns[choice.player][casts ? choice.option.object : kNoObject] = choice.turn;
  }
  return turns;
}

/// The objects that are among the `size` cards from id `first` on.
CopySet copies_among(const ObjectSet& objects, std::size_t first, std::size_t size) {
  CopySet copies;
  for (const ObjectId id : objects) {
    if (id >= first && id < first + size) copies.add(id - first);
  }
  return copies;
}

}  // namespace

StoredGame stored_game(const Match& match, std::uint64_t index, const Seating& seating,
                       const GameResult& result) {
  return {.index = index,
          .seed = seeds_for(match.seed, index).game,
          .digest = result.digest,
          .decks = seating.decks,
          .bots = seating.bots,
          .decisions = result.decisions,
          .turns = result.turns,
          .starter = result.starter,
          .outcome = result.outcome};
}

void record_game(const Match& match, std::uint64_t index, const Seating& seating,
                 const GameResult& result, const std::vector<Choice>& choices,
                 GameRecords& records) {
  records.games.push_back(stored_game(match, index, seating, result));
  for (const Choice& choice : choices) records.choices.push_back({choice.kind, choice.option});

  const FirstCasts casts = first_casts_of(choices);
  std::size_t first = kFirstCard;
  for (Player seat = 0; seat < kPlayers; ++seat) {
    const std::size_t size = match.decks[seat]->cards.size();
    SeatHistory history{.opening = copies_among(result.opening, first, size),
                        .drawn = copies_among(result.drawn, first, size),
                        .fetched = copies_among(result.fetched, first, size),
                        .cast = {},
                        .mulligans = result.mulligans[seat]};
    for (std::size_t place = 0; place < size; ++place) {
      if (casts[seat][first + place] == 0) continue;
      history.cast.add(place);
      records.histories.cast_turns.push_back(casts[seat][first + place]);
    }
    records.histories.seats.push_back(history);
    first += size;
  }
}

}  // namespace manamill
