#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "io/json/json.hpp"
#include "io/lists/card_line.hpp"
#include "io/lists/formats.hpp"
#include "io/lists/headings.hpp"
#include "io/lists/json_card.hpp"

namespace manamill::lists {
namespace {

/// The value of the first of these keys, in any letter case, that is there and isn't null.
const Json* member_of(const Json& object, std::initializer_list<std::string_view> keys) {
  if (!object.is_object()) return nullptr;
  for (const std::string_view key : keys) {
    for (auto each = object.begin(); each != object.end(); ++each) {
      if (!each->is_null() && letters_of(each.key()) == key) return &*each;
    }
  }
  return nullptr;
}

std::string as_written(const Json& value) {
  return value.is_string() ? value.get<std::string>() : json_text(value);
}

/// Sites wrap a card's name in one or two objects.
const Json* name_within(const Json& entry) {
  if (entry.is_string()) return &entry;
  const Json* inner =
      member_of(entry, {"oraclecard", "carddigest", "name", "cardname", "card", "details"});
  return inner ? name_within(*inner) : nullptr;
}

class JsonReader {
 public:
  explicit JsonReader(Builder& builder) : builder_(builder) {}

  void read_deck(const Json& deck) {
    if (const Json* name = member_of(deck, {"name", "title"}); name && name->is_string()) {
      builder_.list().title = plain_typography(name->get<std::string>());
    }
    note_excluded_categories(deck);
    // The wrappers of MTGJSON, Moxfield and Scryfall.
    if (const Json* inner =
            member_of(deck, {"data", "boards", "entries", "deck", "decklist", "cards"});
        inner && inner->is_object() && has_boards(*inner)) {
      read_deck(*inner);
    } else if (has_boards(deck)) {
      read_boards(deck);
    } else if (deck.is_array() || std::ranges::all_of(deck, &Json::is_number)) {
      read_cards(deck, ListBoard::Main);
    } else if (builder_.use() == ListUse::Set) {
      builder_.object(0, "not a set: wanted one set from MTGJSON, or a list of cards");
    } else {
      builder_.object(0, R"(this JSON is no deck, such as {"main": {"Shock": 4}})");
    }
  }

 private:
  static std::optional<ListBoard> board_at(const std::string& key, const Json& value) {
    if (!value.is_structured()) {
      const bool is_leader = value.is_string() && board_named(key) != ListBoard::Main;
      return is_leader ? board_named(key) : std::nullopt;
    }
    return letters_of(key) == "cards" || is_card_category(key) ? ListBoard::Main : board_named(key);
  }

  static bool has_boards(const Json& deck) {
    if (!deck.is_object()) return false;
    for (auto each = deck.begin(); each != deck.end(); ++each) {
      if (board_at(each.key(), *each)) return true;
    }
    return false;
  }

  [[nodiscard]] bool lists_known_card(const Json& value) const {
    if (const Json* cards = member_of(value, {"cards"})) return lists_known_card(*cards);
    for (auto each = value.begin(); value.is_structured() && each != value.end(); ++each) {
      if (value.is_object() && builder_.knows(each.key())) return true;
      const Json* name = value.is_array() || each->is_object() ? name_within(*each) : nullptr;
      if (name == nullptr) continue;
      if (builder_.knows(split_card_line(as_written(*name), builder_).text)) return true;
    }
    return false;
  }

  void read_boards(const Json& deck) {
    const bool has_mainboard = member_of(deck, {"mainboard"}) != nullptr;
    for (auto each = deck.begin(); each != deck.end(); ++each) {
      const std::optional<ListBoard> board = board_at(each.key(), *each);
      if (!board && !each.key().starts_with("display") && lists_known_card(*each)) {
        builder_.warn(fmt::format("the cards under {} are passed over, since that is no board",
                                  quoted_excerpt(each.key())));
      }
      // Beside a mainboard, Moxfield's "main" is the card on the deck's cover.
      if (!board || (has_mainboard && each.key() == "main") || each.key() == "tokens") continue;
      const Json* cards = member_of(*each, {"cards"});
      read_cards(cards ? *cards : *each, *board);
    }
  }

