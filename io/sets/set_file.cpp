#include "io/sets/set_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/core/spelling.hpp"
#include "engine/core/text.hpp"
#include "io/csv/csv_reader.hpp"
#include "io/files/text_file.hpp"
#include "io/lists/card_list.hpp"
#include "io/sets/booster_sheets.hpp"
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
  std::optional<std::string> text = decode_text(bytes);
  if (!text) throw source->refusal("not a text file; save it as UTF-8");
  return {path.string(), std::move(*text)};
}

/// The lines that aren't blank or comments.
std::vector<std::string_view> meaningful_lines(std::string_view text) {
  std::vector<std::string_view> lines = split_lines(text);
  std::erase_if(lines, [](std::string_view line) {
    return line.empty() || line.starts_with('#') || line.starts_with("//");
  });
  return lines;
}

/// Whether one of the first lines has a cell that says "name".
bool has_name_column(std::span<const std::string_view> lines) {
  constexpr std::size_t kLinesSearched = 20;
  for (const std::string_view line : lines.first(std::min(lines.size(), kLinesSearched))) {
    std::string cells = fmt::format(",{},", line);
    std::ranges::replace_if(
        cells, [](char sign) { return sign == ';' || sign == '|' || sign == '\t'; }, ',');
    std::erase_if(cells, [](char sign) { return sign == '"' || sign == ' '; });
    if (fold_name(cells).find(",name,") != std::string::npos) return true;
  }
  return false;
}

Json read_json_lines(const SourceFile& file) {
  Json cards = Json::array();
  std::string line_ends;
  for (const std::string_view line : split_lines(file.text)) {
    if (!line.empty()) cards.push_back(parse_json({file.name, line_ends + std::string(line)}));
    line_ends += '\n';
  }
  return cards;
}

void add_table_rows(const std::filesystem::path& path, SetCards& cards) {
  CsvReader table(path, "name", "a list of cards");
  for (std::size_t row = 1; table.next(); ++row) {
    Json card = Json::object();
    for (const CsvCell& cell : table.filled()) {
      std::string key = fold_name(table.columns()[cell.column]);
      std::ranges::replace(key, ' ', '_');
      const std::string text = table.text(cell);
      if (!text.empty()) card[key] = text;
    }
    cards.add(card, fmt::format(": row {}", row));
  }
}

/// The array of cards in any of the JSON forms, or the MTGJSON set that holds it.
const Json& unwrap_set(const Json& root, const std::string& file) {
  if (root.contains("object") && root["object"] == "error") {
    throw Error::bad_input(
        file + ": is an error from Scryfall: " + json_text(root.value("details", Json())));
  }
  const Json& inner = root.contains("data") ? root["data"] : root;
  if (inner.is_array() || (inner.contains("cards") && inner["cards"].is_array())) return inner;
  throw Error::bad_input(file + ": not a set: wanted one set from MTGJSON, or a list of cards");
}

LoadedSet read_json_set(const Json& root, const std::string& file, const std::string& booster,
                        SetCards& cards) {
  const Json& set = unwrap_set(root, file);
  const Json& list = set.is_array() ? set : set["cards"];
  for (std::size_t place = 0; place < list.size(); ++place) {
    cards.add(list[place], fmt::format(": card {}", place + 1));
  }
  LoadedSet loaded = cards.finish();
  if (root.contains("has_more") && root["has_more"] == true) {
    loaded.warnings.push_back(file + ": is only one page of a longer list from Scryfall");
  }
  const Json code = set.is_object()           ? set.value("code", Json())
                    : list[0].contains("set") ? list[0]["set"]
                                              : Json();
  if (code.is_string()) loaded.set.code = code.get<std::string>();
  if (set.is_object()) read_booster_sheets(set, file, booster, loaded);
  return loaded;
}

/// A card that is listed twice comes twice as often.
LoadedSet read_plain_set(const CardList& list, SetCards& cards,
                         std::map<std::string, unsigned>& copies) {
  require_no_problems(list);
  for (const ListedCard& card : list.cards) {
    if (card.count == 0U) continue;
    cards.add(card.name, card.line > 0 ? fmt::format(":{}", card.line) : "");
    copies[fold_name(card.name)] += card.count.value_or(1);
  }
  LoadedSet loaded = cards.finish();
  for (const std::string& note : list.notes) loaded.warnings.push_back(list.file + ": " + note);
  return loaded;
}

void add_boosters_by_rarity(CardSet& set, const std::string& file,
                            const std::map<std::string, unsigned>& copies) {
  if (std::ranges::all_of(set.cards, &SetCard::is_basic_land)) {
    throw Error::bad_input(file + ": has only basic lands, which boosters don't hold");
  }
  add_classic_boosters(set);
  for (Sheet& sheet : set.sheets) {
    for (Sheet::Entry& entry : sheet.entries) {
      const auto listed = copies.find(fold_name(set.cards[entry.card].name));
      if (listed != copies.end()) entry.weight *= listed->second;
    }
  }
}

}  // namespace

LoadedSet read_set_file(const std::filesystem::path& path, const CardPool& pool,
                        const std::string& booster) {
  const SourceFile file = read_set_text(path);
  const std::vector<std::string_view> lines = meaningful_lines(file.text);
  SetCards cards(file.name, pool);
  std::map<std::string, unsigned> copies;
  LoadedSet loaded;
  if (!lines.empty() && (lines[0].starts_with('{') || lines[0].starts_with('['))) {
    const bool by_lines = lines.size() > 1 && lines[0].ends_with('}') && lines[1].starts_with('{');
    loaded = read_json_set(by_lines ? read_json_lines(file) : parse_json(file), file.name, booster,
                           cards);
  } else if (has_name_column(lines)) {
    add_table_rows(path, cards);
    loaded = cards.finish();
  } else {
    loaded = read_plain_set(parse_card_list(file, pool.names(), ListUse::Pool), cards, copies);
  }

  if (loaded.set.layouts.empty()) {
    if (!booster.empty()) throw Error::bad_input(file.name + ": has no booster '" + booster + "'");
    add_boosters_by_rarity(loaded.set, file.name, copies);
  }
  std::string& code = loaded.set.code;
  if (code.empty()) code = "CUSTOM";
  std::ranges::transform(code, code.begin(),
                         [](unsigned char sign) { return static_cast<char>(std::toupper(sign)); });
  return loaded;
}

}  // namespace manamill
