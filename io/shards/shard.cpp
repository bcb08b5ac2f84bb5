#include "io/shards/shard.hpp"

namespace manamill {
namespace {

template <class Enumeration>
std::vector<std::string> names_of_values() {
  std::vector<std::string> names;
  names.reserve(static_cast<std::size_t>(Enumeration::Count));
  for (int value = 0; value < static_cast<int>(Enumeration::Count); ++value) {
    names.emplace_back(name_of(static_cast<Enumeration>(value)));
  }
  return names;
}

template <class Row>
void append_rows(std::vector<Row>& rows, const std::vector<Row>& more) {
  rows.insert(rows.end(), more.begin(), more.end());
}

}  // namespace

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

std::vector<std::string> outcome_names() {
  return {"ongoing", "seat-0-wins", "seat-1-wins", "draw", "capped"};
}

std::vector<std::string> decision_kind_names() {
  return names_of_values<DecisionKind>();
}

std::vector<std::string> verb_names() {
  return names_of_values<Verb>();
}

}  // namespace manamill
