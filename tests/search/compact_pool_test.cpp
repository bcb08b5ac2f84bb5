#include <gtest/gtest.h>

#include "engine/library/card_library.hpp"
#include "search/appraisal/card_hints.hpp"
#include "search/bots/bot_spec.hpp"
#include "search/play/match.hpp"

namespace manamill {
namespace {

GameResult mirror_game(const CardPool& pool, const std::vector<std::string>& names, const char* bot,
                       std::uint64_t index) {
  Deck deck;
  for (const std::string& name : names) deck.cards.push_back(pool.require(name));
  const BotFactory make = make_bot_factory(parse_bot_spec(bot), pool);
  const std::array bots{make(), make()};
  return play_game({&pool, {&deck, &deck}, {bots[0].get(), bots[1].get()}}, index);
}

TEST(CompactPool, GivesTheGamesThatTheWholePoolDoes) {
  const CardLibrary library;
  const std::vector<std::string> all = library.names();
  const std::array lands{"Plains", "Island", "Swamp", "Mountain", "Forest", "City of Brass"};
  Random random(1);
  for (std::uint64_t index = 0; index < 200; ++index) {
    std::vector<std::string> names;
    for (std::size_t card = 0; card < 24; ++card) {
      names.push_back(all[random.below(all.size())]);
      names.emplace_back(lands.at(card % lands.size()));
    }
    const char* bot = index % 100 == 0 ? "mcts:iterations=8" : "greedy";
    ASSERT_EQ(mirror_game(library.pool(names), names, bot, index).digest,
              mirror_game(built_in_pool(), names, bot, index).digest)
        << index;
  }
}

TEST(CompactPool, MayBeEmpty) {
  const CardPool pool = CardLibrary().pool({});
  const CardHints hints(pool);
  EXPECT_EQ(hints.ability(0).summary.own, CardHints(built_in_pool()).ability(0).summary.own);
}

}  // namespace
}  // namespace manamill
