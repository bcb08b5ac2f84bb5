#include "tests/learner/plays.hpp"

#include <gmock/gmock.h>

#include "tests/learner/positions.hpp"

namespace manamill::learning {
namespace {

using testing::Contains;
using testing::IsSupersetOf;
using testing::Not;

/// The words of the last of these plays, once the others have been made.
Lines words_of(const Side& a, const Side& b, Lines plays) {
  Game game = scene(a, b);
  const std::string last = plays.back();
  plays.pop_back();
  make_plays(game, plays);
  const std::size_t option = wait_for(game, last);
  Observer observer(*test_vocabulary());
  const Observation& seen = observer.observe(game.view());
  Lines words;
  for (const Observation::Term& term : seen.bag(seen.tokens() + option)) {
    words.push_back(test_vocabulary()->names()[term.word]);
  }
  return words;
}

TEST(PlayWords, TellTheMostThatRemovalCouldTake) {
  const Side a{.board = {"Mountain"}, .hand = {"Shock"}};
  EXPECT_THAT(
      words_of(a, {.board = {"Llanowar Elves", "Wind Drake", "Air Elemental"}}, {"cast Shock"}),
      IsSupersetOf({"fact:kills", "number:gain=3"}));
  const Lines idle = words_of(a, {.life = 9, .board = {"Air Elemental"}}, {"cast Shock"});
  EXPECT_THAT(idle, Not(Contains("fact:kills")));
  EXPECT_THAT(idle, Contains("number:their_life_after=7"));
  EXPECT_THAT(words_of(a, {.life = 2, .board = {"Wind Drake"}}, {"cast Shock"}),
              Contains("fact:lethal"));
}

TEST(PlayWords, WeighBothSidesOfASweep) {
  const Side a{.board = {"4 Plains", "Archangel"}, .hand = {"Wrath of God"}};
  EXPECT_THAT(words_of(a, {.board = {"2 Grizzly Bears"}}, {"cast Wrath of God"}),
              IsSupersetOf({"fact:kills", "fact:dies", "number:loss=3"}));
}

TEST(PlayWords, ReadWhatAnAuraDoesToItsHost) {
  const Side a{.board = {"2 Plains", "2 Swamp"}, .hand = {"Pacifism", "Enfeeblement"}};
  const Side b{.board = {"Grizzly Bears", "Air Elemental"}};
  EXPECT_THAT(words_of(a, b, {"cast Pacifism"}), Contains("number:gain=5"));
  EXPECT_THAT(words_of(a, b, {"cast Enfeeblement"}), Contains("number:gain=2"));
}

TEST(PlayWords, CountTheActivationsThatItTakes) {
  const Side b{.board = {"2 Grizzly Bears", "Air Elemental"}};
  EXPECT_THAT(words_of({.board = {"3 Swamp", "Pestilence"}}, b, {"activate Pestilence"}),
              IsSupersetOf({"number:gain=4", "number:times=2"}));
  EXPECT_THAT(words_of({.board = {"Swamp", "2 Plains", "Pestilence"}}, b, {"activate Pestilence"}),
              Not(Contains("fact:kills")));
}

TEST(PlayWords, MarkTheXThatIsJustEnough) {
  const Side a{.life = 4, .board = {"5 Mountain"}, .hand = {"Earthquake"}};
  const Side b{.board = {"Grizzly Bears"}};
  const auto words = [&](int x) {
    return words_of(a, b, {"cast Earthquake", "choose X = " + std::to_string(x)});
  };
  EXPECT_THAT(words(1), Not(Contains("fact:kills")));
  EXPECT_THAT(words(2), IsSupersetOf({"fact:kills", "fact:just_enough"}));
  EXPECT_THAT(words(3), Not(Contains("fact:just_enough")));
  EXPECT_THAT(words(4), Contains("fact:exposed"));
  EXPECT_THAT(words_of(a, b, {"cast Earthquake"}), Not(Contains("fact:exposed")));
}

TEST(PlayWords, FollowEachShareOfDividedDamage) {
  const auto words = [](const std::string& share) {
    return words_of({.board = {"5 Mountain"}, .hand = {"Pyrotechnics"}},
                    {.board = {"Trained Armodon", "Llanowar Elves"}},
                    {"cast Pyrotechnics", "target Trained Armodon with Pyrotechnics",
                     "target Llanowar Elves with Pyrotechnics", share});
  };
  EXPECT_THAT(words("give 3 to Trained Armodon"),
              IsSupersetOf({"number:gain=4", "fact:just_enough"}));
  EXPECT_THAT(words("give 2 to Trained Armodon"), Contains("number:gain=1"));
}

TEST(PlayWords, SeeThatAnAnswerResolvesFirst) {
  const Side a{.board = {"Mountain"}, .hand = {"Shock"}};
  const Side b{.board = {"Forest", "2 Island", "Grizzly Bears"},
               .hand = {"Giant Growth", "Counterspell"}};
  const auto words = [&](const std::string& answer) {
    return words_of(a, b, {"cast Shock", "target Grizzly Bears with Shock", answer});
  };
  EXPECT_THAT(words("cast Giant Growth"), IsSupersetOf({"fact:saves", "number:gain=2"}));
  EXPECT_THAT(words("cast Counterspell"), IsSupersetOf({"fact:saves", "number:gain=3"}));
}

TEST(PlayWords, SeeATrickTurnAFight) {
  const Side a{.board = {"Forest", "Grizzly Bears"}, .hand = {"Giant Growth"}};
  EXPECT_THAT(words_of(a, {.board = {"Trained Armodon"}},
                       {"attack with Grizzly Bears", "block Grizzly Bears with Trained Armodon",
                        "cast Giant Growth"}),
              IsSupersetOf({"fact:saves", "fact:kills", "number:gain=5"}));
}

TEST(PlayWords, SayWhenATaxCannotBePaid) {
  const Side a{.board = {"3 Forest"}, .hand = {"Grizzly Bears"}};
  const Side b{.board = {"3 Island"}, .hand = {"Power Sink"}};
  const auto words = [&](const std::string& x) {
    return words_of(a, b, {"cast Grizzly Bears", "cast Power Sink", x});
  };
  EXPECT_THAT(words("choose X = 1"), Not(Contains("fact:outbids")));
  EXPECT_THAT(words("choose X = 2"), Contains("fact:outbids"));
}

TEST(PlayWords, SayWhatALandLetsBeCast) {
  const Side a{.board = {"2 Forest"}, .hand = {"Forest", "Island", "Wind Drake", "Air Elemental"}};
  EXPECT_THAT(words_of(a, {}, {"play Island"}),
              IsSupersetOf({"number:helped=2", "number:enables=3"}));
  EXPECT_THAT(words_of(a, {}, {"play Forest"}),
              IsSupersetOf({"number:helped=0", "number:enables=0"}));
}

TEST(PlayWords, SayHowMuchManaWouldGoUnspent) {
  const Side a{.board = {"4 Forest"}, .hand = {"2 Grizzly Bears", "Trained Armodon"}};
  EXPECT_THAT(words_of(a, {}, {"cast Grizzly Bears"}), Contains("number:unspent=0"));
  EXPECT_THAT(words_of(a, {}, {"cast Trained Armodon"}), Contains("number:unspent=1"));
}

}  // namespace
}  // namespace manamill::learning
