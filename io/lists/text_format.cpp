#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/core/spelling.hpp"
#include "engine/core/text.hpp"
#include "io/lists/blank_lines.hpp"
#include "io/lists/card_line.hpp"
#include "io/lists/formats.hpp"
#include "io/lists/headings.hpp"

namespace manamill::lists {
namespace {

constexpr std::size_t kMostTitleLines = 5;

/// Of lines such as "NAME : Burn" and XMage's "LAYOUT MAIN:...".
constexpr std::array<std::string_view, 4> kTitleKeys{"name", "deck", "deckname", "title"};
constexpr std::array<std::string_view, 14> kRemarkKeys{
    "author", "creator", "player", "format",     "date",       "source",          "description",
    "notes",  "total",   "sep",    "totalcards", "layoutmain", "layoutsideboard", "https"};
/// Sections of Arena and Forge that hold no cards.
constexpr std::string_view kRemarkSections =
    " about metadata quest duel acercade àpropos über info informazioni sobre ";

template <class Words>
bool is_one_of(const std::string& word, const Words& words) {
  return std::ranges::count(words, word) > 0;
}

/// "Burn (8)" or "Removal:".
bool is_labelled(std::string_view line) {
  const std::size_t open = line.rfind('(');
  const bool sized = open < line.size() && line.ends_with(')') && open + 2 < line.size() &&
                     line.find_first_not_of("0123456789", open + 1) == line.size() - 1;
  return sized || line.ends_with(':');
}

/// Wagic hides its other boards in comments, as "#SB:Shock (6ED) *4".
std::string_view without_wagic_mark(std::string_view line) {
  for (const std::string_view mark : {"#SB:", "#CMD:"}) {
    if (line.starts_with(mark) && line.size() > mark.size()) return line.substr(1);
  }
  return line;
}

/// "4 Shock; 20 Mountain" is two.
std::vector<std::string_view> entries_of(std::string_view line) {
  std::vector<std::string_view> entries;
  std::size_t start = 0;
  for (std::size_t at = line.find(';'); at < line.size(); at = line.find(';', at + 1)) {
    const std::string_view next = trim(line.substr(at + 1));
    const std::size_t length = next.find_first_not_of("0123456789xX");
    if (next.find_first_of("0123456789") != 0 || length >= next.size() || next[length] != ' ')
      continue;
    entries.push_back(trim(line.substr(start, at - start)));
    start = at + 1;
  }
  entries.push_back(trim(line.substr(start)));
  return entries;
}

class LineReader {
 public:
  explicit LineReader(Builder& builder) : builder_(builder), list_(builder.list()) {}

  void read(std::string_view raw) {
    ++number_;
    if (raw.size() > kMaxListLineBytes && !raw.starts_with("LAYOUT")) {
      throw builder_.refusal(number_,
                             fmt::format("the line is over {} bytes long", kMaxListLineBytes));
    }
    const std::string plain = plain_typography(raw.substr(0, kMaxListLineBytes));
    const std::string_view line = without_wagic_mark(without_cell_marks(plain));
    if (line.empty()) {
      take_blank();
    } else if (line.starts_with('>')) {
      take_description(trim(line.substr(1)));
    } else if (!take_heading(line) && !take_remark(line)) {
      for (const std::string_view entry : entries_of(line)) take_card(entry);
    }
  }

  void finish() {
    builder_.settle_printings();
    if (builder_.use() == ListUse::Deck) {
      settle_first_lines();
      settle_blank_lines(gaps_, builder_);
    } else {
      drop_title_of_pool();
    }
  }

 private:
  void take_blank() {
    if (in_remarks_ == Remarks::UntilBlank) in_remarks_ = Remarks::No;
    if (just_headed_) return;
    if (board_ == ListBoard::Commander || board_ == ListBoard::Companion) {
      enter(ListBoard::Main);
    } else {
      after_blank_ = true;
    }
  }

  /// Magarena's. A card quoted from a letter looks the same.
  void take_description(std::string_view text) {
    if (!split_card_line(text, builder_).count) return;
    builder_.warn(fmt::format("line {} starts with '>', and is taken as a remark", number_));
  }

