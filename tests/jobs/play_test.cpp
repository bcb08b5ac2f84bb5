#include <thread>

#include "engine/library/card_library.hpp"
#include "io/files/folder.hpp"
#include "jobs/cli/play/menu.hpp"
#include "jobs/cli/play/screen.hpp"
#include "jobs/run/games/stored_games.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string typed_often(const std::string& line, int times) {
  std::string lines;
  for (; times > 0; --times) lines += line + "\n";
  return lines;
}

/// A terminal that a test types into.
class Keyboard {
 public:
  Keyboard() : master_(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)) {
    if (master_ < 0 || grantpt(master_) != 0 || unlockpt(master_) != 0) {
      throw std::runtime_error("cannot open a terminal");
    }
  }
  Keyboard(const Keyboard&) = delete;
  Keyboard& operator=(const Keyboard&) = delete;
  ~Keyboard() { close(master_); }

  [[nodiscard]] std::string device() const { return ptsname(master_); }
  void type(const std::string& keys) const {
    EXPECT_EQ(write(master_, keys.data(), keys.size()), std::ssize(keys));
  }

 private:
  int master_;
};

struct PlayingABot : testing::Test {
  PlayingABot() {
    folder.write("burn.txt", "20 Mountain\n20 Shock\n");
    folder.write("wurms.txt", "40 Scaled Wurm\n");
  }

  /// Starts in the scratch folder.
  [[nodiscard]] Arguments reading(const std::string& input, const Arguments& flags) const {
    return Arguments{"sh", "-c", R"(cd "$1" && shift && exec "$@" <"$0")", input, folder.path()} +
           program_with(Arguments{"play"} + flags);
  }
  [[nodiscard]] Finished play(const std::string& typed, const Arguments& flags) const {
    folder.write("typed", typed);
    Finished finished = run_program(reading("typed", flags));
    EXPECT_EQ(finished.status, 0) << finished.err;
    return finished;
  }
  [[nodiscard]] Json stored(const char* run, const char* game = "0") const {
    EXPECT_EQ(result_of({"replay", folder / run, "--verify"})["mismatches"], 0);
    return result_of({"replay", folder / run, "--game", game});
  }

  ScratchFolder folder;
  Arguments burn{"--deck", "burn.txt", "--opponent-deck", "wurms.txt"};
};

TEST_F(PlayingABot, AScriptedTerminalSessionPlaysAGameToItsEnd) {
  // The second option plays a land, casts a Shock, or aims it at the opponent.
  const Keyboard keyboard;
  keyboard.type("keep\n" + typed_often("1", 200));
  const Finished finished = run_program(reading(keyboard.device(), burn));
  EXPECT_EQ(finished.status, 0) << finished.err;
  for (const char* words :
       {"Shock {R} instant - spell: deal 2 to any target", "1  target the opponent with Shock",
        "The opponent's life: 2 to 0", "The opponent draws a card", "You won on turn",
        "manamill replay runs/play-1 --game 0"}) {
    EXPECT_THAT(finished.out, HasSubstr(words));
  }
  EXPECT_EQ(stored("runs/play-1")["outcome"], "seat-0-wins");
  EXPECT_EQ(shards_at(folder / "runs/play-1").size(), 1);
}