  void read_cards(const Json& cards, ListBoard board) {
    if (cards.is_array()) {
      for (const Json& entry : cards) read_entry(entry, "", board);
    } else if (cards.is_string() || member_of(cards, {"name"}) != nullptr) {
      read_entry(cards, "", board);
    } else {
      for (auto each = cards.begin(); cards.is_object() && each != cards.end(); ++each) {
        if (each->is_object()) {
          read_entry(*each, each.key(), board);
        } else {
          builder_.add(each.key(), as_written(*each), board, 0);
        }
      }
    }
  }

  void read_entry(const Json& entry, const std::string& key, ListBoard board) {
    if (entry.is_string()) {
      const std::string line = plain_typography(entry.get<std::string>());
      const CardLine card = split_card_line(line, builder_);
      if (!line.empty()) builder_.add(card.text, card.count, card.board.value_or(board), 0);
    } else if (entry.is_array() && entry.size() == 2) {
      const std::size_t name = entry[0].is_string() ? 0 : 1;
      builder_.add(as_written(entry[name]), as_written(entry[1 - name]), board, 0);
    } else if (const Json* name = name_within(entry); name || !key.empty()) {
      read_object(entry, name ? name->get<std::string>() : key, board);
    } else if (const Json* typed = member_of(entry, {"rawtext"})) {
      // Scryfall keeps the blank and unrecognised rows of its editor.
      read_entry(*typed, "", board);
    } else {
      builder_.object(0,
                      fmt::format("the entry {} names no card", quoted_excerpt(json_text(entry))));
    }
  }

  void read_object(const Json& entry, const std::string& name, ListBoard board) {
    const JsonCard card(entry);
    const std::optional<std::size_t> count = card.fields.copies();
    for (const std::string& key : card.possible_counts()) builder_.doubt_counts(key, 0);
    for (std::size_t place = 0; place < card.values.size(); ++place) {
      if (!names_other_board(card.values[place]) || !card.fields.is_unknown(place)) continue;
      const std::string& key = card.fields.headings()[place];
      builder_.warn(
          fmt::format("the key {} may hold boards, but is passed over", quoted_excerpt(key)));
    }
    builder_.add(name, count ? card.values[*count] : "1", board_of(entry, card, board), 0,
                 card.facts());
  }

  ListBoard board_of(const Json& entry, const JsonCard& card, ListBoard board) {
    if (truth_of(card[Field::InMaybeboard]).value_or(false)) return ListBoard::Aside;
    if (truth_of(card[Field::InSideboard]).value_or(false)) return ListBoard::Sideboard;
    if (const std::string word = card[Field::Board]; !word.empty()) {
      if (!board_named(word) && !is_card_category(word)) {
        builder_.object(0, quoted_excerpt(word) + " is no board, such as main or sideboard");
      }
      return board_named(word).value_or(board);
    }
    if (const std::optional<ListBoard> named = board_among(card[Field::Category]);
        named && !entry.contains("categories")) {
      return *named;
    }
    const Json* categories = member_of(entry, {"categories"});
    if (!categories || !categories->is_array() || categories->empty()) return board;
    const std::string first = as_written(categories->front());
    return board_among(first).value_or(excluded_.contains(first) ? ListBoard::Aside : board);
  }

  void note_excluded_categories(const Json& deck) {
    const Json* categories = member_of(deck, {"categories"});
    if (!categories) return;
    for (const Json& category : *categories) {
      const Json* name = member_of(category, {"name"});
      const Json* included = member_of(category, {"includedindeck"});
      if (name && included && *included == false) excluded_.insert(as_written(*name));
    }
  }

  Builder& builder_;
  std::set<std::string> excluded_;  ///< Archidekt's categories that are no part of the deck.
};

}  // namespace

void read_json(const SourceFile& file, Builder& builder) {
  JsonReader(builder).read_deck(parse_json(file));
}

}  // namespace manamill::lists
