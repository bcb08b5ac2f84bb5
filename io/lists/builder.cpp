#include "io/lists/builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "engine/core/spelling.hpp"
#include "engine/core/text.hpp"
#include "engine/library/collector_numbers.hpp"
#include "io/lists/headings.hpp"

namespace manamill::lists {
namespace {

/// Where a printing, a foil mark, a tag or a comment may start.
bool starts_extras(std::string_view text, std::size_t at) {
  constexpr std::string_view kAlways = "|([{<^\t";
  if (kAlways.find(text[at]) != std::string_view::npos) return true;
  const std::string_view rest = text.substr(at);
  return rest.starts_with(" *") || rest.starts_with(" #") || rest.starts_with(" ★") ||
         rest.starts_with("+|") || rest == "+";
}

/// MTGO and MWS write "Wear/Tear", and Arena has written "Wear /// Tear".
std::string with_faces_parted(std::string name) {
  if (const std::size_t at = name.find(" /// "); at != std::string::npos)
    return name.erase(at + 1, 1);
  const std::size_t slash = name.find('/');
  if (slash == std::string::npos || slash != name.rfind('/') || name.find(':') < slash) return name;
  const std::string_view whole = name;
  return fmt::format("{} // {}", trim(whole.substr(0, slash)), trim(whole.substr(slash + 1)));
}

/// Arena's "(6ED) 206".
void read_printing(std::string_view extras, CardFacts& facts) {
  const std::size_t close = extras.rfind(") ");
  const std::size_t open = extras.rfind('(', close);
  if (close == std::string_view::npos || open == std::string_view::npos) return;
  const std::string_view rest = trim(extras.substr(close + 1));
  facts.set = extras.substr(open + 1, close - open - 1);
  facts.number = rest.substr(0, rest.find_first_of(" \t"));
}

}  // namespace

std::optional<unsigned> parse_copies(std::string_view text) {
  text = trim(text);
  if (text.find_first_of("xX") == 0) text.remove_prefix(1);
  unsigned number = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, failure] = std::from_chars(text.data(), end, number);
  const std::string_view rest = trim({stop, end});
  // "1.000" may be a thousand, so no more than two zeros pass.
  constexpr std::array<std::string_view, 7> kEndings{"", "x", "X", ".0", ".00", ",0", ",00"};
  if (failure != std::errc{} || number > kMaxListedCopies) return std::nullopt;
  if (std::ranges::count(kEndings, rest) == 0) return std::nullopt;
  return number;
}

std::optional<unsigned> possible_copies(std::string_view text) {
  constexpr std::size_t kLongestCount = 12;
  if (text.size() > kLongestCount) return std::nullopt;
  const std::string plain = plain_typography(text);
  return parse_copies(std::string_view(plain).substr(0, plain.find(' ')));
}

std::string plain_typography(std::string_view text) {
  // The last two are UTF-8 that a spreadsheet has read as Windows-1252.
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 20> kPlainForms{{
      {"’", "'"},      {"‘", "'"},      {"´", "'"},     {"ʼ", "'"},      {"`", "'"},
      {"“", "\""},     {"”", "\""},     {"×", "x"},     {"\u00A0", " "}, {"\u2009", " "},
      {"\u202F", " "}, {"\u3000", " "}, {"\u200B", ""}, {"\u200E", ""},  {"\uFEFF", ""},
      {"\u2010", "-"}, {"\u2011", "-"}, {"–", "-"},     {"â€™", "'"},    {"Ã†", "Æ"},
  }};
  std::string plain;
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text.front());
    std::pair<std::string_view, std::string_view> change(text.substr(0, 1), text.substr(0, 1));
    if (byte >= 0x80 || byte == '`') {
      for (const auto& form : kPlainForms) {
        if (text.starts_with(form.first)) change = form;
      }
    } else if ((byte < ' ' && byte != '\t') || byte == 0x7F) {
      change.second = " ";
    }
    if (change.second != " " || !plain.ends_with(' ')) plain += change.second;
    text.remove_prefix(change.first.size());
  }
  return std::string(trim(plain));
}

std::string quoted_excerpt(std::string_view text) {
  constexpr std::size_t kLongestExcerpt = 60;
  std::size_t length = std::min(text.size(), kLongestExcerpt);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  return fmt::format("'{}{}'", plain_typography(text.substr(0, length)),
                     length < text.size() ? "..." : "");
}

Builder::Builder(std::string file, std::span<const std::string> names, ListUse use)
    : list_{.file = std::move(file)}, names_(names), known_(names), use_(use) {}

std::string_view Builder::name_in(std::string_view text) const {
  if (known_.find(text)) return text;
  // A user's card may have brackets in its name.
  std::string_view name = text;
  for (std::size_t at = std::min(text.size(), kMaxListedNameBytes + 1); at-- > 0;) {
    if (!starts_extras(text, at)) continue;
    name = trim(text.substr(0, at));
    if (known_.find(name)) break;
  }
  return name;
}

