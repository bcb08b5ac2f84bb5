#include <gmock/gmock.h>

#include "io/files/text_file.hpp"
#include "io/shards/shard_reader.hpp"
#include "io/shards/shard_sink.hpp"
#include "io/shards/shard_writer.hpp"
#include "tests/support/process.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

ShardCatalog sample_catalog() {
  return {.decks = {{"burn", {"Shock", "Mountain", "Shock"}}, {"lands", {"Mountain"}}},
          .bots = {"random", "mcts:iterations=9"},
          .cards = {{{"mine.cards", "card Mine\n  type: Land\n"}}, "card Forest\n  type: Land\n"},
          .options = {.manual_mana = true, .turn_cap = 77}};
}

GameRecords sample_records(std::uint64_t first_index) {
  const StoredGame won{.index = first_index + 1,
                       .seed = UINT64_MAX,
                       .digest = 5,
                       .decks = {1, 0},
                       .bots = {0, 1},
                       .decisions = 2,
                       .turns = 300,
                       .starter = 1,
                       .outcome = Outcome::SecondSeatWins};
  const StoredGame capped{.index = first_index, .decisions = 1, .outcome = Outcome::Capped};
  return {
      .games = {won, capped},
      .choices = {{DecisionKind::Priority, {Verb::Cast, 17, 0}},
                  {DecisionKind::X, {Verb::Number, kNoObject, -300}},
                  {DecisionKind::Bid, {Verb::No, kNoObject, 0}}},
      .histories = {.seats = {{.opening = {{1}}, .mulligans = 6},
                              {.opening = {{4}}, .drawn = {{1}}, .fetched = {{2}}, .cast = {{5}}},
                              {},
                              {}},
                    .cast_turns = {3, 299}}};
}

/// A shard that holds one choice, as a program with other name tables might have written it.
void write_one_choice(const std::filesystem::path& path, const std::vector<std::string>& verbs,
                      std::uint8_t verb) {
  hdf5::write_file(path, kShardFormat, [&](hdf5::Group& root) {
    root.write_strings("names/verbs", verbs);
    root.write_strings("names/kinds", std::vector<std::string>{"unheard-of", "attack"});
    root.write("games/decisions", std::vector{1});
    root.write("choices/kind", std::vector{1});
    root.write("choices/verb", std::vector{verb});
    root.write("choices/object", std::vector{9});
    root.write("choices/value", std::vector{0});
  });
}

TEST(Shard, GivesBackAllThatItWasGiven) {
  const ScratchFolder folder;
  const auto path = write_shard(folder.path(), sample_catalog(), sample_records(40),
                                [](hdf5::Group& root) { root.write("more/x", std::vector{7}); });
  EXPECT_EQ(path, folder / "games-000000000040.h5");

  const ShardReader shard(path);
  EXPECT_EQ(shard.games(), sample_records(40).games);
  EXPECT_EQ(shard.choices(), sample_records(40).choices);
  EXPECT_EQ(shard.histories(shard.games()), sample_records(40).histories);
  EXPECT_THAT(shard.root().read<int>("more/x"), ElementsAre(7));
  const ShardCatalog catalog = shard.catalog();
  EXPECT_EQ(catalog.decks, sample_catalog().decks);
  EXPECT_EQ(catalog.bots, sample_catalog().bots);
  EXPECT_EQ(catalog.cards.own.at(0).text, sample_catalog().cards.own[0].text);
  EXPECT_EQ(catalog.cards.built_in, sample_catalog().cards.built_in);
  EXPECT_TRUE(catalog.options.manual_mana);
  EXPECT_EQ(catalog.options.turn_cap, 77);
}

