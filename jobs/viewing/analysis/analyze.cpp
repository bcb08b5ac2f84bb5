#include "jobs/viewing/analysis/analyze.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <tuple>

#include "engine/game/describe.hpp"
#include "jobs/run/lineup/bot_loading.hpp"
#include "jobs/viewing/analysis/positions.hpp"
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

/// Why the best option is not the one with the highest value; null if it is.
Json reason_json(const Game& game, const SearchResult& result) {
  const SearchResult::Line& best = result.options[result.best];
  const auto highest = std::ranges::max_element(
      result.options, {},
      [](const SearchResult::Line& line) { return line.visits > 0 ? line.value : -1; });
  if (highest->visits == 0 || highest->value <= best.value) return {};
  const std::string rival =
      describe(game, game.decision().options[highest - result.options.begin()]);
  if (highest->prior < best.prior && highest->visits == best.visits) {
    return fmt::format("'{}' has a higher value, but by too little to outweigh its lower prior",
                       rival);
  }
  return fmt::format("'{}' has a higher value, but over only {} sampled games, and in those it {}",
                     rival, highest->visits,
                     highest->prior < best.prior ? "gained too little to outweigh its lower prior"
                                                 : "did no better");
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

/// All as the deciding player sees it.
Json analysis_json(const StudiedPosition& position, const std::string& bot,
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
          {"why", reason_json(game, result)},
          {"greedy", option_text(GreedyBot(hints).choose(view))},
          {"played", position.played ? Json(describe(game, *position.played)) : Json()},
          {"options", searched_options_json(game, result)},
          {"belief", archetype_belief_json(view, library)},
          {"heuristic", heuristic_json(view, *hints)}};
}

StudiedPosition find_position(const AnalyzeOptions& options, Job& job) {
  std::error_code ignored;
  const bool is_stored =
      options.path.ends_with(".h5") || std::filesystem::is_directory(options.path, ignored);
  if (!is_stored && !options.game && !options.choice && !options.turn) {
    return scenario_position(job.whole_pool(), options.path, options.name, job.seed());
  }
  if (!is_stored) {
    throw Error::bad_input(options.path +
                           ": is no run or shard, which --game, --choice and --turn need");
  }
  if (!options.game || options.choice.has_value() == options.turn.has_value() ||
      !options.name.empty()) {
    throw Error::bad_input(
        "for a stored game give --game N, either --choice N or --turn N, and no --name");
  }
  return stored_position(job.given_cards(), options.path,
                         {*options.game, options.choice.value_or(0), options.turn.value_or(0)});
}

}  // namespace

JobResult run_analyze(const AnalyzeOptions& options, Job& job) {
  require_within(options.limits());
  if (!job.leads()) return {};
  BotSpec spec = parse_bot_spec(options.bot);
  if (spec.kind != BotSpec::Kind::Mcts || !spec.book.empty()) {
    throw Error::bad_input("--bot must be mcts, without a book, not '" + options.bot + "'");
  }
  spec.search.thorough = true;
  const StudiedPosition position = find_position(options, job);
  const View view = position.game.view();
  const BotLoaders load = bot_loaders(view.pool());
  const std::unique_ptr<Search> search = make_search(spec, view.pool(), load);
  const std::string library = spec.belief.empty() ? std::string(kStockLibrary) : spec.belief;
  const DeckLibrary archetypes(view.pool(), library_decks(library, view.pool(), load));

  SearchResult result;
  with_search_threads(job.threads(), [&] { result = search->run(view, job.seed()); });
  return {analysis_json(position, to_string(spec), result, archetypes)};
}

}  // namespace manamill
