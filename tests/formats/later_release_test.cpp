// What a release does with games that another release has played.

#include <set>

#include "engine/library/card_library.hpp"
#include "io/files/text_file.hpp"
#include "io/models/model_file.hpp"
#include "io/runs/run_folder.hpp"
#include "io/shards/shard_reader.hpp"
#include "io/shards/shard_writer.hpp"
#include "search/play/digest.hpp"
#include "tests/formats/releases.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr const char* kWeakShock =
    "card Shock\n cost: {R}\n type: Instant\n spell: deal 1 to any target\n";

Arguments burn_of(const std::filesystem::path& out, int games) {
  return {"sim",   "--decks", "red-aggro", "--bots", "random", "--games", std::to_string(games),
          "--out", out};
}

Finished run_with(const Arguments& words) {
  return run_program(program_with(words));
}

/// Writes each shard of a run again, after `edit(catalog, records)`.
void edit_shards(const std::filesystem::path& shards, auto edit) {
  for (const auto& path : list_shards(shards)) {
    const ShardReader shard(path);
    ShardCatalog catalog = shard.catalog();
    GameRecords records{shard.games(), shard.choices(), shard.histories(shard.games())};
    edit(catalog, records);
    replace_shard(path, catalog, records);
  }
}

/// If this fails, a card of Sixth Edition has changed: see engine/sets/6ed/0.1.0.superseded.
TEST(FirstRelease, StillHasItsCardsText) {
  EXPECT_EQ(fingerprint_of(first_release_cards()), "70e7095a4ab29198");
}

TEST(LaterRelease, SaysAndRecordsThatItExtendsARun) {
  const ScratchFolder copy;
  std::filesystem::copy(release_folder("0.1.0") / "tournament", copy.path(),
                        std::filesystem::copy_options::recursive);
  const auto extend_to = [&](const char* games) {
    const Finished finished = run_with({"tournament", "--decks", "red-aggro", "white-aggro",
                                        "green-ramp", "--out", copy.path(), "--games", games});
    EXPECT_EQ(finished.status, 0) << finished.err;
    return finished.err;
  };
  const Json before = read_run(copy.path());
  EXPECT_THAT(extend_to("4"), Not(HasSubstr("began this run")));
  EXPECT_EQ(read_run(copy.path()), before);

  for (const char* games : {"6", "8"}) {
    EXPECT_THAT(extend_to(games), HasSubstr("Manamill 0.1.0 began this run"));
    const Json after = read_run(copy.path());
    EXPECT_EQ(after["build"], before["build"]);
    ASSERT_EQ(after["extended_by"].size(), 1);
    EXPECT_EQ(after["extended_by"][0]["version"], build_info().version);
  }
  const auto shards = list_shards(shards_of_run(copy.path()));
  EXPECT_EQ(ShardReader(shards.front()).catalog().release, "0.1.0");
  EXPECT_EQ(ShardReader(shards.back()).catalog().release, build_info().version);

  // Playing lost games again adds to a run too.
  copy.write("run.json", json_text(before));
  for (const auto& shard : shards) std::filesystem::remove(shard);
  EXPECT_THAT(extend_to("4"), HasSubstr("began this run"));
}

TEST(LaterRelease, SaysNothingOfItsOwnRuns) {
  const ScratchFolder run;
  output_of(burn_of(run.path(), 2));
  EXPECT_THAT(run_with(burn_of(run.path(), 4)).err, Not(HasSubstr("began this run")));
  EXPECT_FALSE(read_run(run.path()).contains("extended_by"));
}

/// The run's own text stands for that of a release whose Shock was wrong.
TEST(LaterRelease, ResumesAndReplaysWithTheTextThatARunBeganWith) {
  const ScratchFolder folder;
  folder.write("cards/weak.cards", kWeakShock);
  const Json weak = result_of(burn_of(folder / "own", 40) + Arguments{"--cards", folder / "cards"});
  EXPECT_NE(result_of(burn_of(folder / "run", 40))["digest"], weak["digest"]);

  std::string text = read_text(folder / "run/built-in.cards").text;
  EXPECT_THAT(text, Not(HasSubstr("Grizzly Bears")));
  text.replace(text.find("deal 2 to any target", text.find("card Shock")), 6, "deal 1");
  folder.write("run/built-in.cards", text);
  std::filesystem::remove_all(folder / "run/shards");
  EXPECT_EQ(result_of(burn_of(folder / "run", 40))["digest"], weak["digest"]);

  // A shard needs nothing beside it.
  std::filesystem::copy(folder / "run/shards", folder / "alone");
  const Json verified = result_of({"replay", folder / "alone", "--verify"});
  EXPECT_EQ(verified["games"], 40);
  EXPECT_EQ(verified["mismatches"], 0);
}

