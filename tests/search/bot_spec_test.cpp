#include "search/bots/bot_spec.hpp"

#include <gmock/gmock.h>

#include "engine/library/card_library.hpp"
#include "tests/search/scene.hpp"
#include "tests/support/refusal.hpp"

namespace manamill {
namespace {

std::string spec_refusal(std::string_view text) {
  return refusal_of([text] { return parse_bot_spec(text); });
}

TEST(BotSpec, HasOneSpellingThatParsesBack) {
  const std::vector<std::pair<std::string, std::string>> spellings{
      {"random", "random"},
      {"greedy", "greedy"},
      {"mcts", "mcts:iterations=200"},
      {"mcts:net=m.h5,leaves=static", "mcts:iterations=200,leaves=static,net=m.h5"},
      {"mcts:trees=2,leaves=greedy", "mcts:iterations=200"},
      {"mcts:leaves=static,trees=4,iterations=050", "mcts:iterations=50,trees=4,leaves=static"},
      {"mcts:net=runs/a=b:c.h5,iterations=9", "mcts:iterations=9,net=runs/a=b:c.h5"},
      {"mcts:book=b,belief=stock", "mcts:iterations=200,belief=stock,book=b"},
      {"greedy:book=a,b", "greedy:book=a,b"},
      {"net:a,b.h5,book=c", "net:a,b.h5,book=c"},
      {"net:a,top=1", "net:a"},
      {"net:a,book=c,top=3", "net:a,top=3,book=c"},
      {"net:a,b:c.h5", "net:a,b:c.h5"}};
  for (const auto& [text, canonical] : spellings) {
    EXPECT_EQ(to_string(parse_bot_spec(text)), canonical);
    EXPECT_EQ(parse_bot_spec(canonical), parse_bot_spec(text));
  }
}

TEST(BotSpec, NamesTheNearestWord) {
  EXPECT_EQ(spec_refusal("gredy"), "unknown bot 'gredy' (did you mean 'greedy'?)");
  EXPECT_EQ(spec_refusal("stockfish"),
            "unknown bot 'stockfish' (one of random, greedy, mcts, net)");
  EXPECT_EQ(spec_refusal("mcts:iteration=5"),
            "unknown mcts setting 'iteration' (did you mean 'iterations'?)");
  EXPECT_EQ(spec_refusal("mcts:leaves=statik"),
            "unknown kind of leaves 'statik' (did you mean 'static'?)");
}

TEST(BotSpec, RefusesNonsenseNumbers) {
  for (const std::string number :
       {"0", "-3", "1e3", "2.5", "ten", " 5", "1000001", "99999999999999"}) {
    EXPECT_EQ(
        spec_refusal("mcts:iterations=" + number),
        "mcts setting 'iterations' must be a whole number from 1 to 1000000, not '" + number + "'");
  }
}

TEST(BotSpec, RefusesMisplacedSettings) {
  using testing::HasSubstr;
  EXPECT_THAT(spec_refusal(""), HasSubstr("unknown bot ''"));
  EXPECT_THAT(spec_refusal("greedy:iterations=5"), HasSubstr("takes no settings"));
  EXPECT_THAT(spec_refusal("random:book="), HasSubstr("but book=FILE"));
  EXPECT_THAT(spec_refusal("greedy:belief=stock"), HasSubstr("but book=FILE"));
  EXPECT_THAT(spec_refusal("net:,book=b"), HasSubstr("needs a model file"));
  EXPECT_THAT(spec_refusal("net"), HasSubstr("needs a model file"));
  EXPECT_THAT(spec_refusal("net:a,top=0"), HasSubstr("'top' must be a whole number"));
  EXPECT_THAT(spec_refusal("net:"), HasSubstr("needs a model file"));
  EXPECT_THAT(spec_refusal("mcts:net="), HasSubstr("needs a value"));
  EXPECT_THAT(spec_refusal("mcts:iterations"), HasSubstr("needs a value"));
  EXPECT_THAT(spec_refusal("mcts:trees=1,"), HasSubstr("unknown mcts setting ''"));
  EXPECT_THAT(spec_refusal("mcts:trees=1,trees=2"), HasSubstr("given twice"));
}

class LastOptionEvaluator final : public Evaluator {
 public:
  float evaluate(const View& /*view*/, std::span<float> priors) override {
    std::ranges::fill(priors, 0.0F);
    priors.back() = 1;
    return 0;
  }
};

TEST(BotFactory, LoadsAModelOnceAndFollowsIt) {
  const Game game = scene({.board = {"Forest"}, .hand = {"Forest", "Llanowar Elves"}}, {});
  for (const char* text : {"net:m.h5", "mcts:net=m.h5"}) {
    Lines loaded;
    const BotFactory make_bot = make_bot_factory(
        parse_bot_spec(text), built_in_pool(), {.net = [&](const std::string& file) {
          loaded.push_back(file);
          return [] { return std::make_unique<LastOptionEvaluator>(); };
        }});
    EXPECT_EQ(make_bot()->choose(game.view()), 2U);
    EXPECT_EQ(make_bot()->choose(game.view()), 2U);
    EXPECT_EQ(loaded, Lines{"m.h5"});
  }
  EXPECT_THAT(refusal_of([] { return bot_named("net:m.h5"); }),
              testing::HasSubstr("needs a network"));
}

/// It likes passing best, and casting least of all, until a target is chosen.
class TargetLover final : public Evaluator {
 public:
  float evaluate(const View& view, std::span<float> priors) override {
    std::ranges::fill(priors, 0.6F / static_cast<float>(priors.size()));
    priors.front() += 0.4F;
    aiming_ = view.decision().kind == DecisionKind::Target;
    return 0;
  }
  [[nodiscard]] float worth(std::size_t option) const override {
    if (aiming_) return 0.5F;
    return option == 0 ? 0 : -0.5F;
  }

 private:
  bool aiming_ = false;
};

TEST(PolicyBot, RanksWholeActionsByTheirLastAnswer) {
  const auto choice = [](const char* spec, const char* spell) {
    const BotFactory make_bot = make_bot_factory(
        parse_bot_spec(spec), built_in_pool(),
        {.net = [](const std::string&) { return [] { return std::make_unique<TargetLover>(); }; }});
    return make_bot()->choose(scene({.board = {"2 Mountain"}, .hand = {spell}}, {}).view());
  };
  EXPECT_EQ(choice("net:m.h5", "Shock"), 0U);
  EXPECT_EQ(choice("net:m.h5,top=2", "Shock"), 1U);
  EXPECT_EQ(choice("net:m.h5,top=2", "Raging Goblin"), 0U);
}

TEST(RandomBot, IsUniformOverTheOptions) {
  const Game game = scene({.board = {"Forest"}, .hand = {"Forest", "Llanowar Elves"}}, {});
  const std::unique_ptr<Bot> bot = bot_named("random");
  std::array<int, 3> counts{};
  for (int draw = 0; draw < 3000; ++draw) ++counts.at(bot->choose(game.view()));
  EXPECT_THAT(counts, testing::Each(testing::AllOf(testing::Gt(900), testing::Lt(1100))));
}

}  // namespace
}  // namespace manamill
