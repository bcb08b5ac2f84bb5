#include "jobs/cli/play/session.hpp"

#include <utility>

#include "cluster/ranks/signals.hpp"
#include "engine/core/abandonment.hpp"
#include "engine/core/spelling.hpp"
#include "engine/core/text.hpp"
#include "jobs/cli/play/screen.hpp"
#include "jobs/cli/play/stops.hpp"

namespace manamill::playing {
namespace {

constexpr std::string_view kPlayHelp =
    R"(Answer with an option's number, or with words from it, such as "shock".
  Enter       passes priority
  y, n        answer a question of yes or no
  all, none   all your other creatures attack; none of them attacks or blocks
  done        passes for the rest of this turn, or until the opponent plays
  back        takes back the spell or ability that you are announcing
  card NAME   shows any card
  board       shows the board and the options again
  stops       switches between the usual stops and a stop at every priority
  concede     gives the game up
  quit        saves the game, to go on with later
Lands are tapped for you. You are asked only when you have a choice.
)";

/// Where a run of questions is about one thing, the board comes only before the first.
bool needs_board(const Game& game, DecisionKind previous) {
  const DecisionKind kind = game.decision().kind;
  if (game.state().task == Task::Announce) return false;
  return kind != previous || kind == DecisionKind::Priority || kind == DecisionKind::Mulligan;
}

}  // namespace

void Session::run() {
  while (played_->outcome() == Outcome::Ongoing && !left_) {
    const Decision& decision = played_->game().decision();
    if (decision.options.size() == 1) {
      choose(0);
    } else if (stop_signalled()) {
      left_ = true;
    } else if (decision.player != played_->person()) {
      try {
        choose(played_->ask_bot());
      } catch (const Abandoned&) {
        left_ = true;
      }
    } else if (const std::optional<std::size_t> option = standing_answer()) {
      choose(*option);
    } else {
      consult();
    }
  }
  played_->save();
  if (played_->game().over())
    console_->say(board_text({played_->game().state(), played_->person()}));
}

std::optional<std::size_t> Session::standing_answer() {
  const Game& game = played_->game();
  if (answer_for_rest_) return game.find({*answer_for_rest_});
  if (game.decision().kind != DecisionKind::Priority) return std::nullopt;
  const View view = game.view();
  if (faces_a_play(view)) turn_passed_ = -1;
  const bool stops = turn_passed_ != game.turn() && (stops_everywhere_ || is_usual_stop(view));
  return stops ? std::nullopt : game.find({Verb::Pass});
}

void Session::consult() {
  const Game& game = played_->game();
  if (needs_board(game, std::exchange(asked_, game.decision().kind))) {
    const std::string board = board_text(game.view());
    if (board != std::exchange(shown_board_, board)) console_->say(board);
  }
  const Menu menu(game);
  console_->say(menu.text());
  for (;;) {
    // Saving whenever the person thinks leaves nothing to lose to a closed terminal.
    const std::optional<std::string> typed = console_->ask([this] { played_->save(); });
    const std::string line = typed ? fold_name(trim(*typed)) : "quit";
    try {
      if (!inform(line, menu)) return obey(line, menu);
    } catch (const Error& error) {
      if (error.cause() != Error::Cause::BadInput) throw;
      console_->say(std::string(error.what()) + "\n");
    }
  }
}

bool Session::inform(const std::string& line, const Menu& menu) {
  const View view = played_->game().view();
  if (line == "help" || line == "h" || line == "?") {
    console_->say(kPlayHelp);
  } else if (line == "board" || line == "b") {
    console_->say(board_text(view) + menu.text());
  } else if (line == "card" || line.starts_with("card ")) {
    const std::string_view name = trim(std::string_view(line).substr(4));
    if (name.empty()) throw Error::bad_input("Give its name, as in 'card Shock'.");
    const std::string wanted(name);
    const CardPool others = library_->pool({&wanted, 1});
    const CardPool& pool = view.pool().find(name) ? view.pool() : others;
    if (!pool.find(name)) library_->require(name);
    console_->say(card_text(pool.text(*pool.find(name))));
  } else if (line == "stops") {
    stops_everywhere_ = !stops_everywhere_;
    console_->say(stops_everywhere_ ? "Stopping at every priority.\n"
                                    : "Back to the usual stops.\n");
  } else {
    return false;
  }
  return true;
}

void Session::obey(const std::string& line, const Menu& menu) {
  if (line == "quit" || line == "q" || line == "exit") {
    left_ = true;
  } else if (line == "concede") {
    played_->concede();
  } else if (line == "back") {
    if (!played_->take_back()) throw Error::bad_input("You are not announcing anything.");
  } else if (line == "all" || line == "none") {
    answer_for_all(line == "all");
  } else if (line == "done") {
    const std::size_t pass = menu.option_for("");
    turn_passed_ = played_->game().turn();
    choose(pass);
  } else {
    choose(menu.option_for(line));
  }
}

void Session::answer_for_all(bool attack) {
  const DecisionKind kind = played_->game().decision().kind;
  if (kind != DecisionKind::Attack && (attack || kind != DecisionKind::Block)) {
    throw Error::bad_input(attack ? "'all' is for attacks." : "'none' is for attacks and blocks.");
  }
  answer_for_rest_ = attack ? Verb::Yes : Verb::No;
}

void Session::choose(std::size_t option) {
  const Game before = played_->game();
  const Decision& decision = before.decision();
  played_->choose(option);
  const Game& after = played_->game();
  console_->say(news_text(before, decision.options[option], after, played_->person()));
  if (after.decision().kind == decision.kind) return;
  answer_for_rest_.reset();
  asked_ = DecisionKind::Count;
}

}  // namespace manamill::playing