TEST_F(PlayingABot, BadInputAsksAgainAndHiddenCardsStayHidden) {
  const std::string typed = "fly\n2\n-1\n99999999999999999999999\n\nall\nback\ndone\n\xff\x01\n" +
                            std::string(20'000, 'x') + "\nhelp\ncard shok\ncard TERROR\nboard\n" +
                            " KEEP \r\nconcede";
  const Finished finished = play(typed, burn + Arguments{"--json"});
  for (const char* words : {"No option has those words", "No option has that number",
                            "did you mean 'Shock'", "Terror  {1}{B}", "gives the game up"}) {
    EXPECT_THAT(finished.err, HasSubstr(words));
  }
  EXPECT_THAT(finished.err, Not(HasSubstr("Scaled Wurm")));
  EXPECT_EQ(Json::parse(finished.out)["result"], "conceded");
  const Json game = stored("runs/play-1");
  EXPECT_EQ(game["outcome"], "seat-1-wins");
  EXPECT_EQ(game["choices"][0]["text"], "keep the hand");
  EXPECT_THAT(output_of({"replay", folder / "runs/play-1", "--game", "0"}),
              HasSubstr("A concedes"));
}

TEST_F(PlayingABot, AGameThatIsLeftGoesOnAsIfItHadNotBeen) {
  const Arguments flags{"--deck", "red-aggro", "--opponent", "random", "--second", "--out"};
  EXPECT_THAT(play("0\n" + typed_often("1", 400), flags + Arguments{"straight"}).out,
              HasSubstr("deals the next game"));

  const Arguments broken = flags + Arguments{"broken"};
  EXPECT_THAT(play("0\n" + typed_often("1", 9), broken).out, HasSubstr("unfinished"));
  EXPECT_EQ(stored("broken")["outcome"], "ongoing");
  EXPECT_EQ(result_of({"stats", folder / "broken"})["games"], 0);
  output_of({"replay", folder / "broken", "--game", "0", "--html", folder / "left.html"});
  EXPECT_THAT(play(typed_often("1", 400), broken).out, HasSubstr("The saved game goes on"));
  EXPECT_EQ(stored("broken"), stored("straight"));

  EXPECT_THAT(play("concede\n", broken).out, HasSubstr("You start"));
  EXPECT_EQ(stored("broken", "1")["outcome"], "seat-0-wins");
  EXPECT_EQ(stored("broken"), stored("straight"));
}

TEST_F(PlayingABot, NeitherCtrlCNorAKillLosesTheGame) {
  for (const auto& [signal, run] : {std::pair{SIGINT, "stopped"}, std::pair{SIGKILL, "killed"}}) {
    const Keyboard keyboard;
    keyboard.type("keep\nmountain\n");
    Process game(reading(keyboard.device(), burn + Arguments{"--out", run}));
    for (int waits = 0; !is_present(folder / run / "shards/games-000000000000.h5"); ++waits) {
      ASSERT_LT(waits, 6000);
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    game.signal(signal);
    EXPECT_EQ(game.wait().status, signal == SIGINT ? 75 : 128 + SIGKILL);
    EXPECT_EQ(stored(run)["choices"].back()["text"], "play Mountain");
  }
}

TEST_F(PlayingABot, PassesForThePersonButAtTheUsualStops) {
  const auto session = [&](const std::string& typed) {
    return play("keep\nmountain\n" + typed, burn).out;
  };
  const std::string usual = session("\n\n");
  EXPECT_THAT(usual, HasSubstr("Turn 1, yours: second main phase"));
  EXPECT_THAT(usual, HasSubstr("Turn 2, the opponent's: end step"));
  EXPECT_THAT(usual, Not(HasSubstr("upkeep")));
  EXPECT_THAT(session("done\n"), Not(HasSubstr("second main phase")));
  EXPECT_THAT(session("stops\n\n"), HasSubstr("Turn 1, yours: beginning of combat"));

  EXPECT_THAT(session("shock\nback\nshock\nopponent\n"),
              HasSubstr("The opponent's life: 20 to 18"));
  const Json choices = stored("runs/play-4")["choices"];
  const auto is_cast = [](const Json& choice) { return choice["verb"] == "cast"; };
  EXPECT_EQ(std::count_if(choices.begin(), choices.end(), is_cast), 1);
}

TEST_F(PlayingABot, WarnsOfAChoiceThatWillNotBeAsked) {
  folder.write("blaze.txt", "20 Mountain\n20 Blaze\n");
  EXPECT_THAT(play("keep\nmountain\n", {"--deck", "blaze.txt"}).out,
              HasSubstr("cast Blaze {X}{R}; must choose X = 0"));
}

TEST_F(PlayingABot, RefusesBadFlagsAndSeveralRanksBeforeWritingAnything) {
  EXPECT_EQ(run_program(reading("/dev/null", {"--deck", "red-agro"})).status, 2);
  EXPECT_FALSE(is_present(folder / "runs"));
  expect_refusal({"play", "--deck", "red-aggro", "--out", folder / "run"}, "without mpirun", 2);
  EXPECT_FALSE(is_present(folder / "run"));
}

/// The next player to decide hears the same, wherever the cards that they can't see have gone.
void expect_same_news(const Game& before, const Option& taken, const Game& after, Random& random) {
  if (after.over()) return;
  const Player me = after.decision().player;
  EXPECT_EQ(playing::news_text(before, taken, after, me),
            playing::news_text(before, taken, after.view().sample(random), me));
}

TEST(PlayScreen, IsTheSameForGamesThatThePersonCannotTellApart) {
  const CardPool& pool = built_in_pool();
  Random random(7);
  std::vector<CardId> spells;
  for (std::size_t id = 0; id < pool.size(); ++id) {
    if (!pool.is_token(id)) spells.push_back(id);
  }
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Deck deck{.cards = std::vector(20, pool.require("City of Brass"))};
    while (deck.cards.size() < 50) deck.cards.push_back(spells[random.below(spells.size())]);
    Game game(pool, deck, deck, seed, 0, {.every_priority = true, .show_forced = true});
    while (!game.over()) {
      const Game before = game;
      const Decision& decision = before.decision();
      const std::size_t option = random.below(decision.options.size());
      game.choose(option);
      if (decision.options.size() == 1 && before.view().stack().empty()) continue;
      const Game twin = before.view().sample(random);
      ASSERT_EQ(playing::board_text(before.view()), playing::board_text(twin.view()));
      ASSERT_EQ(playing::Menu(before).text(), playing::Menu(twin).text());
      expect_same_news(before, decision.options[option], game, random);
    }
  }
}

}  // namespace
}  // namespace manamill