TEST(LaterRelease, TellsAUserWhoseCardReplacesABuiltInOne) {
  const ScratchFolder folder;
  folder.write("weak.cards", kWeakShock);
  const Finished shown = run_with({"cards", "show", "Shock", "--cards", folder.path()});
  EXPECT_THAT(shown.out, HasSubstr("deal 1 to any target"));
  EXPECT_EQ(shown.err, "Your own card 'Shock' replaces the built-in one of that name.\n");
}

TEST(LaterRelease, CountsGamesOfAnEarlierRevisionAndSaysSo) {
  const ScratchFolder run;
  output_of(burn_of(run.path(), 6));
  EXPECT_THAT(run_with({"stats", run.path()}).err, Not(HasSubstr("revision")));
  const Json stats = result_of({"stats", run.path()});
  edit_shards(run / "shards", [](ShardCatalog& catalog, GameRecords& records) {
    catalog.rules_revision = kRulesRevision - 1;
    // As a correction would, this ends a game otherwise than its record says.
    ++records.games[0].digest;
  });
  EXPECT_EQ(result_of({"stats", run.path()}), stats);
  EXPECT_THAT(run_with({"stats", run.path()}).err,
              HasSubstr("6 of the games were played under an earlier revision"));
  EXPECT_THAT(run_with({"replay", run.path(), "--game", "1"}).err,
              HasSubstr("played under an earlier revision"));
  const Finished verified = run_with({"replay", run.path(), "--verify"});
  EXPECT_NE(verified.status, 0);
  EXPECT_THAT(verified.out + verified.err, HasSubstr("it was played under an earlier revision"));
}

/// Another release may keep its effects or triggers in other places of its lists.
TEST(LaterRelease, FindsAChoiceWhoseIndexHasMoved) {
  const ScratchFolder run;
  run.write("flash.txt", "20 Mountain\n14 Aether Flash\n13 Balduvian Horde\n13 Raging Goblin\n");
  output_of({"sim", "--decks", run / "flash.txt", "--bots", "random", "--games", "20", "--out",
             run / "run"});
  int moved = 0;
  edit_shards(run / "run/shards", [&](ShardCatalog& catalog, GameRecords& records) {
    const CardLibrary library(catalog.cards, {});
    const CardPool pool = library.pool(library.names());
    const Deck deck = deck_of(pool, catalog.decks[0]);
    auto choice = records.choices.begin();
    for (StoredGame& stored : records.games) {
      Game game(pool, deck, deck, stored.seed, stored.starter);
      std::uint64_t digest = stored.seed;
      for (; !game.over(); ++choice) {
        const std::size_t index = game.find(choice->option).value();
        if (choice->kind == DecisionKind::Trigger) {
          choice->option.value += 50;
          ++moved;
        }
        digest = extend_digest(digest, {choice->kind, game.decision().player, choice->option});
        game.choose(index);
      }
      stored.digest = close_game(game.state(), game.outcome(), digest, stored.decisions).digest;
    }
  });
  EXPECT_GT(moved, 0);
  EXPECT_EQ(result_of({"replay", run / "run", "--verify"})["mismatches"], 0);
}

TEST(LaterRelease, KeepsAnOldModelsCardsAndGivesANewOneOnlyItsOwnWithLibTorch) {
  const ScratchFolder folder;
  std::filesystem::copy(release_folder("0.1.0") / "selfplay", folder / "old",
                        std::filesystem::copy_options::recursive);
  const auto words_after_training = [&](const char* run) {
    output_of({"selfplay",  "--decks",
               "red-aggro", "--model",
               "tiny",      "--search-epochs",
               "1",         "--search-games",
               "2",         "--search-iterations",
               "2",         "--ppo-games",
               "2",         "--spar-games",
               "0",         "--eval-games",
               "0",         "--epochs",
               "3",         "--out",
               folder / run});
    return hdf5::open_file(folder / run / "model.h5", kModelFormat).read_strings("words");
  };
  const Arguments released =
      hdf5::open_file(folder / "old/model.h5", kModelFormat).read_strings("words");
  const Arguments kept = words_after_training("old");
  const std::set<std::string> sorted(kept.begin(), kept.end());
  for (const std::string& word : released) EXPECT_TRUE(sorted.contains(word)) << word;

  const Arguments fresh = words_after_training("new");
  EXPECT_THAT(fresh, testing::Contains("name:Shock"));
  EXPECT_THAT(fresh, Not(testing::Contains("name:Grizzly Bears")));
}

}  // namespace
}  // namespace manamill
