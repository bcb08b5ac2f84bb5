#include "jobs/run/lineup/book_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "io/files/text_file.hpp"
#include "io/runs/run_folder.hpp"
#include "io/scenarios/reading.hpp"

namespace manamill {
namespace {

constexpr const char* kBookFormat = "manamill-book";
constexpr int kBookVersion = 1;

Json book_score(const std::optional<double>& score) {
  return score ? Json(std::round(*score * 1e4) / 1e4) : Json();
}

Json book_row(const HandVerdict& hand) {
  Json advice;
  if (hand.keep) advice = *hand.keep ? "keep" : "mulligan";
  return {{"mulligans", hand.kind.mulligans},
          {"starts", hand.kind.starts},
          {"lands", hand.kind.lands},
          {"plays", hand.kind.plays},
          {"advice", advice},
          {"dealt", hand.dealt},
          {"kept", hand.kept},
          {"keep_score", book_score(hand.keep_score)},
          {"mulligan_score", book_score(hand.mulligan_score)}};
}

/// Nothing if the pool lacks one of them, and so no game can have that deck.
std::optional<std::vector<CardId>> read_book_cards(const CardPool& pool, const CardLibrary* library,
                                                   const Json& deck_table) {
  const Json& counts = scenario::member(deck_table, "cards");
  if (!counts.is_object()) scenario::refuse("cards", "an object of names and counts", counts);
  Deck deck{scenario::as_text(scenario::member(deck_table, "name"), "name"), {}};
  bool is_complete = true;
  for (const auto& [name, count] : counts.items()) {
    if (library) library->require(name);
    is_complete &= pool.find(name).has_value();
    deck.cards.insert(deck.cards.end(), scenario::as_number(count, name, 1, kMaxDeckSize),
                      pool.find(name).value_or(0));
  }
  require_playable(deck);
  return is_complete ? std::optional(deck.cards) : std::nullopt;
}

void read_book_row(const Json& row, OpeningBook::Advice& advice) {
  using scenario::member;
  scenario::require_keys(row, "a hand",
                         {"mulligans", "starts", "lands", "plays", "advice", "dealt", "kept",
                          "keep_score", "mulligan_score"});
  const auto number = [&](const char* key, int most) {
    return scenario::as_number(member(row, key), key, 0, most);
  };
  const HandKind kind{.mulligans = number("mulligans", kHandSize),
                      .starts = scenario::as_truth(member(row, "starts"), "starts"),
                      .lands = number("lands", kHandSize),
                      .plays = number("plays", HandKind::kMostPlays)};
  if (member(row, "advice").is_null()) return;
  const bool keep = scenario::as_one_of(row["advice"], "advice", {"keep", "mulligan"}) == 0;
  if (!advice.emplace(kind, keep).second) throw Error::bad_input("this hand has advice already");
}

void require_book_format(const Json& json) {
  if (!json.is_object() || json.value("format", Json()) != kBookFormat) {
    throw Error::bad_input("is not an opening book; `manamill book` writes one");
  }
  const int version =
      scenario::as_number(scenario::member(json, "format_version"), "format_version", 1);
  if (version > kBookVersion) {
    throw Error::bad_input(fmt::format("has format version {}, and this program reads up to {}",
                                       version, kBookVersion));
  }
  scenario::require_keys(json, "a book", {"format", "format_version", "bot", "decks"});
}

}  // namespace

Json book_json(const std::string& bot, const std::vector<BookTable>& tables) {
  Json decks = Json::array();
  for (const BookTable& deck_table : tables) {
    Json deck = decks_setting({&deck_table.deck, 1})[0];
    deck["games"] = deck_table.games;
    deck["hands"] = Json::array();
    for (const HandVerdict& hand : deck_table.hands) deck["hands"].push_back(book_row(hand));
    decks.push_back(deck);
  }
  return {
      {"format", kBookFormat}, {"format_version", kBookVersion}, {"bot", bot}, {"decks", decks}};
}

std::string book_text(const Json& book) {
  std::vector<std::string> decks;
  for (const Json& deck : book["decks"]) {
    std::vector<std::string> hands;
    for (const Json& hand : deck["hands"]) hands.push_back(json_text(hand));
    decks.push_back(fmt::format(
        "{{\"name\": {}, \"games\": {},\n   \"cards\": {},\n   \"hands\": [\n    {}\n  ]}}",
        json_text(deck["name"]), json_text(deck["games"]), json_text(deck["cards"]),
        fmt::join(hands, ",\n    ")));
  }
  return fmt::format(
      "{{\"format\": {}, \"format_version\": {}, \"bot\": {}, \"decks\": [\n  {}\n]}}\n",
      json_text(book["format"]), json_text(book["format_version"]), json_text(book["bot"]),
      fmt::join(decks, ",\n  "));
}

OpeningBook read_book(const CardPool& pool, const std::filesystem::path& path,
                      const CardLibrary* library) {
  const Json json = parse_json(read_text(path));
  OpeningBook book;
  std::string where = path.string();
  try {
    require_book_format(json);
    int decks = 0;
    for (const Json& deck_table : scenario::as_list(scenario::member(json, "decks"), "decks")) {
      const std::string outer = fmt::format("{}: deck {}", path.string(), ++decks);
      where = outer;
      scenario::require_keys(deck_table, "a deck", {"name", "games", "cards", "hands"});
      std::optional<std::vector<CardId>> cards = read_book_cards(pool, library, deck_table);
      OpeningBook::Advice advice;
      int hands = 0;
      for (const Json& row : scenario::as_list(scenario::member(deck_table, "hands"), "hands")) {
        where = fmt::format("{}, hand {}", outer, ++hands);
        read_book_row(row, advice);
      }
      where = outer;
      if (cards && !book.add(std::move(*cards), std::move(advice))) {
        throw Error::bad_input("an earlier deck has the same cards");
      }
    }
  } catch (const Error& error) {
    throw Error::bad_input(fmt::format("{}: {}", where, error.what()));
  }
  return book;
}

}  // namespace manamill