bool Builder::knows(std::string_view text) const {
  return known_.find(name_in(text)).has_value();
}

void Builder::add(std::string_view text, std::optional<std::string_view> count, ListBoard board,
                  std::size_t line, CardFacts facts) {
  require_room(line);
  const std::string plain = plain_typography(text);
  // A row that describes a new card has its very name, brackets and all.
  const bool is_exact = use_ == ListUse::Set && !facts.rarity.empty() && !knows(plain);
  const std::string_view name = is_exact ? plain : name_in(plain);
  const std::string_view extras = std::string_view(plain).substr(name.size());
  if (facts.number.empty()) read_printing(extras, facts);
  ListedCard card{
      .board = tagged_board(extras).value_or(board), .line = line, .facts = std::move(facts)};
  if (name.empty()) {
    object(line,
           "a card's name is missing" + (plain.empty() ? "" : " before " + quoted_excerpt(plain)));
    return;
  }
  if (name.size() > kMaxListedNameBytes) {
    object(line, fmt::format("the name {} is over {} bytes long", quoted_excerpt(name),
                             kMaxListedNameBytes));
    return;
  }
  if (count) {
    card.count = parse_copies(plain_typography(*count));
    list_.has_counts = true;
    if (card.count == 0U && (list_.format == CardList::Format::Csv || use_ == ListUse::Set)) return;
    if (card.count.value_or(0) == 0) {
      object(line, fmt::format("the count of '{}' must be a whole number from 1 to {}, not {}",
                               name, kMaxListedCopies, quoted_excerpt(*count)));
      return;
    }
  }
  if (const std::optional<DraftCard> place = known_.find(name)) {
    card.name = names_[*place];
    card.known = true;
  } else {
    const std::string parted = is_exact ? plain : with_faces_parted(std::string(name));
    card.name = spellings_.emplace(fold_name(parted), parted).first->second;
  }
  list_.cards.push_back(std::move(card));
}

void Builder::settle_printings() {
  std::vector<std::pair<ListedCard*, DraftCard>> renamed;
  std::size_t numbered = 0;
  std::size_t foreign = 0;
  for (ListedCard& card : list_.cards) {
    if (card.facts.number.empty() || (use_ == ListUse::Set && !card.facts.rarity.empty())) continue;
    const auto name = card_numbered(card.facts.set, std::exchange(card.facts.number, ""));
    const std::optional<DraftCard> place = name ? known_.find(*name) : std::nullopt;
    if (!place) continue;
    ++numbered;
    foreign += card.known ? 0 : 1;
    if (card.name != names_[*place]) renamed.emplace_back(&card, *place);
  }
  // A foreign name may be another card's in English. In an English list the number is the slip.
  const bool is_foreign = 2 * foreign > numbered;
  if (!is_foreign) std::erase_if(renamed, [](const auto& each) { return each.first->known; });
  if (renamed.empty()) return;
  const auto& [first, first_place] = renamed.front();
  (is_foreign ? list_.notes : list_.warnings)
      .push_back(fmt::format("cards are told by set and collector number ({}), such as {} as '{}'",
                             renamed.size(), quoted_excerpt(first->name), names_[first_place]));
  for (const auto& [card, place] : renamed) {
    card->name = names_[place];
    card->known = true;
  }
}

void Builder::doubt_counts(std::string_view heading, std::size_t line) {
  if (!doubted_.emplace(heading).second) return;
  const std::string place =
      fmt::format("the {} {}", list_.format == CardList::Format::Csv ? "column" : "key",
                  quoted_excerpt(heading));
  if (use_ == ListUse::Set) {
    warn(place + " is passed over; if it holds counts, call it Count");
  } else {
    object(line, place + " may hold counts: call it Count, or remove it");
  }
}

void Builder::warn(std::string warning) {
  std::vector<std::string>& warnings = list_.warnings;
  if (warnings.size() >= kMaxShownProblems || std::ranges::count(warnings, warning) > 0) return;
  warnings.push_back(std::move(warning));
}

void Builder::object(std::size_t line, std::string cause) {
  require_room(line);
  list_.problems.push_back({line, std::move(cause)});
}

Error Builder::refusal(std::size_t line, const std::string& cause) const {
  return Error::bad_input(line == 0 ? fmt::format("{}: {}", list_.file, cause)
                                    : fmt::format("{}:{}: {}", list_.file, line, cause));
}

void Builder::require_room(std::size_t line) const {
  if (list_.cards.size() + list_.problems.size() < kMaxListEntries) return;
  throw refusal(line, fmt::format("it has over {} entries", kMaxListEntries));
}

}  // namespace manamill::lists
