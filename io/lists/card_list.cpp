#include "io/lists/card_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "io/lists/formats.hpp"

namespace manamill {
namespace {

constexpr std::string_view kListSpace = " \t\r\n";

std::string_view from_first_mark(std::string_view text) {
  return text.substr(std::min(text.size(), text.find_first_not_of(kListSpace)));
}

}  // namespace

SourceFile without_fences(SourceFile file) {
  std::string& text = file.text;
  for (std::size_t at = 0; (at = text.find("```", at)) != std::string::npos; at += 3) {
    if (at > 0 && text[at - 1] != '\n') continue;
    const std::size_t length = std::min(text.find('\n', at), text.size()) - at;
    if (length <= 12) text.replace(at, length, length, ' ');
  }
  return file;
}

bool looks_like_json(std::string_view text) {
  text = from_first_mark(text);
  while (text.starts_with("//") && text.find('\n') != std::string_view::npos) {
    text = from_first_mark(text.substr(text.find('\n')));
  }
  // Forge's "[Main]" also starts with a bracket.
  if (!text.starts_with('[')) return text.starts_with('{');
  return from_first_mark(text.substr(1)).find_first_of("{\"[]/") == 0;
}

CardList parse_card_list(const SourceFile& saved, std::span<const std::string> names, ListUse use) {
  const SourceFile file = without_fences(saved);
  lists::Builder builder(file.name, names, use);
  const std::string_view start = from_first_mark(file.text);
  if (start.starts_with("{\\rtf")) throw builder.refusal(0, "rich text; save it as plain text");

  if (std::ranges::count(file.text, '\n') > std::ptrdiff_t{kMaxListLines}) {
    throw builder.refusal(0, fmt::format("it has over {} lines", kMaxListLines));
  }

  CardList& list = builder.list();
  if (start.starts_with('<')) {
    list.format = CardList::Format::Xml;
    lists::read_xml(file.text, builder);
  } else if (looks_like_json(start)) {
    list.format = CardList::Format::Json;
    lists::read_json(file, builder);
  } else if (!lists::read_table(file.text, builder)) {
    lists::read_lines(file.text, builder);
  }
  builder.settle_printings();
  if (list.cards.empty() && list.problems.empty()) builder.object(0, "it lists no cards");
  return std::move(list);
}

void keep_owned_cards(CardList& list) {
  const auto is_wanted = [](const ListedCard& card) { return card.board == ListBoard::Wanted; };
  if (const std::size_t wanted = std::erase_if(list.cards, is_wanted); wanted > 0) {
    list.notes.push_back(fmt::format("cards to acquire are left out ({})", wanted));
  }
  if (const auto aside = std::ranges::count(list.cards, ListBoard::Aside, &ListedCard::board)) {
    list.notes.push_back(fmt::format("cards of a maybeboard or the like count too ({})", aside));
  }
}

std::vector<std::string> remarks_on(const CardList& list) {
  std::vector<std::string> remarks;
  for (const auto* lines : {&list.notes, &list.warnings}) {
    for (const std::string& line : *lines) remarks.push_back(list.file + ": " + line);
  }
  return remarks;
}

void object_to_unknown_cards(CardList& list, std::span<const std::string> names,
                             std::span<const ListBoard> boards) {
  std::set<std::string_view> seen;
  for (const ListedCard& card : list.cards) {
    if (card.known || std::ranges::count(boards, card.board) == 0) continue;
    if (!seen.insert(card.name).second) continue;
    const std::string hint = seen.size() > kMaxShownProblems ? "" : suggestion(card.name, names);
    list.problems.push_back(
        {card.line, fmt::format("unknown or unsupported card '{}'{}", card.name, hint)});
  }
}

void require_no_problems(const CardList& list) {
  if (list.problems.empty()) return;
  std::vector<ListProblem> problems = list.problems;
  // Line 0 wraps round, which puts the problems of the whole file last.
  std::ranges::stable_sort(problems, {}, [](const ListProblem& each) { return each.line - 1; });

  std::string message = list.file;
  for (std::size_t place = 0; place < std::min(problems.size(), kMaxShownProblems); ++place) {
    const auto& [line, cause] = problems[place];
    if (place == 0) {
      message += line == 0 ? ": " : fmt::format(":{}: ", line);
    } else {
      message += line == 0 ? "; " : fmt::format("; line {}: ", line);
    }
    message += cause;
  }
  if (problems.size() > kMaxShownProblems) {
    message += fmt::format("; and {} more", problems.size() - kMaxShownProblems);
  }
  throw Error::bad_input(message);
}

}  // namespace manamill
