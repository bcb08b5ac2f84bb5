#include "io/shards/shard.hpp"

#include <fmt/format.h>

namespace manamill {
namespace {

template <class Row>
void append_rows(std::vector<Row>& rows, const std::vector<Row>& more) {
  rows.insert(rows.end(), more.begin(), more.end());
}

}  // namespace

std::string revision_words(int rules_revision) {
  return fmt::format("{} revision of the rules ({}; this Manamill has {})",
                     rules_revision < kRulesRevision ? "an earlier" : "a later", rules_revision,
                     kRulesRevision);
}

void GameRecords::append(const GameRecords& more) {
  append_rows(games, more.games);
  append_rows(choices, more.choices);
  append_rows(histories.seats, more.histories.seats);
  append_rows(histories.cast_turns, more.histories.cast_turns);
}

void GameRecords::clear() {
  games.clear();
  choices.clear();
  histories.seats.clear();
  histories.cast_turns.clear();
}

}  // namespace manamill
