#include <csignal>

#include "io/files/folder.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/cli/play/session.hpp"

namespace manamill {
namespace {

struct PlayOptions {
  std::string deck;
  std::string opponent = "greedy";
  std::string opponent_deck;
  bool second = false;
  std::string out;
};

void declare_play(FlagSet& flags, PlayOptions& options) {
  flags.text("deck", "DECK", options.deck, "yours: a stock deck or a file").required = true;
  flags.text("opponent", "BOT", options.opponent, "random, greedy, mcts or net:FILE");
  flags.text("opponent-deck", "DECK", options.opponent_deck,
             "the bot's (default: the same as yours)");
  flags.toggle("second", options.second, "the bot starts the first game");
  flags.text("out", "DIR", options.out,
             "where the game is saved, or goes on from (default: a new runs/play-N)");
}

/// Making the folder claims it, even against another game that starts at the same moment.
std::string new_play_folder() {
  make_folder("runs");
  for (int number = 1;; ++number) {
    std::string folder = fmt::format("runs/play-{}", number);
    std::error_code failure;
    if (std::filesystem::create_directory(folder, failure)) return folder;
    if (failure && failure != std::errc::file_exists) {
      throw Error::bad_input(fmt::format("{}: {}; choose an --out", folder, failure.message()));
    }
  }
}

std::string result_for_person(const playing::InteractiveGame& played) {
  if (played.outcome() == Outcome::Ongoing) return "unfinished";
  if (!played.game().over()) return "conceded";
  if (const auto winner = played.game().winner()) return winner == played.person() ? "won" : "lost";
  return played.outcome() == Outcome::Draw ? "drawn" : "capped";
}

std::string greeting(const Lineup& lineup, const playing::InteractiveGame& played) {
  const bool starts = played.game().state().starter == played.person();
  const char* beginning = starts ? "You start." : "The opponent starts.";
  return fmt::format("You play {} against {} with {}. {}\nType 'help' for help.\n",
                     lineup.decks()[played.person()].name, lineup.catalog().bots[0],
                     lineup.decks()[other(played.person())].name,
                     played.decisions() > 0 ? "The saved game goes on." : beginning);
}

JobResult play_in_terminal(const PlayOptions& options, Job& given, const SharedFlags& shared) {
  if (find_launch().size > 1) {
    throw Error::bad_input("play needs one terminal: start it without mpirun or srun");
  }
  // A saved game has its own card files; a new folder is made only once all input is checked.
  std::optional<Job> job;
  const auto save_into = [&](const std::string& out) {
    RunOptions saved = given.options();
    saved.out = out;
    job.emplace(given.cluster(), saved, given.listener());
  };
  if (!options.out.empty()) save_into(options.out);
  std::vector decks{options.deck,
                    options.opponent_deck.empty() ? options.deck : options.opponent_deck};
  if (options.second) std::swap(decks.front(), decks.back());
  Job& loading = job ? *job : given;
  const Lineup lineup(loading, decks, {options.opponent});
  if (!job) save_into(new_play_folder());

  Json settings = lineup.settings();
  settings["second"] = options.second;
  catch_stop_signals();
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  job->open_run("play", settings, &lineup.pool());

  playing::InteractiveGame played(lineup, options.second ? 1 : 0, job->seed(), job->shards());
  job->begin_run();
  job->extend_run();
  playing::Console console(shared.json ? stderr : stdout);
  console.say(greeting(lineup, played));
  playing::Session(played, console, loading.library()).run();

  const bool unfinished = played.outcome() == Outcome::Ongoing;
  job->close_run(stopped_if(unfinished));
  return {.json = {{"result", result_for_person(played)},
                   {"outcome", kOutcomes[played.outcome()].name},
                   {"seat", played.person()},
                   {"turns", played.game().turn()},
                   {"run", job->out()},
                   {"game", played.index()}},
          .status = stopped_if(unfinished && job->stopping())};
}

std::string play_text(const Json& game) {
  const std::string result = game["result"];
  const bool is_neutral = result == "unfinished" || result == "drawn" || result == "capped";
  return fmt::format(
      "{0} {1} on turn {2}.\nSaved: manamill replay {3} --game {4}\n"
      "The same command with --out {3} {5}.\n",
      is_neutral ? "The game is" : "You", result, json_text(game["turns"]),
      game["run"].get<std::string>(), json_text(game["game"]),
      result == "unfinished" ? "goes on with it" : "deals the next game");
}

const Registration kPlayCommand({
    .name = "play",
    .summary = "Lets you play a game against a bot, in the terminal",
    .example = "--deck red-aggro --opponent mcts --opponent-deck green-ramp",
    .make = command_of(declare_play, play_in_terminal, play_text),
});

}  // namespace
}  // namespace manamill
