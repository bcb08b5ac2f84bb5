#include "io/shards/shard_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/runs/run_identity.hpp"
#include "io/shards/card_histories.hpp"

namespace manamill {
namespace {

/// One field of every row, as the number type that the file holds.
template <class Number, class Row, class Field>
std::vector<Number> column_of(const std::vector<Row>& rows, Field field) {
  std::vector<Number> column(rows.size());
  std::transform(rows.begin(), rows.end(), column.begin(),
                 [&](const Row& row) { return static_cast<Number>(std::invoke(field, row)); });
  return column;
}

/// The names of a table's rows, each in the place of its code.
template <class Row>
std::vector<std::string> names_by_code(const EnumTable<Row>& table) {
  std::vector<std::string> names(EnumTable<Row>::kSize);
  for (const Row& row : table) names.at(row.code) = row.name;
  return names;
}

void store_by_seat(hdf5::Group& group, const std::string& name,
                   const std::vector<StoredGame>& games,
                   std::array<std::uint32_t, kPlayers> StoredGame::*field) {
  std::vector<std::uint32_t> cells;
  cells.reserve(games.size() * kPlayers);
  for (const StoredGame& game : games) {
    cells.insert(cells.end(), (game.*field).begin(), (game.*field).end());
  }
  group.write(name, cells, {games.size(), kPlayers});
}

void store_games(hdf5::Group group, const std::vector<StoredGame>& games) {
  group.write("index", column_of<std::uint64_t>(games, &StoredGame::index));
  group.write("seed", column_of<std::uint64_t>(games, &StoredGame::seed));
  group.write("digest", column_of<std::uint64_t>(games, &StoredGame::digest));
  store_by_seat(group, "decks", games, &StoredGame::decks);
  store_by_seat(group, "bots", games, &StoredGame::bots);
  group.write("decisions", column_of<std::uint32_t>(games, &StoredGame::decisions));
  group.write("turns", column_of<std::uint16_t>(games, &StoredGame::turns));
  group.write("starter", column_of<std::uint8_t>(games, &StoredGame::starter));
  const auto outcome = [](const StoredGame& game) { return kOutcomes[game.outcome].code; };
  group.write("outcome", column_of<std::uint8_t>(games, outcome));
}

void store_choices(hdf5::Group group, const std::vector<StoredChoice>& choices) {
  const auto kind = [](const StoredChoice& choice) { return kDecisionKinds[choice.kind].code; };
  const auto verb = [](const StoredChoice& choice) { return kVerbs[choice.option.verb].code; };
  const auto object = [](const StoredChoice& choice) { return choice.option.object; };
  const auto value = [](const StoredChoice& choice) { return choice.option.value; };
  group.write("kind", column_of<std::uint8_t>(choices, kind), {}, hdf5::Packing::Runs);
  group.write("verb", column_of<std::uint8_t>(choices, verb), {}, hdf5::Packing::Runs);
  group.write("object", column_of<std::uint8_t>(choices, object), {}, hdf5::Packing::Runs);
  group.write("value", column_of<std::int16_t>(choices, value), {}, hdf5::Packing::Runs);
}

void store_decks(hdf5::Group& root, const std::vector<DeckList>& decks) {
  std::vector<std::string> card_names;
  std::map<std::string, std::uint16_t> places;
  std::vector<std::uint16_t> cards;
  for (const DeckList& deck : decks) {
    for (const std::string& name : deck.cards) {
      const auto [place, is_new] = places.emplace(name, card_names.size());
      if (is_new) card_names.push_back(name);
      cards.push_back(place->second);
    }
  }
  const auto size = [](const DeckList& deck) { return deck.cards.size(); };
  root.write_strings("names/cards", card_names);
  root.write_strings("names/decks", column_of<std::string>(decks, &DeckList::name));
  root.write("decks/size", column_of<std::uint32_t>(decks, size));
  root.write("decks/cards", cards);
}

void store_rules(hdf5::Group group, const ShardCatalog& catalog) {
  group.set_integer("revision", catalog.rules_revision);
  group.set_text("release", catalog.release);
  group.set_integer("opening_has_bottomed", catalog.opening_has_bottomed ? 1 : 0);
  group.write_strings("built_in_cards", std::array{catalog.cards.built_in});
  group.set_integer("manual_mana", catalog.options.manual_mana ? 1 : 0);
  group.set_integer("distinct_copies", catalog.options.distinct_copies ? 1 : 0);
  group.set_integer("every_priority", catalog.options.every_priority ? 1 : 0);
  group.set_integer("show_forced", catalog.options.show_forced ? 1 : 0);
  group.set_integer("turn_cap", catalog.options.turn_cap);
  group.write_strings("card_files", column_of<std::string>(catalog.cards.own, &SourceFile::name));
  group.write_strings("card_texts", column_of<std::string>(catalog.cards.own, &SourceFile::text));
}

void store_shard(hdf5::Group& root, const std::filesystem::path& folder,
                 const ShardCatalog& catalog, const GameRecords& records) {
  root.set_text("run", run_identity(folder));
  root.write_strings("names/bots", catalog.bots);
  root.write_strings("names/outcomes", names_by_code(kOutcomes));
  root.write_strings("names/kinds", names_by_code(kDecisionKinds));
  root.write_strings("names/verbs", names_by_code(kVerbs));
  store_decks(root, catalog.decks);
  store_rules(root.add_group("rules"), catalog);
  store_games(root.add_group("games"), records.games);
  store_choices(root.add_group("choices"), records.choices);
  store_histories(root, catalog, records.histories);
}

}  // namespace

std::filesystem::path write_shard(const std::filesystem::path& folder, const ShardCatalog& catalog,
                                  const GameRecords& records,
                                  const std::function<void(hdf5::Group& root)>& add_more) {
  if (records.games.empty()) throw Error::fault("a shard needs at least one game");
  if (records.histories.seats.size() != records.games.size() * kPlayers) {
    throw Error::fault("a shard needs the card histories of its games");
  }
  std::uint64_t lowest = records.games.front().index;
  for (const StoredGame& game : records.games) lowest = std::min(lowest, game.index);

  std::filesystem::path path = folder / fmt::format("games-{:012}.h5", lowest);
  hdf5::write_file(path, kShardFormat, [&](hdf5::Group& root) {
    store_shard(root, folder, catalog, records);
    if (add_more) add_more(root);
  });
  return path;
}

void replace_shard(const std::filesystem::path& path, const ShardCatalog& catalog,
                   const GameRecords& records) {
  const auto fill = [&](hdf5::Group& root) {
    store_shard(root, path.parent_path(), catalog, records);
  };
  hdf5::write_file(path, kShardFormat, fill, IfExists::Replace);
}

}  // namespace manamill
