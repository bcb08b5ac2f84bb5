#include "io/seventeenlands/drafter_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "engine/core/spelling.hpp"

namespace manamill {
namespace {

std::optional<double> number_up_to(std::string_view text, double most) {
  double number = 0;
  const auto [stop, failure] = std::from_chars(text.begin(), text.end(), number);
  if (failure == std::errc{} && stop == text.end() && number >= 0 && number <= most) return number;
  return std::nullopt;
}

std::optional<double> parse_win_rate(std::string text) {
  std::ranges::replace(text, ',', '.');
  if (!text.ends_with('%')) return number_up_to(text, 1);
  const std::optional<double> percent = number_up_to(text.erase(text.size() - 1), 100);
  return percent ? std::optional(*percent / 100) : std::nullopt;
}

/// A count is whole, so a mark before its last three digits parts the thousands.
std::optional<double> parse_game_count(std::string text) {
  if (text.size() > 4 && text.find_last_of(",. '") == text.size() - 4) {
    text.erase(text.size() - 4, 1);
  }
  std::ranges::replace(text, ',', '.');
  return number_up_to(text, INT32_MAX);
}

/// Some years add the tier, as in "Gold-3".
std::optional<double> parse_arena_rank(std::string text) {
  text = text.substr(0, text.find_first_of("- "));
  const auto* const found = std::ranges::find(kArenaRanks, text);
  if (found == kArenaRanks.end()) return std::nullopt;
  return found - kArenaRanks.begin();
}

}  // namespace

DrafterColumns::DrafterColumns(const CsvReader& table, const DrafterFilter& filter,
                               std::vector<std::string>& notes)
    : table_(&table) {
  const auto find = [&](const char* name, const char* old_name, bool needed) -> Column {
    if (const auto place = table.find(name)) return {place, needed};
    const auto place = table.find(old_name);
    if (!needed) return {place};
    if (!place) throw table.refusal(fmt::format("cannot filter: there is no column '{}'", name));
    notes.emplace_back(
        table.refusal(fmt::format("there is no '{}', so the filter reads '{}'", name, old_name))
            .what());
    return {place, true};
  };
  win_rate_ =
      find("user_game_win_rate_bucket", "user_match_win_rate_bucket", filter.win_rate.has_value());
  games_ = find("user_n_games_bucket", "user_n_matches_bucket", filter.games.has_value());
  rank_ = find("rank", "user_rank", filter.rank.has_value());
}

Drafter DrafterColumns::read() {
  return {static_cast<float>(value(win_rate_, parse_win_rate, "a fraction from 0 to 1")),
          static_cast<std::int32_t>(value(games_, parse_game_count, "a count")),
          static_cast<std::int8_t>(value(rank_, parse_arena_rank, "a rank from bronze to mythic"))};
}

double DrafterColumns::value(const Column& column, Parse parse, const char* wanted) {
  if (!column.place) return -1;
  const CsvCell cell = table_->cell(*column.place);
  const std::string text = fold_name(cell.text);
  if (const std::optional<double> number = parse(text)) return *number;
  if (is_missing_value(text)) return -1;
  if (column.needed) throw table_->misfit(cell, wanted);
  if (misfits_++ == 0) first_misfit_ = table_->misfit(cell, wanted).what();
  return -1;
}

std::optional<std::string> DrafterColumns::note() const {
  if (misfits_ == 0) return std::nullopt;
  return fmt::format("{}; such values count as unknown: {}", first_misfit_, misfits_);
}

}  // namespace manamill
