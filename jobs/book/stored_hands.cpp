#include "jobs/book/stored_hands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "engine/core/error.hpp"
#include "io/shards/shard_reader.hpp"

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
  const ShardReader reader(shard.path);
  reader.verify();
  const ShardCatalog catalog = reader.catalog();
  const std::vector<StoredGame> games = reader.games();
  const std::vector<StoredChoice> choices = reader.choices();
  std::map<std::pair<std::uint32_t, std::uint32_t>, DeckHands*> known;  // By bot and deck.
  const auto seated = [&](const StoredGame& game, Player seat) {
    DeckHands*& hands = known[{game.bots[seat], game.decks[seat]}];
    if (!hands) hands = &hands_of(catalog.bots[game.bots[seat]], catalog.decks[game.decks[seat]]);
    ++hands->games;
    return &hands->tally;
  };
  try {
    const auto own_pool =
        catalog.card_files.empty() ? nullptr : std::make_unique<CardPool>(catalog.card_files);
    const CardPool& pool = own_pool ? *own_pool : CardPool::built_in();
    std::vector<Deck> decks;
    decks.reserve(catalog.decks.size());
    for (const DeckList& list : catalog.decks) decks.push_back(deck_of(pool, list));

    std::span<const StoredChoice> rest = choices;
    for (const StoredGame& game : games) {
      const std::span<const StoredChoice> own = rest.first(game.decisions);
      rest = rest.subspan(game.decisions);
      const std::optional<double> score = first_seat_score(game.outcome);
      const auto repeats_it = [&](IndexRange range) {
        return game.index >= range.begin && game.index < range.end;
      };
      if (!score || std::any_of(shard.repeats.begin(), shard.repeats.end(), repeats_it)) continue;
      tally_opening(Game(pool, decks[game.decks[0]], decks[game.decks[1]], game.seed, game.starter,
                         catalog.options),
                    own, *score, {seated(game, 0), seated(game, 1)});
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

std::vector<BookChapter> StoredHands::chapters(const std::string& bot) const {
  std::vector<BookChapter> chapters;
  for (const auto& [cards, hands] : hands_.at(bot)) {
    chapters.push_back({{hands.name, cards}, hands.games, hands.tally.verdicts()});
  }
  std::stable_sort(chapters.begin(), chapters.end(), [](const auto& left, const auto& right) {
    return left.deck.name < right.deck.name;
  });
  return chapters;
}

}  // namespace manamill