TEST(Shard, IsReadByItsOwnNames) {
  const ScratchFolder folder;
  write_one_choice(folder / "a.h5", {"yes", "dance"}, 0);
  EXPECT_THAT(ShardReader(folder / "a.h5").choices(),
              ElementsAre(StoredChoice{DecisionKind::Attack, {Verb::Yes, 9, 0}}));

  write_one_choice(folder / "b.h5", {"yes", "dance"}, 1);
  EXPECT_THAT(refusal_of([&] { return ShardReader(folder / "b.h5").choices(); }),
              HasSubstr("'dance'"));
  write_one_choice(folder / "c.h5", {"yes", "dance"}, 2);
  EXPECT_THAT(refusal_of([&] { return ShardReader(folder / "c.h5").choices(); }),
              HasSubstr("outside its table"));
}

TEST(Shard, WhosePartsDisagreeIsRefused) {
  const ScratchFolder folder;
  GameRecords records = sample_records(0);
  records.choices.pop_back();
  records.games[0].decks[1] = 2;
  const ShardReader shard(write_shard(folder.path(), sample_catalog(), records));
  EXPECT_THAT(refusal_of([&] { return shard.games(); }), HasSubstr("'games/decks'"));
  EXPECT_THAT(refusal_of([&] { return shard.choices(); }), HasSubstr("'choices/"));
}

TEST(Shard, WhoseCardHistoriesDontFitIsRefused) {
  const auto refusal = [](const GameRecords& records) {
    const ScratchFolder folder;
    const ShardReader shard(write_shard(folder.path(), sample_catalog(), records));
    return refusal_of([&] { return shard.histories(shard.games()); });
  };
  GameRecords records = sample_records(0);
  records.histories.cast_turns.pop_back();
  EXPECT_THAT(refusal(records), HasSubstr("'copies/cast_turn'"));
  records = sample_records(0);
  records.histories.seats[0].drawn.add(1);
  EXPECT_THAT(refusal(records), HasSubstr("a card that the deck doesn't have"));
}

TEST(Shard, IsFoundDamagedWhicheverByteChanges) {
  const ScratchFolder folder;
  const auto path = write_shard(folder.path(), sample_catalog(), sample_records(0));
  const auto check = [&] { ShardReader(path).verify(); };
  EXPECT_EQ(refusal_of(check), "(accepted)");

  const std::string sound = read_bytes(path, kMaxTextBytes);
  const std::size_t contents = sound.rfind("manamill-crc");
  for (std::size_t place = 0; place < contents; place += 53) {
    std::string changed = sound;
    changed[place] ^= 0x10;
    folder.write(path.filename().string(), changed);
    EXPECT_THAT(refusal_of(check), HasSubstr(path.string())) << place;
  }
  // As another program leaves it, which copies only what HDF5 knows of.
  folder.write(path.filename().string(), sound.substr(0, contents));
  EXPECT_EQ(refusal_of(check), "(accepted)");
}

TEST(ShardSink, SealsWhenFullAndWhenFlushed) {
  const ScratchFolder folder;
  ShardSink sink(folder.path(), sample_catalog(), {.time = std::chrono::hours(1), .choices = 5});
  for (const unsigned first : {0, 2, 4}) sink.add(sample_records(first));
  ASSERT_THAT(list_shards(folder.path()), ElementsAre(folder / "games-000000000000.h5"));
  EXPECT_EQ(ShardReader(folder / "games-000000000000.h5").games().size(), 4);

  sink.flush();
  sink.flush();
  ASSERT_EQ(list_shards(folder.path()).size(), 2);
  EXPECT_EQ(ShardReader(folder / "games-000000000004.h5").games(), sample_records(4).games);
}

TEST(ShardSink, SealsWhenItsTimeIsUp) {
  const ScratchFolder folder;
  ShardSink sink(folder.path(), sample_catalog(), {.time = {}});
  sink.add(sample_records(0));
  EXPECT_EQ(list_shards(folder.path()).size(), 1);
}

TEST(ShardSink, SealsOnTimeThoughNoMoreGamesCome) {
  const ScratchFolder folder;
  ShardSink sink(folder.path(), sample_catalog(), {.time = std::chrono::milliseconds(200)});
  sink.add(sample_records(0));
  EXPECT_TRUE(eventually([&] { return !list_shards(folder.path()).empty(); }));
}

}  // namespace
}  // namespace manamill
