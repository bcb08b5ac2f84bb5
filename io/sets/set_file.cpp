#include "io/sets/set_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "engine/core/text.hpp"
#include "io/files/text_file.hpp"
#include "io/json/json_part.hpp"
#include "io/lists/json_card.hpp"
#include "io/sets/booster_sheets.hpp"
#include "io/sets/draftmancer.hpp"
#include "io/sets/set_cards.hpp"
#include "io/streams/byte_source.hpp"

namespace manamill {
namespace {

constexpr std::size_t kSetFilePiece = std::size_t{1} << 20U;
constexpr std::size_t kLargestSetFile = 64 * kSetFilePiece;

SourceFile read_set_text(const std::filesystem::path& path) {
  const std::unique_ptr<ByteSource> source = open_text_stream(path);
  std::string bytes;
  for (std::string piece; !(piece = source->take(kSetFilePiece)).empty();) {
    bytes += piece;
    if (bytes.size() > kLargestSetFile) throw source->refusal("is over 64 MB: too large for a set");
  }
  const std::optional<std::string> text = decode_text(bytes);
  if (!text) throw source->refusal("not a text file; save it as UTF-8");
  return without_fences({path.string(), with_plain_line_ends(*text)});
}

/// One value, or the list of the objects in JSON Lines.
Json parse_set_json(const SourceFile& file) {
  const std::vector<std::string_view> lines = split_lines(file.text);
  const auto is_filled = [](std::string_view line) {
    return !line.empty() && !line.starts_with("//");
  };
  const auto first = std::ranges::find_if(lines, is_filled);
  const auto second =
      std::find_if(first == lines.end() ? first : first + 1, lines.end(), is_filled);
  if (second == lines.end() || !first->ends_with('}') || !second->starts_with('{')) {
    return parse_json(file);
  }
  Json cards = Json::array();
  std::set<std::string> names;
  for (std::size_t line = 0; line < lines.size(); ++line) {
    if (!is_filled(lines[line])) continue;
    cards.push_back(parse_json_at({file.name, std::string(lines[line])}, line + 1));
    if (cards.back().contains("name")) names.insert(json_text(cards.back()["name"]));
    // Tokens aren't cards, so the exact count comes later. This spares reading the rest.
    if (names.size() > 2 * kMostSetCards) {
      throw Error::bad_input(
          fmt::format("{}: has over {} different cards", file.name, kMostSetCards));
    }
  }
  return cards;
}

bool has_count_or_board(const Json& card) {
  using lists::Field;
  const lists::Fields fields = lists::JsonCard(card).fields;
  return fields.copies() || fields[Field::Board] || fields[Field::InMaybeboard];
}

bool is_only_named(const Json& card) {
  using lists::Field;
  if (!card.is_object()) return card.is_string() || card.is_array();
  const lists::JsonCard row(card);
  return row.fields[Field::Name] && !row.fields[Field::Rarity] && !row.fields[Field::Layout] &&
         !row.facts().tells_colors && !card.contains("object");
}

/// The array of the printings that make a set, or the MTGJSON set that holds it. Null for a list
/// of names, counts or boards, which is read as a deck is.
const Json* printings_in(const Json& root, const std::string& file) {
  if (root.contains("object") && root["object"] == "error") {
    throw Error::bad_input(
        file + ": is an error from Scryfall: " + json_text(root.value("details", Json())));
  }
  const Json& inner = root.contains("data") ? root["data"] : root;
  const Json& cards = inner.contains("cards") ? inner["cards"] : inner;
  if (!cards.is_array()) return nullptr;
  if (inner.contains("booster") || cards.empty()) return &inner;
  const bool is_list =
      std::ranges::all_of(cards, is_only_named) || std::ranges::any_of(cards, has_count_or_board);
  return is_list ? nullptr : &inner;
}

LoadedSet read_printings(const Json& set, const std::string& file, const CardPool& pool) {
  const Json& list = set.is_array() ? set : set["cards"];
  SetCards cards(file, pool);
  for (std::size_t place = 0; place < list.size(); ++place) {
    cards.add_json(list[place], fmt::format(": card {}", place + 1));
  }
  LoadedSet loaded = cards.finish();
  const Json code = set.is_object()           ? set.value("code", Json())
                    : list[0].contains("set") ? list[0]["set"]
                                              : Json();
  if (code.is_string()) loaded.set.code = code.get<std::string>();
  return loaded;
}

LoadedSet read_listed_set(const SourceFile& file, const CardPool& pool) {
  const CardList list = parse_card_list(file, pool.names(), ListUse::Set);
  require_no_problems(list);
  const auto is_rated = [](const ListedCard& card) { return !card.facts.rarity.empty(); };
  // The rows of a table of rarities are printings. Those of any other list are cardboard.
  const bool has_copies =
      list.has_counts || list.marked_cube || std::ranges::none_of(list.cards, is_rated);
  SetCards cards(file.name, pool);
  std::size_t outside = 0;
  for (const ListedCard& card : list.cards) {
    if (is_outside_deck(card.board)) {
      ++outside;
      continue;
    }
    cards.add(card.name, card.facts, card.line > 0 ? fmt::format(":{}", card.line) : "",
              has_copies ? std::optional(card.count.value_or(1)) : std::nullopt);
  }
  LoadedSet loaded = cards.finish();
  std::ranges::move(remarks_on(list), std::back_inserter(loaded.warnings));
  if (outside > 0) {
    loaded.warnings.push_back(
        fmt::format("{}: cards of a maybeboard or the like are left out ({})", file.name, outside));
  }
  if (const auto spare = std::ranges::count(list.cards, ListBoard::Sideboard, &ListedCard::board)) {
    loaded.warnings.push_back(
        fmt::format("{}: cards of the sideboard count too ({})", file.name, spare));
  }
  if (list.marked_cube) make_cube(loaded.set);
  loaded.set.may_be_cube = has_copies && !list.marked_cube;
  return loaded;
}

/// With the boosters that the file describes, if it does and they are wanted.
LoadedSet read_any_set(const SourceFile& file, const CardPool& pool,
                       const std::optional<std::string>& booster) {
  if (is_draftmancer_list(file.text)) return read_draftmancer_list(file, pool);
  if (!looks_like_json(file.text)) return read_listed_set(file, pool);
  const Json root = parse_set_json(file);
  const Json* set = printings_in(root, file.name);
  if (set == nullptr) {
    const bool is_wrapped = root.contains("data") && root["data"].is_array();
    return read_listed_set({file.name, json_text(is_wrapped ? root["data"] : root)}, pool);
  }
  LoadedSet loaded = read_printings(*set, file.name, pool);
  if (root.contains("has_more") && root["has_more"] == true) {
    loaded.warnings.push_back(file.name + ": is only one page of a longer list from Scryfall");
  }
  if (set->is_object() && booster) read_booster_sheets(*set, file.name, *booster, loaded);
  return loaded;
}

}  // namespace

LoadedSet read_set_file(const std::filesystem::path& path, const CardPool& pool,
                        const std::string& booster) {
  const SourceFile file = read_set_text(path);
  const bool is_made = booster == "cube" || booster == "rarity";
  LoadedSet loaded = read_any_set(file, pool, is_made ? std::nullopt : std::optional(booster));
  CardSet& set = loaded.set;
  const bool is_cube = set.collation == Collation::Cube;
  if (!booster.empty() && !is_made && (is_cube || set.layouts.empty())) {
    throw Error::bad_input(
        fmt::format("{}: has no booster '{}', only cube, rarity", file.name, booster));
  }
  if (is_made) set.may_be_cube = false;
  if (booster == "cube") {
    if (!is_cube) make_cube(set);
  } else if (is_made || set.layouts.empty()) {
    if (std::ranges::all_of(set.cards, &SetCard::is_basic_land)) {
      throw Error::bad_input(file.name + ": has only basic lands, which boosters don't hold");
    }
    add_classic_boosters(set);
  }
  if (set.code.empty()) set.code = "CUSTOM";
  std::ranges::transform(set.code, set.code.begin(),
                         [](unsigned char sign) { return static_cast<char>(std::toupper(sign)); });
  return loaded;
}

}  // namespace manamill
