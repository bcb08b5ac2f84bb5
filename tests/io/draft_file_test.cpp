#include <gmock/gmock.h>

#include "io/pick_data/pick_reader.hpp"
#include "io/picks/draft_split.hpp"
#include "io/picks/pick_file.hpp"
#include "tests/support/process.hpp"
#include "tests/support/refusal.hpp"

namespace manamill {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string kDraftHeading =
    "draft_id,pack_number,pick_number,pick,pack_card_Axe,\"pack_card_Bo, Bold\",pack_card_Dûl,"
    "pool_Axe,\"pool_Bo, Bold\",pool_Dûl";
const std::string kTwoDrafts = kDraftHeading +
                               "\n"
                               "a,0,0,Dûl,1,1,1,0,0,0\n"
                               "a,0,1,\"Bo, Bold\",0,2,0,0,0,1\n"
                               "a,0,2,Axe,1,0,0,0,1,1\n"
                               "b,0,1,Axe,1,0,1,0,1,0\n";

/// Each row as "DRAFT PACK.PICK PACK>PICK POOL", with the cards' initials.
std::vector<std::string> pick_lines(const PickTable& table) {
  const auto initials = [&](std::span<const CardPlace> cards) {
    std::string letters;
    for (const CardPlace card : cards) letters += table.cards()[card].front();
    return letters;
  };
  std::vector<std::string> lines;
  for (const PickTable::Draft& draft : table.drafts()) {
    for (std::size_t at = 0; at < draft.rows; ++at) {
      const PickRow row = table.row(draft.first_row + at);
      lines.push_back(draft.id + " " + std::to_string(row.pack_number) + "." +
                      std::to_string(row.pick_number) + " " + initials(row.pack) + ">" +
                      initials({&row.pick, 1}) + " " + initials(row.pool));
    }
  }
  return lines;
}

struct DraftFile : testing::Test {
  [[nodiscard]] PickData read(const std::string& text, const PickReading& reading = {}) const {
    folder.write("picks.csv", text);
    return read_pick_data(Arguments{folder / "picks.csv"}, reading);
  }
  [[nodiscard]] std::string refusal(const std::string& text, const PickReading& how = {}) const {
    return refusal_of([&] { return read(text, how); });
  }
  [[nodiscard]] std::string stored(const PickTable& table) const {
    hdf5::write_file(folder / "picks.h5", kPicksFormat,
                     [&](hdf5::Group& root) { store_picks(root, table); });
    return folder / "picks.h5";
  }

