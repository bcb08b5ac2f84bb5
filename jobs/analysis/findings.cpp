#include "jobs/analysis/findings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <numeric>

#include "engine/game/describe.hpp"
#include "jobs/output/table.hpp"
#include "search/belief/belief.hpp"
#include "search/greedy/greedy.hpp"
#include "search/mcts/evaluate.hpp"

namespace manamill {
namespace {

/// A draw counts as half a win.
double chance_to_win(float value) {
  return (value + 1.0) / 2;
}

/// The places from 0 up to `count`, the one with the highest `rank` first.
template <class Rank>
std::vector<std::size_t> places_by(std::size_t count, Rank rank) {
  std::vector<std::size_t> places(count);
  std::iota(places.begin(), places.end(), 0);
  std::stable_sort(places.begin(), places.end(),
                   [&](std::size_t left, std::size_t right) { return rank(left) > rank(right); });
  return places;
}

Json searched_options_json(const Game& game, const SearchResult& result) {
  const auto rank = [&](std::size_t index) {
    const SearchResult::Line& line = result.options[index];
    return std::tuple(index == result.best, line.visits, line.value);
  };
  Json options = Json::array();
  for (const std::size_t index : places_by(result.options.size(), rank)) {
    const SearchResult::Line& line = result.options[index];
    const bool tried = line.visits > 0;
    options.push_back({{"text", describe(game, game.decision().options[index])},
                       {"visits", line.visits},
                       {"prior", line.prior},
                       {"value", tried ? Json(line.value) : Json()},
                       {"win_probability", tried ? Json(chance_to_win(line.value)) : Json()}});
  }
  return options;
}

Json archetype_belief_json(const View& view, const DeckLibrary& library) {
  const Belief belief(library, view);
  const std::span<const double> odds = belief.posterior();
  Json decks = Json::array();
  for (const std::size_t place : places_by(odds.size(), [&](std::size_t at) { return odds[at]; })) {
    decks.push_back({{"deck", library.archetypes()[place].name}, {"probability", odds[place]}});
  }
  return decks;
}

Json evaluation_json(const Evaluation& has) {
  return {{"life", has.life},       {"impact", has.impact},       {"threat", has.threat},
          {"synergy", has.synergy}, {"resources", has.resources}, {"potential", has.potential},
          {"total", has.total()}};
}

Json heuristic_json(const View& view, const CardHints& hints) {
  Board board(hints);
  board.look_at(view);
  const Evaluation own = evaluate_player(board, view.me());
  const Evaluation theirs = evaluate_player(board, view.opponent());
  return {{"own", evaluation_json(own)},
          {"opponent", evaluation_json(theirs)},
          {"win_probability", chance_to_win(expected_result(own.total() - theirs.total()))}};
}

std::string searched_options_text(const Json& options) {
  Table table("lrrrr");
  table.add({"option", "visits", "prior", "value", "wins"});
  for (const Json& option : options) {
    const bool tried = !option["value"].is_null();
    table.add({option["text"], with_commas(option["visits"]), as_percent(option["prior"]),
               tried ? fmt::format("{:+.3f}", option["value"].get<double>()) : "-",
               tried ? as_percent(option["win_probability"]) : "-"});
  }
  return table.text();
}

std::string archetype_belief_text(const Json& decks) {
  constexpr std::size_t kMostShown = 5;
  Table table("lr");
  table.add({"opponent's deck", "belief"});
  for (std::size_t place = 0; place < std::min(decks.size(), kMostShown); ++place) {
    if (decks[place]["probability"] < 0.001) break;
    table.add({decks[place]["deck"], as_percent(decks[place]["probability"])});
  }
  return table.text();
}

std::string heuristic_text(const Json& heuristic) {
  Table table("lrrr");
  table.add({"heuristic", "own", "opponent", "lead"});
  for (const auto& [part, value] : heuristic["own"].items()) {
    const double own = value;
    const double theirs = heuristic["opponent"][part];
    table.add({part, fmt::format("{:.2f}", own), fmt::format("{:.2f}", theirs),
               fmt::format("{:+.2f}", own - theirs)});
  }
  return table.text();
}

}  // namespace

Json findings_json(const StudiedPosition& position, const std::string& bot,
                   const SearchResult& result, const DeckLibrary& library) {
  const Game& game = position.game;
  const View view = game.view();
  const auto hints = std::make_shared<const CardHints>(view.pool());
  const auto option_text = [&](std::size_t index) {
    return describe(game, game.decision().options[index]);
  };
  return {{"position", position.origin},
          {"turn", game.turn()},
          {"step", name_of(view.step())},
          {"player", view.me()},
          {"kind", name_of(game.decision().kind)},
          {"bot", bot},
          {"iterations", result.iterations},
          {"win_probability", chance_to_win(result.value)},
          {"best", option_text(result.best)},
          {"greedy", option_text(GreedyBot(hints).choose(view))},
          {"played", position.played ? Json(describe(game, *position.played)) : Json()},
          {"options", searched_options_json(game, result)},
          {"belief", archetype_belief_json(view, library)},
          {"heuristic", heuristic_json(view, *hints)}};
}

std::string findings_text(const Json& findings) {
  const auto word = [&](const char* key) { return findings[key].get<std::string>(); };
  Table summary("ll");
  summary.add({"position", word("position")});
  const int turn = findings["turn"];
  summary.add(
      {"decision",
       fmt::format("{} for {}, {}", word("kind"), findings["player"] == 0 ? 'A' : 'B',
                   turn == 0 ? "before turn 1" : fmt::format("turn {}, {}", turn, word("step")))});
  summary.add({"best", word("best")});
  summary.add({"greedy", word("greedy")});
  if (!findings["played"].is_null()) summary.add({"played", word("played")});
  summary.add({"wins", fmt::format("{} by {}; {} by the heuristic alone",
                                   as_percent(findings["win_probability"]), word("bot"),
                                   as_percent(findings["heuristic"]["win_probability"]))});
  return fmt::format("{}\n{}\n{}\n{}", summary.text(), searched_options_text(findings["options"]),
                     archetype_belief_text(findings["belief"]),
                     heuristic_text(findings["heuristic"]));
}

}  // namespace manamill
