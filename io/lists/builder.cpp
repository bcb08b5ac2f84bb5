#include "io/lists/builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "engine/core/spelling.hpp"
#include "engine/core/text.hpp"
#include "io/lists/headings.hpp"

namespace manamill::lists {
namespace {

/// "4", "4x" or "4.0".
std::optional<unsigned> parse_copies(std::string_view text) {
  text = trim(text);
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

}  // namespace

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
                  std::size_t line) {
  require_room(line);
  const std::string plain = plain_typography(text);
  const std::string_view name = name_in(plain);
  ListedCard card{
      .board = tagged_board(std::string_view(plain).substr(name.size())).value_or(board),
      .line = line};
  if (name.empty()) {
    object(line, "a card's name is missing");
    return;
  }
  if (name.size() > kMaxListedNameBytes) {
    object(line, fmt::format("the name {} is over {} bytes long", quoted_excerpt(name),
                             kMaxListedNameBytes));
    return;
  }
  if (count) {
    card.count = parse_copies(plain_typography(*count));
    if (card.count == 0U && list_.format == CardList::Format::Csv) return;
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
    const std::string parted = with_faces_parted(std::string(name));
    card.name = spellings_.emplace(fold_name(parted), parted).first->second;
  }
  list_.cards.push_back(std::move(card));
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
