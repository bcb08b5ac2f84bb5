#include <fmt/core.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "cluster/ranks/signals.hpp"
#include "io/files/folder.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/play/session.hpp"

namespace manamill {
namespace {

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

std::string result_for_person(const playing::Duel& duel) {
  if (duel.outcome() == Outcome::Ongoing) return "unfinished";
  if (!duel.game().over()) return "conceded";
  if (const auto winner = duel.game().winner()) return winner == duel.person() ? "won" : "lost";
  return duel.outcome() == Outcome::Draw ? "drawn" : "capped";
}

void report_duel(const Context& context, const playing::Duel& duel) {
  const std::string& out = context.settings().out;
  const std::string result = result_for_person(duel);
  const bool is_neutral = result == "unfinished" || result == "drawn" || result == "capped";
  context.report(
      {{"result", result},
       {"outcome", outcome_names().at(static_cast<std::size_t>(duel.outcome()))},
       {"seat", duel.person()},
       {"turns", duel.game().turn()},
       {"run", out},
       {"game", duel.index()}},
      fmt::format("{0} {1} on turn {2}.\nSaved: manamill replay {3} --game {4}\n"
                  "The same command with --out {3} {5}.\n",
                  is_neutral ? "The game is" : "You", result, duel.game().turn(), out, duel.index(),
                  result == "unfinished" ? "goes on with it" : "deals the next game"));
}

class PlayCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    flags.text("deck", "DECK", deck_, "yours: a stock deck or a file").required = true;
    flags.text("opponent", "BOT", opponent_, "random, greedy, mcts or net:FILE");
    flags.text("opponent-deck", "DECK", opponent_deck_, "the bot's (default: the same as yours)");
    flags.toggle("second", second_, "the bot starts the first game");
    flags.text("out", "DIR", out_,
               "where the game is saved, or goes on from (default: a new runs/play-N)");
  }

  int run(Context& given) override {
    if (given.cluster().size() > 1) {
      throw Error::bad_input("play needs one terminal: start it without mpirun or srun");
    }
    // A saved game has its own card files; a new folder is made only once all input is checked.
    std::optional<Context> context;
    const auto save_into = [&](const std::string& out) {
      SharedSettings settings = given.settings();
      settings.out = out;
      context.emplace(given.cluster(), "play", settings);
    };
    if (!out_.empty()) save_into(out_);
    const Lineup lineup = lineup_in(context ? *context : given);
    if (!context) save_into(new_play_folder());
    const SharedSettings& settings = context->settings();
    Json recorded = lineup.settings();
    recorded["second"] = second_;
    catch_stop_signals();
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    playing::Duel duel(lineup, second_ ? 1 : 0, settings.seed,
                       context->open_run(recorded)->shards());

    playing::Console console(settings.json ? stderr : stdout);
    console.say(greeting(lineup, duel));
    playing::Session(duel, console).run();

    const bool finished = duel.outcome() != Outcome::Ongoing;
    context->close_run(finished ? kExitDone : kExitStopped);
    report_duel(*context, duel);
    return !finished && stop_signalled() ? kExitStopped : kExitDone;
  }

 private:
  [[nodiscard]] Lineup lineup_in(Context& context) const {
    std::vector decks{deck_, opponent_deck_.empty() ? deck_ : opponent_deck_};
    if (second_) std::swap(decks.front(), decks.back());
    return {context, decks, {opponent_}};
  }

  static std::string greeting(const Lineup& lineup, const playing::Duel& duel) {
    const bool starts = duel.game().state().starter == duel.person();
    const char* beginning = starts ? "You start." : "The opponent starts.";
    return fmt::format("You play {} against {} with {}. {}\nType 'help' for help.\n",
                       lineup.decks()[duel.person()].name, lineup.catalog().bots[0],
                       lineup.decks()[other(duel.person())].name,
                       duel.decisions() > 0 ? "The saved game goes on." : beginning);
  }

  std::string deck_;
  std::string opponent_ = "greedy";
  std::string opponent_deck_;
  bool second_ = false;
  std::string out_;
};

const Registration<PlayCommand> kPlayCommand({
    .name = "play",
    .summary = "Lets you play a game against a bot, in the terminal",
    .example = "--deck red-aggro --opponent mcts --opponent-deck green-ramp",
});

}  // namespace
}  // namespace manamill
