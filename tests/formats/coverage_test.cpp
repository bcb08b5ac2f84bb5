// The stored games of 0.1.0 guard only what happens in them. These tests hold that to be all that
// the release could do, so their lists don't grow with later cards and kinds of decision.

#include <set>

#include "io/shards/shard_reader.hpp"
#include "tests/formats/releases.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

using Names = std::set<std::string>;

struct Coverage {
  Names cards;  ///< Cast, or played as lands.
  Names kinds;
  Names verbs;
  Names indexed;  ///< "KIND VERB" of the choices with a value above 0.

  void add(const ShardReader& shard) {
    const ShardCatalog catalog = shard.catalog();
    const std::vector<StoredChoice> choices = shard.choices();
    std::size_t next = 0;
    for (const StoredGame& game : shard.games()) {
      const Arguments objects = Arguments{"A", "B"} + catalog.decks[game.decks[0]].cards +
                                catalog.decks[game.decks[1]].cards;
      for (std::uint32_t taken = 0; taken < game.decisions; ++taken) {
        const auto& [kind, option] = choices.at(next++);
        kinds.emplace(name_of(kind));
        verbs.emplace(name_of(option.verb));
        if (option.value > 0) {
          indexed.insert(std::string(name_of(kind)).append(" ").append(name_of(option.verb)));
        }
        if (option.verb == Verb::Cast || option.verb == Verb::Play) {
          cards.insert(objects.at(option.object));
        }
      }
    }
  }
};

std::filesystem::path every_card_folder() {
  return release_folder("0.1.0") / "every-card";
}

Coverage stored_coverage() {
  Coverage coverage;
  for (const char* folder : {"plain", "manual-mana", "unmerged"}) {
    for (const auto& shard : list_shards(every_card_folder() / folder)) {
      coverage.add(ShardReader(shard));
    }
  }
  return coverage;
}

TEST(StoredGamesOfTheFirstRelease, PlayEveryCard) {
  Names cards;
  std::ifstream list(every_card_folder() / "cards.txt");
  for (std::string name; std::getline(list, name);) cards.insert(name);
  EXPECT_EQ(cards.size(), 335U);
  EXPECT_THAT(stored_coverage().cards, testing::ContainerEq(cards));
}

TEST(StoredGamesOfTheFirstRelease, AttackWithEveryToken) {
  const std::vector<std::pair<std::string, int>> games = {
      {"Cat", 128}, {"Citizen", 2}, {"Djinn", 11}, {"Goblin", 92},
      {"Serf", 39}, {"Snake", 70},  {"Wasp", 43}};
  for (const auto& [token, game] : games) {
    const Json replay =
        result_of({"replay", every_card_folder() / "plain", "--game", std::to_string(game)});
    Names texts;
    for (const Json& choice : replay.at("choices"))
      texts.insert(choice.at("text").get<std::string>());
    EXPECT_THAT(texts, testing::Contains("attack with " + token));
  }
}

TEST(StoredGamesOfTheFirstRelease, HoldEveryKindOfDecisionAndEveryVerb) {
  const Coverage coverage = stored_coverage();
  EXPECT_EQ(coverage.kinds,
            (Names{"mulligan",     "bottom",    "priority", "mode",       "x",       "target",
                   "divide",       "cost",      "mana",     "spend",      "color",   "attack",
                   "block",        "damage",    "discard",  "untap",      "trigger", "replacement",
                   "shielded",     "may",       "choose",   "source",     "order",   "side",
                   "tap_or_untap", "land_type", "shape",    "draw_count", "bid"}));
  EXPECT_EQ(coverage.verbs,
            (Names{"pass", "play", "cast", "activate", "tap", "pick", "number", "yes", "no"}));
}

/// These values are places in the engine's own lists, and a 0 would outlast most changes to those.
TEST(StoredGamesOfTheFirstRelease, HoldIndicesOtherThanTheFirst) {
  EXPECT_THAT(
      stored_coverage().indexed,
      testing::IsSupersetOf({"priority activate", "mana tap", "spend number", "color number",
                             "land_type number", "mode number", "shape number", "trigger pick",
                             "replacement pick", "shielded pick"}));
}

}  // namespace
}  // namespace manamill
