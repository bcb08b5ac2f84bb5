#include "io/seventeenlands/draft_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "engine/core/spelling.hpp"
#include "io/picks/bare_name.hpp"

namespace manamill {
namespace {

constexpr std::array<std::string_view, 2> kDraftPrefixes{"pack_card_", "pool_"};

using DraftColumnPair = std::array<std::optional<std::size_t>, kDraftPrefixes.size()>;

std::map<std::string, DraftColumnPair> draft_columns_by_card(const CsvReader& table) {
  std::map<std::string, DraftColumnPair> by_card;
  for (std::size_t kind = 0; kind < kDraftPrefixes.size(); ++kind) {
    const std::string_view prefix = kDraftPrefixes[kind];
    bool found = false;
    for (std::size_t column = 0; column < table.columns().size(); ++column) {
      const std::string& heading = table.columns()[column];
      if (fold_name(heading.substr(0, prefix.size())) != prefix) continue;
      by_card[heading.substr(prefix.size())][kind] = column;
      found = true;
    }
    if (!found) {
      throw table.refusal(fmt::format("not a 17Lands draft file: it has no '{}' columns", prefix));
    }
  }
  if (by_card.size() > kMostPickCards) {
    throw table.refusal(fmt::format("there are over {} cards", kMostPickCards));
  }
  return by_card;
}

}  // namespace

DraftColumns::DraftColumns(const CsvReader& table, std::vector<std::string>& notes)
    : table_(&table), roles_(table.columns().size()) {
  std::vector<std::string> absent;
  for (const auto& [name, columns] : draft_columns_by_card(table)) {
    const auto card = static_cast<CardPlace>(cards_.size());
    for (std::size_t kind = 0; kind < columns.size(); ++kind) {
      if (columns[kind]) roles_[*columns[kind]] = {card, kind == 0};
      if (!columns[kind]) absent.push_back(std::string(kDraftPrefixes[kind]) + name);
    }
    cards_.push_back(name);
    bare_names_.push_back(bare_name(name));
    places_[name] = card;
  }
  if (absent.empty()) return;
  const std::string cause = fmt::format("absent columns count as zeros: {} in all, such as '{}'",
                                        absent.size(), absent.front());
  notes.emplace_back(table.refusal(cause).what());
}

void DraftColumns::read(std::vector<CardPlace>& pack, std::vector<CardPlace>& pool) const {
  pack.clear();
  pool.clear();
  for (const CsvCell& cell : table_->filled()) {
    const auto [card, in_pack] = roles_[cell.column];
    if (card == kNoCardPlace) continue;
    std::vector<CardPlace>& cards = in_pack ? pack : pool;
    const std::size_t most = in_pack ? kMostPackCards : kMostPoolCards;
    if (cell.text == "1") {
      cards.push_back(card);
    } else {
      cards.insert(cards.end(), table_->count(cell, most), card);
    }
    if (cards.size() > most) {
      throw table_->refusal(
          fmt::format("the {} has over {} cards", in_pack ? "pack" : "pool", most));
    }
  }
  if (!std::ranges::is_sorted(pack)) std::ranges::sort(pack);
  if (!std::ranges::is_sorted(pool)) std::ranges::sort(pool);
}

CardPlace DraftColumns::named_by(const CsvCell& cell) const {
  const std::string& column = table_->columns()[cell.column];
  if (cell.text.empty()) throw table_->refusal(fmt::format("'{}' is empty", column));
  const std::string name = table_->text(cell);
  if (const auto found = places_.find(name); found != places_.end()) return found->second;

  // Case and accents may differ, and an apostrophe guards a name that looks like a formula.
  const std::string bare = bare_name(name);
  if (!bare.empty() && std::ranges::count(bare_names_, bare) == 1) {
    return static_cast<CardPlace>(std::ranges::find(bare_names_, bare) - bare_names_.begin());
  }
  const Error misfit = table_->misfit(cell, "a card that has a column");
  throw Error::bad_input(misfit.what() + suggestion(name, cards_));
}

}  // namespace manamill
