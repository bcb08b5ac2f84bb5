#include "jobs/statistics/seat_filter.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

#include "engine/core/spelling.hpp"
#include "search/bots/bot_spec.hpp"

namespace manamill {
namespace {

constexpr std::size_t kMostNamesListed = 20;

bool is_meant(const DeckKey& deck, const std::string& word) {
  return word == deck.name || word == deck.long_name() ||
         std::filesystem::path(word).stem() == deck.name;
}

bool is_meant(const std::string& bot, const std::string& word) {
  try {
    return word == bot || to_string(parse_bot_spec(word)) == bot;
  } catch (const Error&) {
    // Files may name players that no command line can.
    return false;
  }
}

template <class Thing>
bool is_among(const Thing& thing, const std::vector<std::string>& words) {
  return words.empty() ||
         std::ranges::any_of(words, [&](const auto& word) { return is_meant(thing, word); });
}

const std::string& plain_name(const DeckKey& deck) {
  return deck.name;
}

const std::string& plain_name(const std::string& bot) {
  return bot;
}

template <class Thing>
void require_met(const char* flag, const std::vector<std::string>& words,
                 const std::map<Thing, std::uint64_t>& met) {
  std::vector<std::string> names;
  names.reserve(met.size());
  for (const auto& entry : met) names.push_back(plain_name(entry.first));
  for (const std::string& word : words) {
    const auto matches = [&](const auto& entry) { return is_meant(entry.first, word); };
    if (std::ranges::any_of(met, matches)) continue;
    std::string hint = suggestion(word, names);
    if (hint.empty() && !names.empty() && names.size() <= kMostNamesListed) {
      hint = fmt::format("; they have {}", fmt::join(names, ", "));
    }
    throw Error::bad_input(fmt::format("{}: the games have no '{}'{}", flag, word, hint));
  }
}

}  // namespace

bool SeatFilter::passes(const DeckKey& deck) const {
  return is_among(deck, decks);
}

bool SeatFilter::passes(const std::string& bot) const {
  return is_among(bot, bots);
}

void SeatFilter::require_all_met(const GameCounts& totals) const {
  require_met("--decks", decks, totals.decks_met);
  require_met("--bots", bots, totals.bots_met);
}

}  // namespace manamill
