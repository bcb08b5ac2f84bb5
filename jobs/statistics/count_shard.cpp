#include <fmt/format.h>

#include "engine/library/card_library.hpp"
#include "io/shards/shard_reader.hpp"
#include "jobs/run/games/repeats.hpp"
#include "jobs/statistics/counting.hpp"
#include "jobs/statistics/deck_counter.hpp"

namespace manamill {
namespace {

DeckProfile profile_of(const CardPool& pool, const DeckList& list) {
  DeckProfile profile;
  for (const CardId id : deck_of(pool, list).cards) {
    const Card& card = pool.card(id);
    if (has_any(card.traits, trait::kLand)) {
      ++profile.lands;
      continue;
    }
    ++profile.curve[std::min<std::size_t>(card.mana_value, profile.curve.size() - 1)];
    profile.mana_value.add(card.mana_value);
    profile.colors |= card.cost_colors;
  }
  return profile;
}

/// Describes the counted decks that no earlier shard had.
void add_profiles(const ShardCatalog& catalog, GameCounts& totals) {
  std::optional<CardLibrary> library;
  for (const DeckList& list : catalog.decks) {
    if (list.name.starts_with(kDraftedPrefix)) continue;
    const auto deck = totals.decks.find(key_of(list));
    if (deck == totals.decks.end() || deck->second.profile) continue;
    if (!library) library.emplace(catalog.cards, std::span<const EmbeddedFile>{});
    deck->second.profile = profile_of(library->pool(list.cards), list);
  }
}

/// Which decks or bots of a shard's tables pass the filter.
struct Passes {
  std::vector<bool> decks;
  std::vector<bool> bots;
};

Passes passes_of(const ShardCatalog& catalog, const SeatFilter& filter, GameCounts& totals) {
  Passes passes;
  for (const DeckList& deck : catalog.decks) {
    const DeckKey key = key_of(deck);
    ++totals.decks_met[key];
    passes.decks.push_back(filter.passes(key));
  }
  for (const std::string& bot : catalog.bots) {
    ++totals.bots_met[bot];
    passes.bots.push_back(filter.passes(bot));
  }
  return passes;
}

void count_stored_game(const ShardCatalog& catalog, GameCounts& totals) {
  ++totals.games;
  ++(catalog.opening_has_bottomed ? totals.with_bottomed : totals.without_bottomed);
  if (catalog.rules_revision != kRulesRevision) ++totals.other_revisions[catalog.rules_revision];
}

}  // namespace

void count_shard(const std::filesystem::path& path, std::span<const IndexRange> repeats,
                 const SeatFilter& filter, GameCounts& totals) {
  const ShardReader shard(path);
  shard.verify();
  const ShardCatalog catalog = shard.catalog();
  const std::vector<StoredGame> games = shard.results();
  const CardHistories histories = shard.histories(games);
  const Passes passes = passes_of(catalog, filter, totals);

  std::vector<std::optional<DeckCounter>> counters(catalog.decks.size());
  // A shard of drafts has a deck for every game, so each counter goes as soon as it is done.
  std::vector<std::size_t> seats_left(catalog.decks.size());
  for (const StoredGame& game : games) {
    for (const std::uint32_t deck : game.decks) ++seats_left[deck];
  }
  const auto leave_seat = [&](std::uint32_t deck) {
    if (--seats_left[deck] > 0 || !counters[deck]) return;
    counters[deck]->add_to(totals);
    counters[deck].reset();
  };
  std::span<const std::uint16_t> cast_turns = histories.cast_turns;
  auto history = histories.seats.begin();
  for (const StoredGame& game : games) {
    // A person may have left a game unfinished.
    const bool is_new = !is_within(repeats, game.index) && game.outcome != Outcome::Ongoing;
    bool counted = false;
    for (Player seat = 0; seat < kPlayers; ++seat, ++history) {
      if (is_new && passes.decks[game.decks[seat]] && passes.bots[game.bots[seat]]) {
        std::optional<DeckCounter>& counter = counters[game.decks[seat]];
        if (!counter) counter.emplace(catalog.decks[game.decks[seat]]);
        counter->add(game, seat, *history, cast_turns);
        counted = true;
      }
      cast_turns = cast_turns.subspan(history->cast.size());
      leave_seat(game.decks[seat]);
    }
    if (counted) count_stored_game(catalog, totals);
  }
  try {
    add_profiles(catalog, totals);
  } catch (const Error& error) {
    throw Error::bad_input(fmt::format("{}: {}", path.string(), error.what()));
  }
}

}  // namespace manamill
