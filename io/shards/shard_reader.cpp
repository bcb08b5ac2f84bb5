#include "io/shards/shard_reader.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>
#include <optional>

#include "engine/library/card_library.hpp"
#include "io/files/checksum.hpp"
#include "io/files/folder.hpp"
#include "io/runs/run_identity.hpp"
#include "io/shards/card_histories.hpp"

namespace manamill {
namespace {

/// An array of places in a table of `limit` entries.
template <class Number>
std::vector<Number> read_places(const hdf5::Group& root, const std::string& name,
                                const hdf5::Extent& extent, std::size_t limit) {
  std::vector<Number> places = root.read_exactly<Number>(name, extent);
  if (!places.empty() && *std::max_element(places.begin(), places.end()) >= limit) {
    throw root.damaged(name, "points outside its table");
  }
  return places;
}

/// An array of places in the file's own table of names, as today's values of those names.
template <class Row>
auto read_named(const hdf5::Group& root, const std::string& name, std::size_t count,
                const std::string& table, const EnumTable<Row>& known) {
  const std::vector<std::string> stored = root.read_strings(table);
  std::vector<const Row*> row_at;
  row_at.reserve(stored.size());
  for (const std::string& word : stored) row_at.push_back(known.find(word));
  std::vector<decltype(Row::value)> values;
  values.reserve(count);
  for (const std::uint8_t place : read_places<std::uint8_t>(root, name, {count}, stored.size())) {
    if (row_at[place] == nullptr) {
      throw root.damaged(name, "uses '" + stored[place] + "', which this Manamill does not know");
    }
    values.push_back(row_at[place]->value);
  }
  return values;
}

std::size_t total_of(const std::vector<std::uint32_t>& counts) {
  return std::accumulate(counts.begin(), counts.end(), std::size_t{0});
}

std::vector<DeckList> read_deck_lists(const hdf5::Group& root) {
  const std::vector<std::string> names = root.read_strings("names/decks");
  const std::vector<std::string> card_names = root.read_strings("names/cards");
  const auto sizes = root.read_exactly<std::uint32_t>("decks/size", {names.size()});
  const auto cards =
      read_places<std::uint16_t>(root, "decks/cards", {total_of(sizes)}, card_names.size());

  std::vector<DeckList> decks(names.size());
  auto card = cards.begin();
  for (std::size_t deck = 0; deck < decks.size(); ++deck) {
    decks[deck].name = names[deck];
    while (decks[deck].cards.size() < sizes[deck]) decks[deck].cards.push_back(card_names[*card++]);
  }
  return decks;
}

/// Nothing unless the name is one that a shard of games or pods is sealed under.
std::optional<std::uint64_t> index_in_name(const std::filesystem::path& shard) {
  constexpr std::size_t kDigits = 12;
  const std::string name = shard.stem();
  if (!name.starts_with("games-") && !name.starts_with("pods-")) return std::nullopt;
  const std::string_view digits = std::string_view(name).substr(name.find('-') + 1);
  std::uint64_t index = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, failure] = std::from_chars(digits.data(), end, index);
  if (digits.size() < kDigits || failure != std::errc{} || stop != end) return std::nullopt;
  return index;
}

}  // namespace

std::vector<std::filesystem::path> list_shards(const std::filesystem::path& folder) {
  if (!is_present(folder)) return {};
  std::vector<std::filesystem::path> shards = list_files(folder, ".h5");
  std::ranges::stable_partition(shards,
                                [](const auto& shard) { return index_in_name(shard).has_value(); });
  return shards;
}

std::uint64_t lowest_game_of(const std::filesystem::path& shard) {
  if (const std::optional<std::uint64_t> lowest = index_in_name(shard)) return *lowest;
  const std::vector<std::uint64_t> indices = ShardReader(shard).indices();
  return indices.empty() ? 0 : std::ranges::min(indices);
}

ShardReader::ShardReader(const std::filesystem::path& path)
    : path_(path), root_(hdf5::open_file(path, kShardFormat)) {}

