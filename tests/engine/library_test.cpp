#include <fmt/format.h>
#include <gmock/gmock.h>

#include "engine/decks/deck.hpp"
#include "engine/draft/card_set.hpp"
#include "engine/library/card_library.hpp"
#include "tests/support/refusal.hpp"

namespace manamill {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Names = std::vector<std::string>;

constexpr std::array<EmbeddedFile, 3> kTrialSets{{
    {"6ed/all.cards",
     "card Zap\n cost: {R}\n type: Instant\n rarity: rare\n spell: deal 1 to any target\n"
     "card Nest\n cost: {1}\n type: Sorcery\n spell: create 1 Bee token\n"
     "card Swat\n cost: {1}\n type: Sorcery\n spell: destroy each [Insect]\n"
     "token Bee\n type: Creature - Insect\n size: 1/1\n when this dies: create 1 Wax token\n"
     "token Wax\n type: Artifact\n"},
    {"new/all.cards", "card Ox\n cost: {2}\n type: Creature - Ox\n size: 2/2\n"},
    {"new/reprints.txt", "# From before.\nuncommon Zap\n"},
}};

CardLibrary library_with(const std::string& own, const std::string& built_in = "") {
  return CardLibrary({{{"mine/own.cards", own}}, built_in}, kTrialSets);
}

Names all_names(const CardPool& pool) {
  Names names;
  for (const CardText& text : pool.tables().texts) names.push_back(text.name);
  return names;
}

/// The token that the first instruction of a spell creates.
CardId token_of(const CardPool& pool, std::string_view spell) {
  return pool.program(pool.ability(pool.card(pool.require(spell)).modes[0]))[0].index;
}

TEST(Library, CompilesOnlyWhatTheNamedCardsCanReach) {
  const CardLibrary library = library_with("");
  EXPECT_THAT(all_names(library.pool(Names{"nest", "ZAP", "Nest", "Unknown"})),
              ElementsAre("Zap", "Nest", "Bee", "Wax"));
  // No card of this pool is an Insect.
  EXPECT_THAT(all_names(library.pool(Names{"Swat"})), ElementsAre("Swat"));
}

TEST(Library, LetsAUsersCardWinAndSaysWhich) {
  const CardLibrary library = library_with("card OX\n cost: {5}\n type: Creature - Ox\n size: 5/5");
  EXPECT_THAT(library.replaced(), ElementsAre("Ox"));
  EXPECT_THAT(library.names(), ElementsAre("Zap", "Nest", "Swat", "OX"));
  for (const CardPool& pool : {library.pool(Names{"Ox"}), library.whole_pool()}) {
    EXPECT_EQ(pool.card(pool.require("Ox")).power, 5);
  }
}

TEST(Library, KeepsEachCardsOwnTokens) {
  const CardLibrary library = library_with(
      "token Bee\n type: Creature - Insect\n size: 7/7\n"
      "token Ox\n type: Creature - Ox\n size: 9/9\n"
      "card Hive\n cost: {1}\n type: Sorcery\n spell: create 1 Bee token\n"
      "card Barn\n cost: {1}\n type: Sorcery\n spell: create 1 Ox token\n"
      "card Wax\n cost: {1}\n type: Sorcery\n spell: create 1 Wax token\n");
  library.check_own_cards();
  EXPECT_THAT(library.replaced(), IsEmpty());
  for (const CardPool& pool : {library.pool(library.names()), library.whole_pool()}) {
    EXPECT_EQ(pool.card(token_of(pool, "Nest")).power, 1);
    EXPECT_EQ(pool.card(token_of(pool, "Hive")).power, 7);
    EXPECT_EQ(pool.card(token_of(pool, "Barn")).power, 9);
    EXPECT_EQ(pool.card(pool.require("Ox")).power, 2);
    EXPECT_EQ(pool.name(token_of(pool, "Wax")), "Wax (token)");
    EXPECT_EQ(pool.tables().by_folded_name.size(), pool.size());
  }
}

TEST(Library, ChecksUsersCardsThatNoDeckHas) {
  const auto refusal = [](const std::string& rule) {
    return refusal_of([&] {
      library_with("card Net\n cost: {1}\n type: Sorcery\n spell: " + rule).check_own_cards();
    });
  };
  EXPECT_THAT(refusal("destroy each [Insekt]"), HasSubstr("own.cards:4: expected a filter word"));
  EXPECT_THAT(refusal("create 1 Ox token"), HasSubstr("no token 'Ox' is defined"));
}

TEST(Library, GivesAPoolTheTextThatCompilesToItAgain) {
  const CardLibrary library = library_with(
      "card Hive # mine\n cost: {1}\n type: Sorcery\n spell: if coin (\n create 1 Bee token)\n "
      "else (draw 1)\n"
      "card Unused\n type: Land - Forest\n");
  const CardPool pool = library.pool(Names{"Hive", "Swat"});
  const CardSources& sources = pool.tables().sources;
  ASSERT_EQ(sources.own.size(), 1);
  EXPECT_EQ(sources.own[0].name, "own.cards");

  const CardLibrary stored(sources, {});
  const CardPool again = stored.pool(stored.names());
  EXPECT_THAT(all_names(again), ElementsAre("Swat", "Hive", "Bee", "Wax"));
  EXPECT_EQ(again.text(1).rules, pool.text(1).rules);
  EXPECT_EQ(again.tables().sources.built_in, sources.built_in);
}

TEST(Library, PutsARunsTextInThePlaceOfACorrectedCard) {
  const CardLibrary library =
      library_with("", "card Zap\n cost: {3}\n type: Instant\n spell: deal 1 to any target\n");
  const CardPool pool = library.pool(Names{"Ox", "Zap"});
  EXPECT_THAT(all_names(pool), ElementsAre("Zap", "Ox"));
  EXPECT_EQ(pool.card(0).mana_value, 3);
  EXPECT_THAT(library.replaced(), IsEmpty());
}

TEST(Library, HoldsMoreCardsThanAPoolDoes) {
  std::string text;
  for (int card = 0; card < 14'000; ++card) {
    text += fmt::format(
        "card Spell {}\n cost: {{1}}\n type: Sorcery\n spell: draw 1; draw 1; draw 1; draw 1; gain "
        "{} life\n",
        card, card % 100);
  }
  const CardLibrary library = library_with(text);
  library.check_own_cards();
  EXPECT_THAT(all_names(library.pool(Names{"Spell 13999"})), ElementsAre("Spell 13999"));
  EXPECT_THAT(refusal_of([&] { return library.whole_pool(); }), HasSubstr("at most 65000"));
}

TEST(Sets, AreFoldersOfCardsAndReprints) {
  const CardLibrary library = library_with("");
  const CardSet set = built_in_set(library, "New");
  EXPECT_EQ(set.code, "NEW");
  ASSERT_THAT(set.names(), ElementsAre("Ox", "Zap"));
  EXPECT_EQ(set.cards[1].rarity, Rarity::Uncommon);

  const CardSet first = built_in_set(library);
  ASSERT_THAT(first.names(), ElementsAre("Nest", "Swat", "Zap"));
  EXPECT_EQ(first.cards[2].rarity, Rarity::Rare);
  EXPECT_THAT(library.default_names(), ElementsAre("Zap", "Nest", "Swat"));
  EXPECT_THAT(refusal_of([&] { return built_in_set(library, "old"); }),
              HasSubstr("no built-in set"));
}

TEST(Sets, ThatAreBuiltInCompileUnderTheRulesForUsersCards) {
  CardSources all;
  for (const EmbeddedFile& file : embedded_set_files()) {
    if (file.name.ends_with(".cards"))
      all.own.push_back({std::string(file.name), std::string(file.text)});
  }
  EXPECT_NO_THROW(CardLibrary(all, {}).check_own_cards());
  const CardLibrary library;
  for (const auto& [code, printings] : library.sets()) {
    EXPECT_EQ(built_in_set(library, code).cards.size(), printings.size());
    EXPECT_FALSE(stock_deck_names(code).empty());
  }
}

}  // namespace
}  // namespace manamill
