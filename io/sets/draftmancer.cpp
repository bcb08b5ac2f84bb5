#include "io/sets/draftmancer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/core/spelling.hpp"
#include "engine/core/text.hpp"
#include "engine/draft/card_names.hpp"
#include "io/json/json_part.hpp"
#include "io/lists/builder.hpp"
#include "io/lists/card_line.hpp"
#include "io/lists/headings.hpp"
#include "io/lists/json_card.hpp"
#include "io/sets/draftmancer_layouts.hpp"
#include "io/sets/set_cards.hpp"

namespace manamill {
namespace {

constexpr std::size_t kMostCubeSections = 1000;
constexpr unsigned kPlainCubePack = 15;

/// A name with perhaps a number in brackets, as in "Rare(1)".
struct CountedName {
  std::string name;
  std::optional<unsigned> count;

  explicit CountedName(std::string_view text) : name(trim(text)) {
    const std::size_t open = name.rfind('(');
    if (open == std::string::npos || !name.ends_with(')')) return;
    count = lists::parse_copies(name.substr(open + 1, name.size() - open - 2));
    if (count) name = std::string(trim(name.substr(0, open)));
  }
};

/// What is within the brackets of a section's heading. A line of JSON may have them too.
std::optional<std::string_view> cube_heading_in(std::string_view line) {
  line = lists::without_cell_marks(line);
  if (line.size() < 3 || !line.starts_with('[') || !line.ends_with(']')) return std::nullopt;
  const std::string_view inside = trim(line.substr(1, line.size() - 2));
  if (inside.empty() || inside.find_first_of("{[\"") == 0) return std::nullopt;
  if (lists::word_of(inside).empty() && inside.find('(') == std::string_view::npos)
    return std::nullopt;
  return inside;
}

bool is_cube_comment(std::string_view line) {
  return lists::without_cell_marks(line).empty() || line.starts_with('#') || line.starts_with("//");
}

std::size_t copies_up_to_heading(std::span<const std::string_view> lines) {
  std::size_t copies = 0;
  for (const std::string_view line : lines) {
    if (cube_heading_in(line)) break;
    if (is_cube_comment(line)) continue;
    copies += lists::parse_copies(line.substr(0, line.find_first_of(" \t"))).value_or(1);
  }
  return copies;
}

/// Draftmancer takes a comma after the last member.
std::string without_trailing_commas(std::string json) {
  bool quoted = false;
  for (std::size_t at = 0; at < json.size(); ++at) {
    if (quoted && json[at] == '\\') {
      ++at;
    } else if (json[at] == '"') {
      quoted = !quoted;
    } else if (!quoted && json[at] == ',') {
      const std::size_t next = json.find_first_not_of(" \t\n", at + 1);
      if (next < json.size() && (json[next] == '}' || json[next] == ']')) json[at] = ' ';
    }
  }
  return json;
}

class DraftmancerReader {
 public:
  DraftmancerReader(const SourceFile& file, const CardPool& pool)
      : file_(&file), pool_(&pool), lines_(split_lines(file.text)), card_lines_(lines_.size()) {}

  LoadedSet read() {
    std::vector<std::size_t> starts;
    for (std::size_t line = 0; line < lines_.size(); ++line) {
      if (cube_heading_in(lines_[line])) starts.push_back(line);
    }
    if (starts.size() > kMostCubeSections) {
      throw refusal(starts.back(), fmt::format("has over {} sections", kMostCubeSections));
    }
    starts.push_back(lines_.size());
    for (std::size_t section = 0; section + 1 < starts.size(); ++section) {
      read_section(starts[section], starts[section + 1]);
    }
    LoadedSet loaded = read_sheets();
    settle_layouts();
    apply_draftmancer_settings(settings_, file_->name, loaded);
    return loaded;
  }

 private:
  [[nodiscard]] Error refusal(std::size_t line, const std::string& cause) const {
    return Error::bad_input(fmt::format("{}:{}: {}", file_->name, line + 1, cause));
  }

  [[nodiscard]] Json json_between(std::size_t start, std::size_t end) const {
    std::string text;
    for (std::size_t line = start + 1; line < end; ++line) {
      if (!lines_[line].starts_with('#')) text += lines_[line];
      text += '\n';
    }
    return parse_json_at({file_->name, without_trailing_commas(text)}, start + 2);
  }

  void read_section(std::size_t start, std::size_t end) {
    const std::string_view heading = *cube_heading_in(lines_[start]);
    const std::string word = fold_name(heading);
    if (word == "settings") {
      const Json settings = json_between(start, end);
      if (!settings.is_object()) throw refusal(start, "the settings must be a JSON object");
      settings_.update(settings);
    } else if (word == "customcards") {
      const Json cards = json_between(start, end);
      if (!cards.is_array()) throw refusal(start, "the custom cards must be a JSON list");
      for (const Json& object : cards) {
        const lists::JsonCard card(object);
        custom_[fold_name(lists::plain_typography(card[lists::Field::Name]))] = card.facts();
      }
    } else if (word == "layouts") {
      read_layout_lines(start, end);
    } else {
      begin_sheet(heading, start);
      std::copy(&lines_[start] + 1, lines_.data() + end, &card_lines_[start] + 1);
    }
  }

