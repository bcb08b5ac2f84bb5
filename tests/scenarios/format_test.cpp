// The scenario runner must be able to fail, and the reader must refuse what it doesn't understand.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "engine/library/card_library.hpp"
#include "io/scenarios/scenario_file.hpp"
#include "tests/support/refusal.hpp"

namespace manamill {
namespace {

using testing::HasSubstr;

std::vector<scenario::Scenario> with_script(std::string_view steps) {
  const std::string text = fmt::format(R"([{{"name": "trial",
      "A": {{"hand": ["Shock", "Blaze", "Forest"],
             "battlefield": ["Mountain", "Island", {{"card": "Python", "id": "snake"}}]}},
      "B": {{"battlefield": [{{"card": "Grizzly Bears", "id": "bear"}}]}},
      "script": [{}]}}])",
                                       steps);
  return parse_scenarios(built_in_pool(), {"trial.json", text});
}

std::string failure_of(std::string_view steps) {
  return scenario::run(built_in_pool(), with_script(steps)[0]).failure;
}

TEST(ScenarioRunner, SaysWhatWasExpectedAndWhatWasFound) {
  EXPECT_EQ(failure_of(R"({"by": "A", "cast": "Shock", "targets": ["B"]}, {"resolve": "all"},
                          {"expect": {"B": {"life": 17}}})"),
            "step 3: expected B life to be 17, found 18");
}

TEST(ScenarioRunner, FailsOnEachKindOfWrongExpectation) {
  for (const std::string_view wrong : {R"("stack": 1)",
                                       R"("winner": "A")",
                                       R"("active": "B")",
                                       R"("step": "main2")",
                                       R"("A": {"hand": 2})",
                                       R"("A": {"hand": ["Shock", "Blaze"]})",
                                       R"("A": {"graveyard": ["Shock"]})",
                                       R"("A": {"exile": 1})",
                                       R"("B": {"battlefield": []})",
                                       R"("A": {"library": 9})",
                                       R"("A": {"library_top": ["Forest"]})",
                                       R"("A": {"pool": "R"})",
                                       R"("A": {"tapped": 1})",
                                       R"("B": {"sees": ["Shock"]})",
                                       R"("bear": {"zone": "hand"})",
                                       R"("bear": {"controller": "A"})",
                                       R"("bear": {"tapped": true})",
                                       R"("bear": {"power": 3})",
                                       R"("bear": {"toughness": 3})",
                                       R"("bear": {"damage": 1})",
                                       R"("bear": {"attacking": true})",
                                       R"("bear": {"on": "snake"})",
                                       R"("bear": {"colors": ""})",
                                       R"("bear": {"has": ["first strike"]})",
                                       R"("bear": {"lacks": ["bear"]})"}) {
    EXPECT_THAT(failure_of(fmt::format(R"({{"expect": {{{}}}}})", wrong)),
                HasSubstr("step 1: expected"))
        << wrong;
  }
}

TEST(ScenarioRunner, TellsLegalPlaysFromIllegalOnes) {
  const auto check = [](std::string_view step, bool legal) {
    EXPECT_EQ(failure_of(fmt::format("{{{}}}", step)).empty(), legal) << step;
    EXPECT_EQ(failure_of(fmt::format(R"({{{}, "illegal": true}})", step)).empty(), !legal) << step;
  };
  check(R"("by": "A", "cast": "Shock", "targets": ["bear"])", true);
  check(R"("by": "A", "cast": "Shock", "targets": ["Mountain"])", false);
  check(R"("by": "A", "cast": "Shock", "targets": ["bear", "B"])", false);
  check(R"("by": "A", "cast": "Shock", "targets": ["B"], "pay": ["Island"])", false);
  check(R"("by": "A", "cast": "Shock", "targets": ["B"], "x": 1)", false);
  check(R"("by": "A", "cast": "Shock", "targets": ["B"], "mode": 2)", false);
  check(R"("by": "A", "cast": "Blaze", "targets": ["B"], "x": 1, "pay": ["Island", "Mountain"])",
        true);
  check(R"("by": "A", "cast": "Blaze", "targets": ["B"], "x": 1, "pay": ["Mountain"])", false);
  check(R"("by": "A", "cast": "Blaze", "targets": ["B"], "x": 2)", false);
  check(R"("by": "A", "activate": "Mountain", "color": "R")", true);
  check(R"("by": "A", "activate": "Mountain", "color": "G")", false);
  check(R"("by": "A", "activate": "Mountain", "ability": 2)", false);
  check(R"("by": "A", "play": "Forest")", true);
  check(R"("by": "B", "play": "Forest")", false);
  check(R"("by": "A", "attack": ["snake"])", true);
  check(R"("by": "A", "attack": ["snake", "snake"])", false);
  check(R"("by": "B", "block": [["bear", "snake"]])", false);
}

TEST(ScenarioReader, NamesTheStepAndTheCauseOfAMalformedOne) {
  const auto refusal = [](std::string_view steps) {
    return refusal_of([=] { return with_script(steps); });
  };
  EXPECT_EQ(refusal(R"({"resolve": "all"}, {"by": "A", "cast": "Shock", "target": ["B"]})"),
            "trial.json: scenario 1 (\"trial\"), step 2: unknown key \"target\" in 'cast' (did you "
            "mean 'targets'?)");
  EXPECT_THAT(refusal(R"({"by": "A", "cast": "Shok"})"), HasSubstr("did you mean 'Shock'"));
  EXPECT_THAT(refusal(R"({"cast": "Shock"})"), HasSubstr("'by' is missing"));
  EXPECT_THAT(refusal(R"({"by": "A"})"), HasSubstr("names no action"));
  EXPECT_THAT(refusal(R"({"until": "lunch", "of": "A"})"), HasSubstr("one of upkeep"));
  EXPECT_THAT(refusal(R"({"expect": {"A": {"life": "20"}}})"), HasSubstr("whole number"));
  EXPECT_THAT(refusal(R"({"expect": {"beer": {"power": 2}}})"), HasSubstr("did you mean 'bear'"));
  EXPECT_THAT(refusal(R"({"expect": {"bear": {"lacks": ["flyng"]}}})"), HasSubstr("flyng"));
  EXPECT_THAT(refusal(R"({"expect": {}})"), HasSubstr("checks nothing"));
}

TEST(ScenarioReader, RefusesAPositionThatCannotExist) {
  const auto refusal = [](std::string_view cards) {
    const std::string text =
        fmt::format(R"([{{"name": "n", "A": {{"battlefield": [{}]}}, "script": []}}])", cards);
    return refusal_of([&] { return parse_scenarios(built_in_pool(), {"f", text}); });
  };
  EXPECT_THAT(refusal(R"("Shock")"), HasSubstr("Shock can't be on the battlefield"));
  EXPECT_THAT(refusal(R"("Pacifism")"), HasSubstr("Pacifism must be on a permanent"));
  EXPECT_THAT(refusal(R"({"card": "Pacifism", "on": "x"})"), HasSubstr("the id of a permanent"));
  EXPECT_THAT(refusal(R"({"card": "Forest", "id": "A"})"), HasSubstr("no player or other card"));
}

}  // namespace
}  // namespace manamill