  ScratchFolder folder;
  std::vector<std::string> two_drafts{"a 0.0 ABD>D ", "a 0.1 BB>B D", "a 0.2 A>A DB",
                                      "b 0.1 AD>A B"};
};

TEST_F(DraftFile, GivesPoolsInTheOrderTakenAndAllowsMissingFirstPicks) {
  const PickData data = read(kTwoDrafts + "c,0,0,,0,0,0,0,0,0\n");
  EXPECT_THAT(data.table.cards(), ElementsAre("Axe", "Bo, Bold", "Dûl"));
  EXPECT_EQ(pick_lines(data.table), two_drafts);
  EXPECT_EQ(data.table.drafts().size(), 2);
  EXPECT_EQ(data.skipped, 1);
  EXPECT_THAT(data.notes, ElementsAre(HasSubstr("first picks that were not recorded: 1")));
}

TEST_F(DraftFile, TakesColumnsAndRowsInAnyOrderAndNumbersFromOne) {
  const PickData data = read(
      "pool_Dûl,pack_card_Dûl,pick,pool_Axe,pick_number,\"pool_Bo, Bold\",extra,pack_card_Axe,"
      "draft_id,\"pack_card_Bo, Bold\",pack_number\n"
      "1,0,axe,0,3,1,x,1,a,0,1\n"
      "0,1,'Axe,0,2,1,x,1,b,0,1\n"
      "0,1,DU\u0302L,0,1,0,x,1,a,1,1\n"
      "1,0,\"Bo, Bold\",0,2,0,x,0,a,2,1\n");
  EXPECT_EQ(pick_lines(data.table), two_drafts);
  EXPECT_EQ(data.table.drafts().size(), 2);
  EXPECT_THAT(data.origin(0), testing::EndsWith("picks.csv:4"));
}

TEST_F(DraftFile, KeepsAPoolThatShrinks) {
  EXPECT_THAT(pick_lines(read(kTwoDrafts + "b,0,2,Axe,1,0,0,0,0,1\n").table).back(), "b 0.2 A>A D");
}

TEST_F(DraftFile, NotesPicksThatOccurTwice) {
  const PickData data = read(kTwoDrafts + "a,0,0,Axe,1,1,1,0,0,0\n");
  EXPECT_EQ(data.table.size(), 5);
  EXPECT_THAT(data.notes, ElementsAre(HasSubstr("have the same numbers, and all count: 1")));
}

TEST_F(DraftFile, MakesTwoRowsOfTwoCardsTakenAtOnce) {
  const std::string heading = kDraftHeading + ",pick_2\n";
  const PickData data = read(heading + "a,0,0,Dûl,1,1,1,0,0,0,Axe\na,0,1,Axe,1,0,0,1,0,1,\n");
  EXPECT_THAT(pick_lines(data.table), ElementsAre("a 0.0 ABD>D ", "a 0.0 AB>A D", "a 0.1 A>A DA"));
  EXPECT_EQ(data.table.drafts().size(), 1);
  EXPECT_THAT(refusal(heading + "a,0,0,Axe,1,1,1,0,0,0,Axe\n"),
              HasSubstr("picks.csv:2: the pick_2 'Axe' is not in its pack"));
}

TEST_F(DraftFile, NamesTheRowThatIsWrongOrCountsItIfAsked) {
  for (const auto& [row, cause] : std::vector<std::pair<std::string, std::string>>{
           {"b,0,2,Dûl,1,0,0,1,1,0", ":6: the pick 'Dûl' is not in its pack"},
           {"b,0,2,Axo,1,0,0,1,1,0", "not 'Axo' (did you mean 'Axe'?)"},
           {"b,0,2,,1,0,0,1,1,0", ":6: 'pick' is empty"},
           {",0,2,Axe,1,0,0,1,1,0", ":6: 'draft_id' must be"},
           {"b,0,-2,Axe,1,0,0,1,1,0", ":6: 'pick_number' must be a whole number"},
           {"b,0,2,Axe,1,0,0,x,1,0", ":6: 'pool_Axe' must be a whole number"},
           {"b,0,2,Axe,200,200,0,1,1,0", ":6: the pack has over 255 cards"}}) {
    EXPECT_THAT(refusal(kTwoDrafts + row), HasSubstr(cause));
    const PickData data = read(kTwoDrafts + row, {.skip_bad_rows = true});
    EXPECT_EQ(pick_lines(data.table), two_drafts);
    EXPECT_THAT(data.notes, ElementsAre(HasSubstr(cause), HasSubstr("bad rows left out: 1")));
  }
  EXPECT_THAT(refusal(kTwoDrafts + "b,0,2,Axe,1"), HasSubstr(":6: the row has 5 cells"));
  EXPECT_THAT(refusal(kDraftHeading), HasSubstr("there are no picks"));
  EXPECT_THAT(refusal("draft_id,won\n"), HasSubstr("it has no column 'pack_number'"));
}

TEST_F(DraftFile, FiltersDraftersAlikeInBothForms) {
  const std::string text = kDraftHeading +
                           ",rank,user_n_games_bucket,user_game_win_rate_bucket\n"
                           "a,0,0,Axe,1,0,0,0,0,0,Gold-3,50,0.54\n"
                           "b,0,0,Axe,1,0,0,0,0,0,mythic,10,0.6\n"
                           "c,0,0,Axe,1,0,0,0,0,0,,1.000,\n";
  const Arguments converted{stored(read(text).table)};
  for (const auto& [filter, ids] :
       std::vector<std::pair<DrafterFilter, std::string>>{{{.win_rate = 0.54F}, "ab"},
                                                          {{.win_rate = 0.56F}, "b"},
                                                          {{.games = 50}, "ac"},
                                                          {{.rank = 3}, "b"},
                                                          {{.games = 50, .rank = 2}, "a"}}) {
    for (const PickData& data : {read(text, {filter}), read_pick_data(converted, {filter})}) {
      std::string kept;
      for (const PickTable::Draft& draft : data.table.drafts()) kept += draft.id;
      EXPECT_EQ(kept, ids);
      EXPECT_EQ(data.filtered, 3 - ids.size());
    }
  }
  EXPECT_THAT(refusal(text, {{.games = 5000}}), HasSubstr("no pick passes the filters"));
  EXPECT_THAT(refusal(text + "d,0,0,Axe,1,0,0,0,0,0,tin,1,0.5\n", {{.rank = 1}}),
              HasSubstr(":5: 'rank' must be a rank"));
}

TEST_F(DraftFile, RefusesAFilterWithoutItsColumn) {
  EXPECT_THAT(refusal(kTwoDrafts, {{.win_rate = 0.5F}}),
              HasSubstr("there is no column 'user_game_win_rate_bucket'"));
  const Arguments converted{stored(read(kTwoDrafts).table)};
  EXPECT_THAT(refusal_of([&] { return read_pick_data(converted, {{.rank = 0}}); }),
              HasSubstr("picks.h5: cannot filter by rank"));
}

TEST_F(DraftFile, JoinsFilesOfEitherFormByCardName) {
  const std::string converted = stored(read(kTwoDrafts).table);
  folder.write("other.csv",
               "draft_id,pack_number,pick_number,pick,pack_card_Elf,pack_card_Dûl,pool_Elf,"
               "pool_Dûl\nz,2,7,Elf,1,1,2,0\n");
  const PickData data = read_pick_data(Arguments{folder / "other.csv", converted}, {});
  two_drafts.insert(two_drafts.begin(), "z 2.7 DE>E EE");
  EXPECT_EQ(pick_lines(data.table), two_drafts);
  EXPECT_THAT(data.origin(2), testing::EndsWith("picks.h5: row 2"));
  const PickData twice = read_pick_data(Arguments{converted, converted}, {});
  EXPECT_EQ(twice.table.size(), 4);
  EXPECT_THAT(twice.notes, ElementsAre(HasSubstr("picks.h5: the file is given twice")));
}

TEST_F(DraftFile, ReadsTarInsideGzipAndRefusesItCutAnywhere) {
  folder.write("picks.csv", kTwoDrafts);
  for (const char* packer : {"tar cz picks.csv", "gzip -c picks.csv"}) {
    const std::string packed =
        run_program({"sh", "-c", "cd " + folder.path().string() + " && " + packer}).out;
    const auto read_start = [&](std::size_t length) {
      folder.write("picks.gz", packed.substr(0, length));
      return read_pick_data(Arguments{folder / "picks.gz"}, {});
    };
    EXPECT_EQ(pick_lines(read_start(packed.size()).table), two_drafts);
    for (std::size_t length = 2; length < packed.size(); ++length) {
      EXPECT_THAT(refusal_of([&] { return read_start(length); }), HasSubstr("cut short")) << length;
    }
  }
}

TEST(DraftSplit, IsEvenAndDependsOnTheIdAlone) {
  PickTable table({"Axe"});
  const std::vector<CardPlace> pack{0};
  for (int draft = 0; draft < 5000; ++draft) table.add(std::to_string(draft), {.pack = pack});
  const std::vector<std::uint32_t> tenth = drafts_between(table, 0, 0.1);
  EXPECT_NEAR(tenth.size(), 500, 60);
  EXPECT_EQ(tenth.size() + drafts_between(table, 0.1, 1).size(), 5000);
  // Models that users have trained rely on the same drafts being set aside.
  EXPECT_NEAR(draft_lot("sos-00000"), 0.2476200449, 1e-9);
}

}  // namespace
}  // namespace manamill