  /// "- Name (WEIGHT)", and under it lines of "COUNT Sheet".
  void read_layout_lines(std::size_t start, std::size_t end) {
    std::optional<std::string> layout;
    for (std::size_t line = start + 1; line < end; ++line) {
      const std::string_view text = lines_[line];
      if (is_cube_comment(text)) continue;
      const std::string_view first = text.substr(0, text.find_first_of(" \t"));
      if (text.starts_with('-')) {
        const CountedName named(text.substr(1));
        layout = named.name;
        listed_layouts_[named.name]["weight"] = named.count.value_or(1);
      } else if (const std::optional<unsigned> count = lists::parse_copies(first);
                 count && layout) {
        listed_layouts_[*layout]["slots"][std::string(trim(text.substr(first.size())))] = *count;
      } else {
        throw refusal(line, "wanted '- LAYOUT (WEIGHT)' or 'COUNT SHEET'");
      }
    }
  }

  void begin_sheet(std::string_view heading, std::size_t line) {
    const std::size_t brace = heading.find('{');
    const CountedName named(heading.substr(0, brace));
    if (std::ranges::count(sheets_, named.name, &Sheet::name) > 0) {
      throw refusal(line, fmt::format("the sheet '{}' is given twice", named.name));
    }
    if (brace != std::string_view::npos) {
      warnings_.push_back(fmt::format("{}:{}: the options of the sheet '{}' are passed over",
                                      file_->name, line + 1, named.name));
    }
    if (named.count) counted_sheets_[named.name] = *named.count;
    sheets_.push_back({.name = named.name});
    sheet_starts_.push_back(line + 1);
    card_lines_[line] = "Main";
  }

  /// All sheets are read as one list, in which each card keeps its line.
  [[nodiscard]] CardList listed_cards() const {
    std::string text;
    for (std::string_view line : card_lines_) {
      for (const std::string_view foil : {" +F", " F"}) {
        if (line.ends_with(foil)) line.remove_suffix(foil.size());
      }
      (text += line) += '\n';
    }
    CardList list = parse_card_list({file_->name, text}, pool_->names(), ListUse::Set);
    require_no_problems(list);
    std::erase_if(list.cards, [](const ListedCard& card) { return is_outside_deck(card.board); });
    return list;
  }

  LoadedSet read_sheets() {
    const CardList list = listed_cards();
    SetCards cards(file_->name, *pool_);
    for (const ListedCard& card : list.cards) {
      const auto custom = custom_.find(fold_name(card.name));
      cards.add(card.name, custom == custom_.end() ? card.facts : custom->second,
                fmt::format(":{}", card.line), card.count.value_or(1));
    }
    LoadedSet loaded = cards.finish();
    const CardNames names(loaded.set.names());
    for (const ListedCard& card : list.cards) {
      const std::optional<DraftCard> place = names.find(card.name);
      const auto after = std::ranges::upper_bound(sheet_starts_, card.line) - sheet_starts_.begin();
      if (place && after > 0)
        sheets_[after - 1].entries.push_back({*place, card.count.value_or(1)});
    }
    for (Sheet& sheet : sheets_) std::ranges::stable_sort(sheet.entries, {}, &Sheet::Entry::card);
    loaded.set.sheets = sheets_;
    std::ranges::move(remarks_on(list), std::back_inserter(loaded.warnings));
    std::ranges::move(warnings_, std::back_inserter(loaded.warnings));
    return loaded;
  }

  /// The three ways to give layouts all become the one of the settings.
  void settle_layouts() {
    const int ways = static_cast<int>(settings_.contains("layouts")) +
                     static_cast<int>(!listed_layouts_.is_null()) +
                     static_cast<int>(!counted_sheets_.is_null());
    if (ways > 1) {
      throw Error::bad_input(file_->name + ": gives its layouts in two ways; keep one of them");
    }
    if (ways == 0 && sheets_.size() == 1) counted_sheets_[sheets_[0].name] = kPlainCubePack;
    if (!counted_sheets_.is_null()) listed_layouts_["default"]["slots"] = counted_sheets_;
    if (!listed_layouts_.is_null()) settings_["layouts"] = listed_layouts_;
  }

  const SourceFile* file_;
  const CardPool* pool_;
  std::vector<std::string_view> lines_;
  std::vector<std::string_view> card_lines_;  ///< The same, but empty outside the sheets.
  std::vector<Sheet> sheets_;
  std::vector<std::size_t> sheet_starts_;    ///< The numbers of their headings' lines.
  std::map<std::string, CardFacts> custom_;  ///< By folded name.
  Json settings_ = Json::object();
  Json listed_layouts_;
  Json counted_sheets_;
  std::vector<std::string> warnings_;
};

}  // namespace

bool is_draftmancer_list(std::string_view text) {
  const std::vector<std::string_view> lines = split_lines(text);
  const auto first = std::ranges::find_if_not(lines, is_cube_comment);
  if (first == lines.end() || !cube_heading_in(*first)) return false;
  for (auto line = first; line != lines.end(); ++line) {
    const std::optional<std::string_view> heading = cube_heading_in(*line);
    if (!heading) continue;
    if (lists::is_among(fold_name(*heading), " settings customcards layouts ")) return true;
    // In a deck, "[Creatures (20)]" counts the cards below it.
    const std::optional<unsigned> count = CountedName(*heading).count;
    const bool is_of_deck =
        heading->find(" (") != std::string_view::npos &&
        (lists::board_named(*heading) || count == copies_up_to_heading({line + 1, lines.end()}));
    if (count && !is_of_deck) return true;
  }
  return false;
}

LoadedSet read_draftmancer_list(const SourceFile& file, const CardPool& pool) {
  return DraftmancerReader(file, pool).read();
}

}  // namespace manamill
