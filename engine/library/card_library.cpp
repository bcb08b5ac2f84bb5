#include "engine/library/card_library.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "engine/core/spelling.hpp"
#include "engine/core/text.hpp"

namespace manamill {
namespace {

void keep_text(CardSources& sources, const language::Block& block, bool is_own) {
  if (!is_own) {
    sources.built_in += text_of(block);
    return;
  }
  const std::string_view name = block.file.substr(block.file.rfind('/') + 1);
  auto file = std::ranges::find(sources.own, name, &SourceFile::name);
  if (file == sources.own.end()) file = sources.own.insert(file, {std::string(name), ""});
  file->text += text_of(block);
}

}  // namespace

CardLibrary::CardLibrary(CardSources sources, std::span<const EmbeddedFile> sets) {
  for (const EmbeddedFile& file : sets) add_set_file(file);
  add_file({"built-in.cards", std::move(sources.built_in)}, /*is_own=*/false, /*replaces=*/true);
  for (SourceFile& file : sources.own)
    add_file(std::move(file), /*is_own=*/true, /*replaces=*/false);
  for (std::size_t place = 0; place < entries_.size(); ++place) {
    if (!is_in_use(place)) replaced_.emplace_back(entries_[place].block.name.text);
  }
}

void CardLibrary::add_set_file(const EmbeddedFile& file) {
  const std::size_t slash = file.name.find('/');
  std::vector<Printing>& set = sets_[std::string(file.name.substr(0, slash))];
  const std::string name(file.name.substr(slash + 1));
  if (name.ends_with(".cards")) {
    const std::size_t first = entries_.size();
    add_file({name, std::string(file.text)}, /*is_own=*/false, /*replaces=*/false);
    for (const Entry& entry : std::span(entries_).subspan(first)) {
      if (!entry.block.is_token) set.push_back({std::string(entry.block.name.text), ""});
    }
  } else if (name == "reprints.txt") {
    for (const std::string_view line : split_lines(file.text)) {
      if (line.empty() || line.starts_with('#')) continue;
      const std::size_t space = line.find(' ');
      set.push_back({std::string(line.substr(space + 1)), std::string(line.substr(0, space))});
    }
  }
}

void CardLibrary::add_file(SourceFile file, bool is_own, bool replaces) {
  for (language::Block& block : language::split_into_blocks(files_.emplace_back(std::move(file)))) {
    const auto [known, is_new] =
        (is_own ? own_ : built_in_).emplace(fold_name(block.name.text), entries_.size());
    if (is_new) {
      entries_.push_back({std::move(block), is_own});
    } else if (language::Block& earlier = entries_[known->second].block; replaces) {
      earlier = std::move(block);
    } else {
      language::fail_at(block.file, block.name.number,
                        fmt::format("'{}' is already defined at {}:{}", block.name.text,
                                    earlier.file, earlier.name.number));
    }
  }
}

std::optional<std::size_t> CardLibrary::find(std::string_view name, bool is_token,
                                             bool among_own) const {
  const std::string folded = fold_name(name);
  for (const Index* index : {among_own ? &own_ : &built_in_, &built_in_}) {
    const auto found = index->find(folded);
    if (found != index->end() && entries_[found->second].block.is_token == is_token) {
      return found->second;
    }
  }
  return std::nullopt;
}

bool CardLibrary::is_in_use(std::size_t place) const {
  const language::Block& block = entries_[place].block;
  return own_.empty() || block.is_token || find(block.name.text, false) == place;
}

std::vector<std::string> CardLibrary::names() const {
  std::vector<std::string> all;
  for (std::size_t place = 0; place < entries_.size(); ++place) {
    const language::Block& block = entries_[place].block;
    if (!block.is_token && is_in_use(place)) all.emplace_back(block.name.text);
  }
  return all;
}

std::vector<std::string> CardLibrary::default_names() const {
  std::vector<std::string> all;
  for (const Printing& card : sets_.find(kDefaultSet)->second) all.push_back(card.name);
  for (const auto& [name, place] : own_) {
    if (!entries_[place].block.is_token) all.push_back(name);
  }
  return all;
}

void CardLibrary::require(std::string_view name) const {
  if (!find(name, false)) throw no_such_card(name, find(name, true).has_value(), names());
}

CardTables CardLibrary::compile(std::vector<std::size_t> places, CardTables tables,
                                bool any_subtype) const {
  // A token joins the end of `places` when a card first names it.
  for (std::size_t id = 0; id < places.size(); ++id) {
    const Entry& entry = entries_[places[id]];
    const auto find_token = [&](std::string_view name) -> std::optional<CardId> {
      const std::optional<std::size_t> place = find(name, true, entry.is_own);
      if (!place) return std::nullopt;
      if (std::ranges::count(places, *place) == 0) places.push_back(*place);
      return std::ranges::find(places, *place) - places.begin();
    };
    language::Block block = entry.block;
    // Models know cards by their names, so two in one pool can't share one.
    std::string name(block.name.text);
    while (tables.by_folded_name.contains(fold_name(name))) name += " (token)";
    block.name.text = name;
    define_abilities(tables, block, declare_card(tables, block), {find_token, any_subtype});
    keep_text(tables.sources, entry.block, entry.is_own);
  }
  return tables;
}

void CardLibrary::check_own_cards() const {
  if (own_.empty()) return;
  // A few at a time, since all of them may be more than one pool's tables hold.
  constexpr std::size_t kAtOnce = 1000;
  CardTables start = language::starting_tables();
  CardTables facts = start;
  for (const Entry& entry : entries_) {
    declare_card(facts, entry.block);
    facts.cards.clear();
  }
  start.subtypes = facts.subtypes;
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < entries_.size(); ++place) {
    if (entries_[place].is_own) places.push_back(place);
    if (places.size() < kAtOnce && place + 1 < entries_.size()) continue;
    static_cast<void>(compile(std::exchange(places, {}), start, /*any_subtype=*/false));
  }
}

CardPool CardLibrary::pool(std::span<const std::string> names) const {
  std::set<std::size_t> places;
  for (const std::string& name : names) {
    if (const std::optional<std::size_t> place = find(name, false)) places.insert(*place);
  }
  return CardPool(compile({places.begin(), places.end()}, language::starting_tables(), true));
}

CardPool CardLibrary::whole_pool() const {
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < entries_.size(); ++place) {
    if (is_in_use(place)) places.push_back(place);
  }
  // Where names are shared, cards keep theirs, and after them the user's tokens.
  std::ranges::stable_sort(places, {}, [this](std::size_t place) {
    const Entry& entry = entries_[place];
    return std::pair(entry.block.is_token, entry.block.is_token && !entry.is_own);
  });
  return CardPool(compile(std::move(places), language::starting_tables(), true));
}

CardPool whole_pool_with(std::span<const SourceFile> own) {
  const CardLibrary library({.own = {own.begin(), own.end()}});
  library.check_own_cards();
  return library.whole_pool();
}

const CardPool& built_in_pool() {
  static const CardPool pool = whole_pool_with({});
  return pool;
}

const std::string& first_release_cards() {
  static const std::string text = [] {
    const auto files = embedded_set_files();
    const auto superseded = std::ranges::find(files, "6ed/0.1.0.superseded", &EmbeddedFile::name);
    const CardLibrary library({.built_in = std::string(superseded->text)});
    return library.pool(library.default_names()).tables().sources.built_in;
  }();
  return text;
}

}  // namespace manamill
