#include "jobs/decks/stored_hands.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/core/error.hpp"
#include "io/shards/shard_reader.hpp"
#include "jobs/run/games/stored_games.hpp"

namespace manamill {
namespace {

std::optional<double> first_seat_score(Outcome outcome) {
  if (outcome == Outcome::FirstSeatWins) return 1;
  if (outcome == Outcome::SecondSeatWins) return 0;
  return outcome == Outcome::Draw ? std::optional(0.5) : std::nullopt;
}

/// Plays the game up to its first turn, and counts each hand in the tally of its seat.
void tally_opening(Game game, std::span<const StoredChoice> choices, double first_score,
                   const std::array<HandTally*, kPlayers>& tallies) {
  for (const StoredChoice& choice : choices) {
    if (game.over() || game.turn() > 0) return;
    const std::optional<std::size_t> index = game.find(choice.option);
    if (!index || game.decision().kind != choice.kind) {
      throw Error::bad_input("a game's mulligans do not replay");
    }
    if (choice.kind == DecisionKind::Mulligan) {
      const Player seat = game.decision().player;
      tallies[seat]->add(kind_of_hand(game.view()), choice.option.verb == Verb::No,
                         seat == 0 ? first_score : 1 - first_score);
    }
    game.choose(*index);
  }
}

}  // namespace

StoredHands::DeckHands& StoredHands::hands_of(const std::string& bot, const DeckList& deck) {
  std::vector<std::string> cards = deck.cards;
  std::sort(cards.begin(), cards.end());
  return hands_[bot].try_emplace(cards, DeckHands{deck.name, 0, {}}).first->second;
}

void StoredHands::add(const GameSource& shard) {
  ShardReader(shard.path).verify();
  const StoredGames stored(shard.path);
  const ShardCatalog& catalog = stored.catalog();
  std::map<std::pair<std::uint32_t, std::uint32_t>, DeckHands*> known;  // By bot and deck.
  const auto seated = [&](const StoredGame& game, Player seat) {
    DeckHands*& hands = known[{game.bots[seat], game.decks[seat]}];
    if (!hands) hands = &hands_of(catalog.bots[game.bots[seat]], catalog.decks[game.decks[seat]]);
    ++hands->games;
    return &hands->tally;
  };
  try {
    for (std::size_t row = 0; row < stored.games().size(); ++row) {
      const StoredGame& game = stored.games()[row];
      const std::optional<double> score = first_seat_score(game.outcome);
      if (!score || is_within(shard.repeats, game.index)) continue;
      tally_opening(stored.start(row), stored.choices(row), *score,
                    {seated(game, 0), seated(game, 1)});
    }
  } catch (const Error& error) {
    throw Error::bad_input(fmt::format("{}: {}", shard.path.string(), error.what()));
  }
}

std::vector<std::string> StoredHands::bots() const {
  std::vector<std::string> names;
  names.reserve(hands_.size());
  for (const auto& [bot, decks] : hands_) names.push_back(bot);
  return names;
}

std::vector<BookTable> StoredHands::tables(const std::string& bot) const {
  std::vector<BookTable> tables;
  for (const auto& [cards, hands] : hands_.at(bot)) {
    tables.push_back({{hands.name, cards}, hands.games, hands.tally.verdicts()});
  }
  std::stable_sort(tables.begin(), tables.end(), [](const auto& left, const auto& right) {
    return left.deck.name < right.deck.name;
  });
  return tables;
}

}  // namespace manamill