  /// Old Forge has a title and a comment above "[general]", and a word for the format below.
  void enter_general_section() {
    if (list_.cards.size() == openers_.size()) drop_title_lines(openers_.size());
    openers_.clear();
    in_remarks_ = Remarks::UntilHeading;
  }

  /// Whether it is all that is left of the heading of a table with one column.
  [[nodiscard]] bool is_column_heading(const std::string& word) const {
    return list_.cards.empty() && is_among(word, " name names cardname card cards ");
  }

  void enter(ListBoard board) {
    board_ = board;
    in_remarks_ = Remarks::No;
    just_headed_ = true;
    after_blank_ = false;
    has_categories_ = false;
  }

  /// "Creatures" right under "Sideboard" is a part of it. Elsewhere it is a part of the main deck.
  void enter_category() {
    const bool nested = (just_headed_ || has_categories_) && board_ != ListBoard::Commander;
    enter(nested ? board_ : ListBoard::Main);
    has_categories_ = true;
  }

  bool take_heading(std::string_view line) {
    const bool bracketed = line.starts_with('[') && line.find(']') == line.size() - 1;
    const CardLine card = split_card_line(line, builder_);
    if (!bracketed && builder_.knows(card.text)) return false;

    const std::string word = letters_of(line);
    const bool is_comment = line.starts_with('#') || line.starts_with("//");
    if (const auto board = bracketed ? forge_board_named(line) : board_named(line)) {
      enter(*board);
      list_.marked_cube |= line.starts_with('#') && is_among(word, " mainboard maybeboard ");
    } else if (is_board_of_cube(line)) {
      enter_board_of_cube(line);
    } else if (bracketed && word == "general") {
      enter_general_section();
    } else if (!is_comment && is_among(word_of(line), kRemarkSections)) {
      in_remarks_ = bracketed ? Remarks::UntilHeading : Remarks::UntilBlank;
    } else if (is_card_category(line)) {
      enter_category();
    } else if (!is_comment && !card.count && (bracketed || is_labelled(line))) {
      enter_unknown_section(line);
    } else {
      return !card.count && is_column_heading(word);
    }
    return true;
  }

  /// CubeCobra heads each board with a comment of one word.
  [[nodiscard]] bool is_board_of_cube(std::string_view line) const {
    return builder_.use() == ListUse::Set && list_.marked_cube && line.size() > 2 &&
           line == "# " + letters_of(line);
  }

  void enter_board_of_cube(std::string_view line) {
    if (line == "# basics") return enter(ListBoard::Aside);
    builder_.warn(fmt::format("line {}, {}, is taken as a comment, not as a board", number_,
                              quoted_excerpt(line)));
  }

  void enter_unknown_section(std::string_view line) {
    enter_category();
    if (board_ != ListBoard::Main) return;
    std::string words = fmt::format("line {}, {}, is taken as a heading within the main deck",
                                    number_, quoted_excerpt(line));
    // People label categories with a colon or a size. Brackets are more often a program's board.
    if (line.starts_with('[')) {
      builder_.warn(std::move(words));
    } else if (list_.notes.size() < kMaxShownProblems) {
      list_.notes.push_back(std::move(words));
    }
  }

  /// Comments, rules such as "-----", and facts about the deck.
  bool take_remark(std::string_view line) {
    const std::size_t start = line.find_first_not_of("#/-=*_~ ");
    if (start == std::string_view::npos) return true;
    const bool is_comment = line.starts_with('#') || line.starts_with("//");
    if (!is_comment && builder_.knows(split_card_line(line, builder_).text)) return false;

    line.remove_prefix(start);
    const bool in_remarks = in_remarks_ != Remarks::No && line.find_first_of("0123456789") != 0;
    const std::size_t mark = line.find_first_of(in_remarks ? ":= " : ":=");
    const bool keyed = mark < line.size() && line.find_first_of("0123456789") > mark;
    const std::string key = keyed ? letters_of(line.substr(0, mark)) : "";
    if (is_one_of(key, kTitleKeys)) {
      if (list_.title.empty()) list_.title = trim(line.substr(mark + 1));
      return true;
    }
    return is_comment || in_remarks || is_one_of(key, kRemarkKeys);
  }

