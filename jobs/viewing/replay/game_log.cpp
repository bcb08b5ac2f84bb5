#include "jobs/viewing/replay/game_log.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

#include "engine/game/describe.hpp"

namespace manamill {
namespace {

std::string move_words(Zone from, Zone to) {
  constexpr std::array kPlaces{"", "library", "hand", "battlefield", "graveyard", "stack", "exile"};
  if (from == Zone::Gone) return "is created";
  if (to == Zone::Gone) return "ceases to exist";
  return fmt::format("({} to {})", kPlaces.at(static_cast<std::size_t>(from)),
                     kPlaces.at(static_cast<std::size_t>(to)));
}

std::string life_totals(const State& state) {
  return fmt::format("life: A {}, B {}", state.players[0].life, state.players[1].life);
}

/// The choice itself says as much as this move would.
bool is_casting(Zone from, Zone to) {
  return from == Zone::Hand && to == Zone::Stack;
}

}  // namespace

void GameLog::add(const Game& before, const Option& taken, const Game& after) {
  const State& old = before.state();
  const State& now = after.state();
  if (lines_.empty()) add_hands(old);
  if (taken.verb != Verb::Pass) {
    add_line(old, name_of(old, before.decision().player) + ": " + describe(before, taken));
  }
  // A step's own actions, such as drawing and combat damage, come as the step begins.
  const bool same_turn = now.turn == old.turn;
  if (now.turn == 0) {
    if (taken.verb != Verb::No) add_hands(now);
  } else if (taken.verb != Verb::Play) {
    add_moves(old, now);
  }
  for (Player player = 0; player < kPlayers; ++player) {
    const int from = old.players[player].life;
    const int to = now.players[player].life;
    if (from == to) continue;
    add_line(same_turn ? now : old,
             fmt::format("  {}'s life: {} to {}", name_of(now, player), from, to));
  }

  if (after.over()) {
    std::string ending = after.outcome() == Outcome::Draw ? "A draw" : "Capped";
    if (const auto winner = after.winner()) ending = name_of(now, *winner) + " wins";
    add_ending(after, ending);
  } else if (!same_turn) {
    lines_.push_back({"", fmt::format("Turn {}, {}'s ({})", now.turn, name_of(now, now.active),
                                      life_totals(now))});
  }
}

void GameLog::add_early_ending(const Game& game, Outcome recorded) {
  const char* conceded = recorded == Outcome::FirstSeatWins ? "B concedes" : "A concedes";
  add_ending(game, recorded == Outcome::Ongoing ? "Left unfinished" : conceded);
}

std::string GameLog::text() const {
  std::string text;
  std::string labelled;
  for (const auto& [step, words] : lines_) {
    const bool is_new = step != std::exchange(labelled, step);
    text += step.empty() ? fmt::format("\n{}\n", words)
                         : fmt::format("  {:<20}{}\n", is_new ? step : "", words);
  }
  return text;
}

void GameLog::add_line(const State& when, const std::string& line) {
  lines_.push_back({std::string(when.turn == 0 ? "mulligans" : name_of(when.step)), line});
}

void GameLog::add_hands(const State& state) {
  for (Player player = 0; player < kPlayers; ++player) {
    std::vector<std::string> cards;
    for (const ObjectId id : state.players[player].hand) cards.push_back(name_of(state, id));
    add_line(state, fmt::format("  {}'s hand: {}", name_of(state, player), fmt::join(cards, ", ")));
  }
}

void GameLog::add_moves(const State& before, const State& after) {
  std::map<std::tuple<Player, Zone, Zone>, std::vector<std::string>> moves;
  for (ObjectId id = kFirstCard; id < kNoObject; ++id) {
    const Zone from = before.objects[id].zone;
    const Zone to = after.objects[id].zone;
    if (from == to || is_casting(from, to)) continue;
    const State& known = to == Zone::Gone ? before : after;
    moves[{known.objects[id].owner, from, to}].push_back(name_of(known, id));
  }
  for (const auto& [move, names] : moves) {
    const auto [owner, from, to] = move;
    add_line(after.turn == before.turn ? after : before,
             fmt::format("  {}'s {} {}", name_of(after, owner), fmt::join(names, ", "),
                         move_words(from, to)));
  }
}

void GameLog::add_ending(const Game& game, const std::string& ending) {
  lines_.push_back(
      {"", fmt::format("{} on turn {} ({})", ending, game.turn(), life_totals(game.state()))});
}

}  // namespace manamill