ShardCatalog ShardReader::catalog() const {
  const hdf5::Group rules = root_.group("rules");
  ShardCatalog catalog{
      .decks = read_deck_lists(root_),
      .bots = root_.read_strings("names/bots"),
      .options = {.manual_mana = rules.integer("manual_mana") != 0,
                  .distinct_copies = rules.integer("distinct_copies") != 0,
                  .every_priority = rules.integer("every_priority") != 0,
                  .show_forced = rules.integer("show_forced") != 0,
                  .turn_cap = static_cast<std::uint16_t>(rules.integer("turn_cap"))},
      .opening_has_bottomed =
          rules.has_attribute("opening_has_bottomed") && rules.integer("opening_has_bottomed") != 0,
  };
  const std::vector<std::string> names = rules.read_strings("card_files");
  const std::vector<std::string> texts = rules.read_strings("card_texts");
  if (texts.size() != names.size()) throw rules.damaged("card_texts", "has the wrong length");
  for (std::size_t file = 0; file < names.size(); ++file) {
    catalog.cards.own.push_back({.name = names[file], .text = texts[file]});
  }
  if (root_.integer("format_version") == 1) {
    catalog.cards.built_in = first_release_cards();
    catalog.rules_revision = 1;
    catalog.release = "0.1.0";
    return catalog;
  }
  for (const std::string& text : rules.read_strings("built_in_cards"))
    catalog.cards.built_in += text;
  catalog.rules_revision = static_cast<int>(rules.integer("revision"));
  catalog.release = rules.text("release");
  return catalog;
}

std::vector<StoredGame> ShardReader::games() const {
  std::vector<StoredGame> games = results();
  const std::size_t count = games.size();
  const auto seed = root_.read_exactly<std::uint64_t>("games/seed", {count});
  const auto digest = root_.read_exactly<std::uint64_t>("games/digest", {count});
  const auto decisions = root_.read_exactly<std::uint32_t>("games/decisions", {count});
  for (std::size_t row = 0; row < count; ++row) {
    games[row].seed = seed[row];
    games[row].digest = digest[row];
    games[row].decisions = decisions[row];
  }
  return games;
}

std::vector<StoredGame> ShardReader::results() const {
  const auto index = indices();
  const std::size_t count = index.size();
  const auto by_seat = [&](const std::string& name) {
    const std::size_t limit = root_.read_strings("names/" + name).size();
    return read_places<std::uint32_t>(root_, "games/" + name, {count, kPlayers}, limit);
  };
  const auto decks = by_seat("decks");
  const auto bots = by_seat("bots");
  const auto turns = root_.read_exactly<std::uint16_t>("games/turns", {count});
  const auto starter = read_places<Player>(root_, "games/starter", {count}, kPlayers);
  const auto outcome = read_named(root_, "games/outcome", count, "names/outcomes", kOutcomes);

  std::vector<StoredGame> games(count);
  for (std::size_t row = 0; row < count; ++row) {
    games[row] = {.index = index[row],
                  .decks = {decks[2 * row], decks[2 * row + 1]},
                  .bots = {bots[2 * row], bots[2 * row + 1]},
                  .turns = turns[row],
                  .starter = starter[row],
                  .outcome = outcome[row]};
  }
  return games;
}

std::vector<StoredChoice> ShardReader::choices() const {
  const std::size_t count = total_of(root_.read<std::uint32_t>("games/decisions"));
  const auto object = root_.read_exactly<ObjectId>("choices/object", {count});
  const auto value = root_.read_exactly<std::int16_t>("choices/value", {count});
  const auto verb = read_named(root_, "choices/verb", count, "names/verbs", kVerbs);
  const auto kind = read_named(root_, "choices/kind", count, "names/kinds", kDecisionKinds);

  std::vector<StoredChoice> choices(count);
  for (std::size_t row = 0; row < count; ++row) {
    choices[row] = {kind[row], {verb[row], object[row], value[row]}};
  }
  return choices;
}

CardHistories ShardReader::histories(const std::vector<StoredGame>& games) const {
  return load_histories(root_, games);
}

std::vector<std::uint64_t> ShardReader::indices() const {
  return root_.read<std::uint64_t>("games/index");
}

std::string ShardReader::run() const {
  return root_.text("run");
}

void ShardReader::verify() const {
  if (!verify_checksum(path_)) {
    // Another program has rewritten the file. Each array still has a checksum, which reading tests.
    root_.read_everything();
    static_cast<void>(choices());
    static_cast<void>(histories(games()));
  }
  if (const std::string owner = run_identity(path_.parent_path());
      !owner.empty() && owner != run()) {
    throw Error::bad_input(path_.string() + ": does not belong to this run: another run wrote it");
  }
}

}  // namespace manamill
