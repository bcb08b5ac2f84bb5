#include "search/belief/belief.hpp"

#include <gmock/gmock.h>

#include <map>

#include "engine/game/audit.hpp"
#include "engine/game/supposing.hpp"
#include "engine/library/card_library.hpp"
#include "search/bots/bot_spec.hpp"
#include "tests/search/scene.hpp"

namespace manamill {
namespace {

Deck listed_deck(const std::string& name, const std::string& lines) {
  return parse_deck(built_in_pool(), name, {name, lines});
}

const DeckLibrary& three_decks() {
  static const DeckLibrary library(
      built_in_pool(), {listed_deck("burn", "20 Mountain\n16 Shock\n4 Goblin Hero\n"),
                        listed_deck("goblins", "20 Mountain\n12 Goblin Hero\n8 Raging Goblin\n"),
                        listed_deck("bears", "20 Forest\n20 Grizzly Bears\n")});
  return library;
}

std::map<std::string, double> belief_about(const Side& rival) {
  const Game game = scene({}, rival);
  const View view = game.view();
  const Belief belief(three_decks(), view);
  std::map<std::string, double> odds;
  for (std::size_t place = 0; place < belief.posterior().size(); ++place) {
    odds[three_decks().archetypes()[place].name] = belief.posterior()[place];
  }
  return odds;
}

/// Each card's share of the opponent's unknown cards, over many samples.
std::map<std::string, double> sampled_shares(const Side& rival) {
  constexpr int kSamples = 500;
  const Game game = scene({}, rival);
  const View view = game.view();
  const Belief belief(three_decks(), view);
  Random random(1);
  std::map<std::string, double> shares;
  for (int round = 0; round < kSamples; ++round) {
    const Game world = belief.sample(random);
    const ObjectSet unknown = unknown_cards(world.view());
    for (const ObjectId id : unknown) {
      shares[view.pool().name(world.view().card_id(id))] += 1.0 / (kSamples * unknown.size());
    }
  }
  return shares;
}

TEST(Belief, StartsFromThePriorWhateverIsHidden) {
  const auto odds = belief_about({.hand = {"7 Shock"}});
  for (const char* deck : {"burn", "goblins", "bears"}) EXPECT_NEAR(odds.at(deck), 0.3, 1e-9);
}

TEST(Belief, WeighsACardByItsCopies) {
  const auto odds = belief_about({.board = {"Mountain", "Goblin Hero"}});
  EXPECT_NEAR(odds.at("goblins") / odds.at("burn"), 3, 1e-9);
  EXPECT_LT(odds.at("bears"), 1e-4);
  EXPECT_GT(belief_about({.board = {"Mountain"}, .graveyard = {"2 Shock"}}).at("burn"), 0.99);
}

TEST(Belief, KeepsAnArchetypeDespiteACardThatItLacks) {
  EXPECT_GT(belief_about({.board = {"4 Forest", "3 Grizzly Bears", "Giant Spider"}}).at("bears"),
            0.99);
}

TEST(Belief, FallsBackOnColoursForADeckOutsideTheLibrary) {
  const Side rival{.board = {"3 Island", "2 Swamp", "Air Elemental", "2 Bog Imp"}};
  EXPECT_GT(belief_about(rival).at("unlisted UB"), 0.8);
  auto shares = sampled_shares(rival);
  EXPECT_NEAR(shares["Island"] + shares["Swamp"], 0.44, 0.04);
  EXPECT_GT(shares["Bog Imp"], 5 * shares["Terror"]);
  EXPECT_GT(shares["Terror"], 0);
  EXPECT_LT(shares["Mountain"] + shares["Shock"], 0.01);
}

TEST(Belief, DealsWhatIsLeftOfTheList) {
  auto shares = sampled_shares(
      {.board = {"4 Mountain", "4 Goblin Hero"}, .graveyard = {"8 Shock"}, .padding = 24});
  EXPECT_NEAR(shares["Mountain"], 2.0 / 3, 0.02);
  EXPECT_NEAR(shares["Shock"], 1.0 / 3, 0.02);
  EXPECT_LT(shares["Goblin Hero"] + shares["Plains"], 0.002);
}

TEST(Belief, SamplesSoundGamesWithTheSameViewOnAnyCards) {
  const CardPool& pool = built_in_pool();
  const std::vector<Deck> decks = decks_of_all_cards(pool, 2);
  Random random(1);
  const auto step = [&](Game& game) { game.choose(random.below(game.decision().options.size())); };
  for (std::size_t index = 0; index < decks.size(); ++index) {
    for (Game game(pool, decks[index], decks[(index + 1) % decks.size()], index, 0); !game.over();
         step(game)) {
      const View view = game.view();
      Game world = Belief(three_decks(), view).sample(random);
      ASSERT_EQ(world.view().fingerprint(), view.fingerprint());
      for (int left = 5; left > 0 && !world.over(); --left) step(world);
      ASSERT_EQ(world.over() ? "" : audit(world.state()), "");
    }
  }
}

TEST(Belief, NamesTheStockDeckThatItFaces) {
  const CardPool& pool = built_in_pool();
  const std::vector<Deck> decks = library_decks("stock", pool);
  const DeckLibrary library(pool, decks);
  const std::unique_ptr<Bot> bot = bot_named("greedy");
  double sum = 0;
  for (std::size_t place = 0; place < decks.size(); ++place) {
    Game game(pool, decks[0], decks[place], place, 0);
    while (!game.over() && (game.turn() < 9 || game.decision().player != 0)) {
      game.choose(bot->choose(game.view()));
    }
    ASSERT_FALSE(game.over());
    const View view = game.view();
    sum += Belief(library, view).posterior()[place];
  }
  EXPECT_GT(sum / static_cast<double>(decks.size()), 0.8);
}

TEST(Belief, LeavesALibraryThatIsBeingSearchedAsItIs) {
  Game game = scene({.board = {"2 Forest", "Grinning Totem"}}, {.library = {"Shock"}});
  EXPECT_EQ(unknown_cards(game.view()).size(), 31);
  game.choose(1);
  while (game.decision().kind != DecisionKind::Choose) game.choose(0);
  EXPECT_TRUE(unknown_cards(game.view()).empty());
}

TEST(Belief, DecidesWhatTheSearchFears) {
  const Game game = scene({.life = 2, .board = {"Plains"}, .hand = {"Plains"}},
                          {.board = {"3 Mountain"}, .library = {"20 Mountain"}, .padding = 0});
  const auto value_with = [&](const char* bot, const char* list) {
    BotSpec spec = parse_bot_spec(bot);
    spec.search.thorough = true;
    const BotLoaders load{.library = [&](const std::string& /*folder*/) {
      return std::vector{listed_deck("guess", list)};
    }};
    return make_search(spec, built_in_pool(), load)->run(game.view(), 1).value;
  };
  const float calm = value_with("mcts:belief=folder", "40 Mountain\n");
  EXPECT_LT(value_with("mcts:belief=folder", "10 Mountain\n30 Shock\n"), calm - 0.02F);
}

}  // namespace
}  // namespace manamill
