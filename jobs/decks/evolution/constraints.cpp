#include "jobs/decks/evolution/constraints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "engine/core/text.hpp"
#include "io/decks/deck_file.hpp"
#include "io/files/text_file.hpp"

namespace manamill::evolution {
namespace {

/// Puts `place` in front of the message of any Error.
template <class Read>
auto read_at(const std::string& place, Read read) {
  try {
    return read();
  } catch (const Error& error) {
    throw Error::bad_input(fmt::format("{}: {}", place, error.what()));
  }
}

constexpr int kMostCopiesOfACard = 1'000'000;

void add_copies(int& total, int copies) {
  total = std::min(total + copies, kMostCopiesOfACard);
}

/// Adds "4 Shock", "4x Shock" or "Shock".
void add_entry(const CardPool& pool, std::string_view entry, CardCounts& counts) {
  entry = trim(entry);
  int copies = 1;
  const std::size_t space = entry.find_first_of(" \t");
  if (space != std::string_view::npos && entry.find_first_of("0123456789") == 0 &&
      !pool.find(entry)) {
    std::string number(entry.substr(0, space));
    if (number.ends_with('x') || number.ends_with('X')) number.pop_back();
    copies = read_at("the count", [&] { return parse_whole(number, {1, kMostCopiesOfACard}); });
    entry = trim(entry.substr(space));
  }
  add_copies(counts[pool.require(entry)], copies);
}

/// A program's export of a collection is bound to have cards of other sets. In a list that someone
/// may have typed, an unknown name is more likely a slip.
CardCounts read_pool(const CardPool& pool, const std::string& path, const Job& job) {
  const std::vector<std::string> names = pool.names();
  CardList list = parse_card_list(read_text(path), names, ListUse::Pool);
  keep_owned_cards(list);
  if (list.format == CardList::Format::Text) {
    object_to_unknown_cards(list, names,
                            std::array{ListBoard::Main, ListBoard::Sideboard, ListBoard::Commander,
                                       ListBoard::Companion, ListBoard::Aside});
  }
  require_no_problems(list);

  CardCounts owned;
  std::set<std::string> unsupported;
  for (const ListedCard& card : list.cards) {
    if (card.known) {
      add_copies(owned[pool.require(card.name)], card.count.value_or(kMaxDeckSize));
    } else {
      unsupported.insert(card.name);
    }
  }
  for (const std::string& remark : remarks_on(list)) job.note(remark);
  if (!unsupported.empty()) {
    job.note(fmt::format("{}: unsupported cards are left out ({}); `deck show` names them", path,
                         unsupported.size()));
  }
  return owned;
}

}  // namespace

Constraints read_constraints(const CardPool& pool, const EvolveOptions& options, const Job& job) {
  Constraints constraints{.size = options.size, .copies = options.copies};
  constraints.colors = read_at("--colors", [&] { return parse_colors(options.colors); });
  if (!options.pool.empty()) constraints.owned = read_pool(pool, options.pool, job);
  for (const std::string& name : options.ban) {
    constraints.banned.insert(read_at("--ban", [&] { return pool.require(name); }));
  }
  for (const std::string& entry : options.require) {
    read_at("--require", [&] { add_entry(pool, entry, constraints.required); });
  }
  return constraints;
}

Json constraints_setting(const CardPool& pool, const Constraints& constraints) {
  std::set<std::string> banned;
  for (const CardId card : constraints.banned) banned.insert(pool.name(card));
  return {{"size", constraints.size},
          {"copies", constraints.copies},
          {"colors", color_letters(constraints.colors)},
          {"pool", constraints.owned ? counts_json(pool, *constraints.owned) : Json()},
          {"ban", banned},
          {"require", counts_json(pool, constraints.required)}};
}

Json counts_json(const CardPool& pool, const CardCounts& counts) {
  std::map<std::string, int> by_name;
  for (const auto& [card, copies] : counts) by_name[pool.name(card)] = copies;
  return by_name;
}

}  // namespace manamill::evolution