  void take_card(std::string_view entry) {
    const CardLine card = split_card_line(entry, builder_);
    const std::size_t place = list_.cards.size();
    const bool is_year = card.count && card.count->size() == 4 && !builder_.knows(card.text);
    if (place == openers_.size() && (!card.count || is_year) && !card.board && !just_headed_) {
      openers_.emplace_back(entry);
    }
    if (!card.count && has_unmarked_number(card.text)) {
      builder_.object(number_, fmt::format("the number in {} may be a count or a printing: put a "
                                           "count in front",
                                           quoted_excerpt(entry)));
    } else {
      builder_.add(card.text, card.count, card.board.value_or(board_), number_);
    }
    openers_.resize(std::min(openers_.size(), list_.cards.size()));
    if (after_blank_ && place > 0 && place < list_.cards.size() && board_ == ListBoard::Main) {
      gaps_.push_back(place);
    }
    after_blank_ = just_headed_ = false;
  }

  /// Whether lines without counts open a list in which all other lines have them.
  [[nodiscard]] bool has_odd_opening() const {
    const auto rest = std::span(list_.cards).subspan(openers_.size());
    return !openers_.empty() && openers_.size() <= kMostTitleLines && !rest.empty() &&
           std::ranges::all_of(rest, [](const ListedCard& card) { return card.count.has_value(); });
  }

  void settle_first_lines() {
    if (!has_odd_opening()) return;
    const auto opening = std::span(list_.cards).first(openers_.size());
    const auto is_card = [](const ListedCard& card) {
      return card.known || card.board != ListBoard::Main;
    };
    const auto titles = std::ranges::find_if(opening, is_card) - opening.begin();
    if (titles == 0 && opening.size() == 1 && opening[0].board == ListBoard::Main &&
        list_.title.empty()) {
      builder_.object(opening[0].line, fmt::format("'{}' may be a title or a card: put # or a "
                                                   "count in front",
                                                   opening[0].name));
    }
    drop_title_lines(titles);
  }

  /// A bare name is usual in a pool, so one that is nearly a card's is no title.
  void drop_title_of_pool() {
    if (!has_odd_opening() || openers_.size() > 1) return;
    const ListedCard& first = list_.cards.front();
    if (first.known || first.board != ListBoard::Main) return;
    if (suggestion(first.name, builder_.names()).empty()) drop_title_lines(1);
  }

  void drop_title_lines(std::size_t count) {
    for (std::size_t place = 0; place < count; ++place) {
      list_.notes.push_back(fmt::format("line {}, {}, is taken as a title", list_.cards[place].line,
                                        quoted_excerpt(openers_[place])));
    }
    if (count > 0 && list_.title.empty()) list_.title = openers_.front();
    list_.cards.erase(list_.cards.begin(),
                      list_.cards.begin() + static_cast<std::ptrdiff_t>(count));
    std::erase_if(gaps_, [&](std::size_t gap) { return gap <= count; });
    for (std::size_t& gap : gaps_) gap -= count;
  }

  enum class Remarks : std::uint8_t { No, UntilBlank, UntilHeading };

  Builder& builder_;
  CardList& list_;
  std::size_t number_ = 0;
  ListBoard board_ = ListBoard::Main;
  Remarks in_remarks_ = Remarks::No;
  bool just_headed_ = false;  ///< No card has come since the latest heading.
  bool has_categories_ = false;
  bool after_blank_ = false;
  std::vector<std::string> openers_;  ///< The lines of the first cards, while they have no counts.
  std::vector<std::size_t> gaps_;
};

}  // namespace

void read_lines(std::string_view text, Builder& builder) {
  LineReader reader(builder);
  for (const std::string_view line : split_lines(text)) reader.read(line);
  reader.finish();
}

}  // namespace manamill::lists
