#include "jobs/evolution/constraints.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "engine/core/text.hpp"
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

/// Adds "4 Shock" or "4x Shock"; or "Shock", which stands for `unstated` copies.
void add_entry(const CardPool& pool, std::string_view entry, int unstated, CardCounts& counts) {
  constexpr std::uint64_t kMostCopies = 1'000'000;
  entry = trim(entry);
  int copies = unstated;
  const std::size_t space = entry.find_first_of(" \t");
  if (space != std::string_view::npos && entry.find_first_of("0123456789") == 0 &&
      !pool.find(entry)) {
    std::string number(entry.substr(0, space));
    if (number.ends_with('x') || number.ends_with('X')) number.pop_back();
    copies = read_at("the count", [&] { return parse_whole(number, {1, kMostCopies}); });
    entry = trim(entry.substr(space));
  }
  int& total = counts[pool.require(entry)];
  total = std::min(total + copies, int{kMostCopies});
}

CardCounts read_pool(const CardPool& pool, const SourceFile& file) {
  CardCounts owned;
  int number = 0;
  for (const std::string_view line : split_lines(file.text)) {
    ++number;
    if (line.empty() || line.starts_with('#')) continue;
    read_at(fmt::format("{}:{}", file.name, number),
            [&] { add_entry(pool, line, kMaxDeckSize, owned); });
  }
  return owned;
}

}  // namespace

Constraints read_constraints(const CardPool& pool, const Options& options) {
  Constraints constraints{.size = options.size, .copies = options.copies};
  constraints.colors = read_at("--colors", [&] { return parse_colors(options.colors); });
  if (!options.pool.empty()) constraints.owned = read_pool(pool, read_text(options.pool));
  for (const std::string& name : options.ban) {
    constraints.banned.insert(read_at("--ban", [&] { return pool.require(name); }));
  }
  for (const std::string& entry : options.require) {
    read_at("--require", [&] { add_entry(pool, entry, 1, constraints.required); });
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
