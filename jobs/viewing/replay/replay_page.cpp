#include "jobs/viewing/replay/replay_page.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "io/pages/page.hpp"
#include "jobs/run/figures.hpp"
#include "jobs/viewing/board/wording.hpp"
#include "jobs/viewing/replay/commentary.hpp"
#include "jobs/viewing/replay/game_log.hpp"
#include "jobs/viewing/replay/replay_frames.hpp"

namespace manamill {
namespace {

/// Each takes a search, and some KB of the page.
constexpr std::uint64_t kMostPageDecisions = 2000;
/// So many are shown of a longer game, which mostly repeats itself.
constexpr std::uint64_t kAbridgedDecisions = 1000;

/// How many decisions of each turn a page shows, from the turn's start.
std::uint64_t decisions_a_turn(const StoredGames& stored, std::size_t row) {
  if (stored.games()[row].decisions <= kMostPageDecisions) return kMostPageDecisions;
  std::map<int, std::uint64_t> by_turn;
  static_cast<void>(
      stored.replay(row, [&](const Game& before, Option /*taken*/, const Game& /*after*/) {
        if (before.decision().options.size() > 1) ++by_turn[before.turn()];
      }));
  std::uint64_t allowed = kAbridgedDecisions;
  for (; allowed > 1; --allowed) {
    std::uint64_t shown = 0;
    for (const auto& [turn, decisions] : by_turn) shown += std::min(decisions, allowed);
    if (shown <= kAbridgedDecisions) break;
  }
  return allowed;
}

/// For a game of which only so many decisions are shown.
pages::Html abridgement_notice(std::uint64_t decisions, std::uint64_t a_turn) {
  if (decisions <= kMostPageDecisions) return {};
  return pages::markup(
      "<p class='notice'>This game has {} decisions, so only the first {} of each turn are steps. "
      "The log is whole.</p>\n",
      with_commas(decisions), with_commas(a_turn));
}

double to_thousandths(double value) {
  return std::round(1000 * value) / 1000;
}

/// A search's value, from -1 to 1, as a chance of winning.
double chance_of(float value) {
  return to_thousandths(std::clamp((value + 1.0) / 2, 0.0, 1.0));
}

Json decision_json(const Game& game, const Option& taken, const SearchResult& search) {
  const Decision& decision = game.decision();
  Json options = Json::array();
  for (std::size_t place = 0; place < decision.options.size(); ++place) {
    const SearchResult::Line& line = search.options[place];
    options.push_back({{"text", board::option_words(game, decision.options[place], {})},
                       {"taken", decision.options[place] == taken},
                       {"visits", line.visits},
                       {"prior", to_thousandths(line.prior)},
                       {"chance", line.visits > 0 ? Json(chance_of(line.value)) : Json()}});
  }
  return {{"player", decision.player},
          {"question", board::question_words(game, {})},
          {"chance", chance_of(search.value)},
          {"options", std::move(options)}};
}

Json log_json(const GameLog& log) {
  Json lines = Json::array();
  for (const GameLog::Line& line : log.lines()) {
    lines.push_back({{"text", line.text}, {"heading", line.step.empty()}});
  }
  return lines;
}

}  // namespace

void write_replay_page(const Job& job, const std::filesystem::path& page, const StoredGames& stored,
                       std::size_t row, const std::filesystem::path& run) {
  const StoredGame& record = stored.games()[row];
  std::array commentaries{Commentary(stored, row, 0, run), Commentary(stored, row, 1, run)};
  const Progress progress = job.progress("decisions", record.decisions);
  std::uint64_t decisions = 0;
  GameLog log;
  ReplayFrames positions;
  Json frames = Json::array();
  const auto add_frame = [&](const Game& game, std::size_t logged, Json decision, bool idle) {
    Json& frame = frames.emplace_back(positions.position(game.state()));
    frame.update({{"logged", logged}, {"decision", std::move(decision)}, {"idle", idle}});
  };

  // Each decision gets a frame, and so does each forced step after which something happens.
  Game last = stored.start(row);
  const std::uint64_t a_turn = decisions_a_turn(stored, row);
  std::map<int, std::uint64_t> by_turn;
  static_cast<void>(stored.replay(row, [&](const Game& before, Option taken, const Game& after) {
    const std::size_t logged = log.lines().size();
    log.add(before, taken, after);
    const bool idle = log.lines().size() == logged;
    const bool decides = before.decision().options.size() > 1;
    Commentary& commentary = commentaries[before.decision().player];
    if (decides) {
      progress(++decisions);
      ++by_turn[before.turn()];
    }
    if (by_turn[before.turn()] > a_turn) {
      if (decides) commentary.skip();
    } else if (decides) {
      add_frame(before, logged, decision_json(before, taken, commentary.consider(before, taken)),
                idle);
    } else if (!idle) {
      add_frame(before, logged, nullptr, false);
    }
    last = after;
  }));
  if (!last.over()) log.add_early_ending(last, record.outcome);
  add_frame(last, log.lines().size(), nullptr, false);

  Json seats = Json::array();
  for (Player seat = 0; seat < kPlayers; ++seat) {
    seats.push_back({{"bot", stored.catalog().bots[record.bots[seat]]},
                     {"deck", stored.catalog().decks[record.decks[seat]].name},
                     {"own_search", commentaries[seat].is_own()},
                     {"method", commentaries[seat].method()}});
  }
  const std::string title =
      fmt::format("Game {}: {} against {}", record.index, seats[0]["deck"].get<std::string>(),
                  seats[1]["deck"].get<std::string>());
  const Json data = {{"seats", seats},
                     {"cards", positions.cards()},
                     {"tiles", positions.tiles()},
                     {"log", log_json(log)},
                     {"frames", std::move(frames)}};
  pages::write_page(
      pages::PageKind::Replay, page, title,
      pages::markup("<h1>{}</h1>\n{}{}{}", title, abridgement_notice(record.decisions, a_turn),
                    pages::asset("replay.html"), pages::data_element("game", json_text(data))));
}

}  // namespace manamill
