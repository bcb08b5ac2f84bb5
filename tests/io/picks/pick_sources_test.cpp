#include <gmock/gmock.h>

#include "io/files/text_file.hpp"
#include "io/pick_data/pick_reader.hpp"
#include "io/picks/pick_file.hpp"
#include "tests/support/process.hpp"
#include "tests/support/refusal.hpp"

namespace manamill {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

struct PickSources : testing::Test {
  [[nodiscard]] PickData read_folder(const PickReading& reading = {}) const {
    return read_pick_data(Arguments{folder.path()}, reading);
  }
  [[nodiscard]] PickData read_one(const std::string& text, const PickReading& reading = {}) const {
    folder.write("one.csv", text);
    return read_pick_data(Arguments{folder / "one.csv"}, reading);
  }
  void convert(const std::string& from, const std::string& to, const PickReading& how = {}) const {
    const PickData data = read_pick_data(Arguments{folder / from}, how);
    hdf5::write_file(folder / to, kPicksFormat,
                     [&](hdf5::Group& root) { store_picks(root, data.table); });
  }
  /// Each row's pool, in the cards' first two letters.
  static std::vector<std::string> pools_of(const PickData& data) {
    std::vector<std::string> pools(data.table.size());
    for (std::size_t row = 0; row < pools.size(); ++row) {
      for (const CardPlace card : data.table.row(row).pool) {
        pools[row] += data.table.cards()[card].substr(0, 2);
      }
    }
    return pools;
  }
  static std::string sample(const std::string& name) {
    return read_text(MANAMILL_SOURCE_DIR "/tests/io/picks/" + name).text;
  }

  ScratchFolder folder;
  std::string heading =
      "draft_id,rank,pack_number,pick_number,pick,pack_card_Axe,pack_card_Bow,pool_Axe,pool_Bow\n";
  std::string a0 = "a,gold,0,0,Axe,2,1,0,0\n";
  std::string a1 = "a,gold,0,1,Bow,1,1,1,0\n";
  std::string a2 = "a,gold,0,2,Axe,1,0,1,1\n";
  std::string b0 = "b,silver,0,0,Bow,1,1,0,0\n";
  std::vector<std::string> full_pools{"", "Bl", "BlGr", "BlGrSh", "BlGrShGi", "BlGrShGiGr"};
};

TEST_F(PickSources, GivePoolsTheSecondPicksThat17LandsLeavesOut) {
  const PickData lacking = read_one(sample("pick-two.csv"));
  EXPECT_EQ(pools_of(lacking), full_pools);
  EXPECT_THAT(lacking.notes, ElementsAre(HasSubstr("lacked each 'pick_2', which is added: 1")));
  const PickData full = read_one(sample("pick-two-full-pools.csv"));
  EXPECT_EQ(pools_of(full), full_pools);
  EXPECT_THAT(full.notes, testing::IsEmpty());
}

TEST_F(PickSources, CompletePoolsWhateverTheOrderOfRowsAndTheSpellingOfHeadings) {
  const PickData data = read_one(
      "Draft ID,Pack Number,pick-number,Pick,Pick 2,pack_card_Axe,pack_card_Bow,pool_Axe,pool_Bow\n"
      "a,1,0,Bow,,0,1,2,0\na,0,1,Axe,Bow,1,1,1,0\na,0,0,Axe,Axe,2,2,0,0\n");
  EXPECT_THAT(pools_of(data), ElementsAre("", "Ax", "AxAx", "AxAxAx", "AxAxAxBo"));
  EXPECT_EQ(data.table.drafts().size(), 1);
}

TEST_F(PickSources, CompleteThePoolsOfAFileThatTheFirstReleaseConverted) {
  const PickData old = read_one(sample("pick-two.csv"), {.as_first_release = true});
  EXPECT_THAT(pools_of(old), ElementsAre("", "Bl", "Bl", "BlSh", "BlSh", "BlShGr"));
  convert("one.csv", "one.h5", {.as_first_release = true});
  EXPECT_EQ(pools_of(read_folder()), full_pools);
}

TEST_F(PickSources, ReadEveryFileOfAFolderAndCountEachPickOnce) {
  folder.write("a.csv", heading + a0 + a1 + a2);
  folder.write("B.CSV", heading + b0);
  folder.write("a.csv.gz", run_program({"gzip", "-c", folder / "a.csv"}).out);
  folder.write("a.csv.bak", heading + a0 + a1 + a2);
  convert("a.csv", "a.h5");
  const PickData data = read_folder();
  EXPECT_EQ(data.table.size(), 4);
  EXPECT_EQ(data.table.drafts().size(), 2);
  EXPECT_EQ(data.repeated, 9);
  const std::string cause = ": picks that " + (folder / "a.h5").string() + " has already";
  EXPECT_THAT(data.notes, ElementsAre(HasSubstr("a.csv" + cause), HasSubstr("a.csv.bak" + cause),
                                      HasSubstr("a.csv.gz" + cause)));
  EXPECT_THAT(data.origin(3), testing::EndsWith("B.CSV:2"));
  EXPECT_EQ(read_folder({{.rank = 2}}).filtered, 1);
  folder.write("again.csv", heading + b0);
  EXPECT_EQ(read_folder({{.rank = 2}}).filtered, 1);
}

TEST_F(PickSources, NameWhatAFolderHoldsBesidesAndRefuseDamage) {
  folder.write("a.csv", heading + a0);
  folder.write("cards.csv", "id,name\n1,Axe\n");
  folder.write("more/b.csv", heading + b0);
  folder.write("more.zip", std::string("PK\3\4\0\0\0", 7));
  hdf5::write_file(folder / "model.h5", {"manamill-draft-model"}, [](hdf5::Group& /*root*/) {});
  const PickData data = read_folder();
  EXPECT_EQ(data.table.size(), 1);
  EXPECT_THAT(data.notes, ElementsAre(HasSubstr("cards.csv, model.h5, more, more.zip")));
  folder.write("cut.csv.gz", run_program({"gzip", "-c", folder / "a.csv"}).out.substr(0, 30));
  EXPECT_THAT(refusal_of([&] { return read_folder(); }), HasSubstr("cut.csv.gz"));
}

TEST_F(PickSources, JoinTheOverlappingPartsOfADraft) {
  folder.write("1.csv", heading + a1 + a2 + b0);
  folder.write(
      "2.csv",
      "DRAFT_ID,PACK_NUMBER,PICK_NUMBER,PICK,PACK_CARD_BOW,PACK_CARD_AXE,POOL_AXE,POOL_BOW\n"
      "a,0,0,Axe,1,2,0,0\na,0,1,Bow,1,1,1,0\n");
  const PickData data = read_folder();
  EXPECT_THAT(data.table.cards(), ElementsAre("Axe", "Bow"));
  EXPECT_THAT(pools_of(data), ElementsAre("", "Ax", "AxBo", ""));
  EXPECT_EQ(data.table.drafts().size(), 2);
  EXPECT_THAT(data.origin(0), testing::EndsWith("2.csv:2"));
  EXPECT_THAT(data.origin(1), testing::EndsWith("1.csv:2"));
}

TEST_F(PickSources, KnowACardInAnotherCaseOrFormOfAccent) {
  const auto write = [&](const std::string& file, const std::string& card) {
    folder.write(file, "draft_id,pack_number,pick_number,pick,pack_card_" + card + ",pool_" + card +
                           "\na,0,0," + card + ",1,0\n");
  };
  write("1.csv", "Dûl");
  write("2.csv", "DÛL");
  write("3.csv", "Du\u0302l");
  write("4.csv", "Меч");
  write("5.csv", "Лук");
  const PickData data = read_folder();
  EXPECT_THAT(data.table.cards(), ElementsAre("Dûl", "Меч", "Лук"));
  EXPECT_EQ(data.repeated, 2);
}

TEST_F(PickSources, KeepDifferentDraftsThatShareAnIdAndALastPick) {
  folder.write("1.csv", heading + a0 + a1 + a2);
  folder.write("2.csv", heading + "a,gold,0,0,Bow,2,1,0,0\na,gold,0,1,Axe,2,0,0,1\n" + a2);
  const PickData data = read_folder();
  EXPECT_EQ(data.table.size(), 6);
  EXPECT_THAT(data.notes, ElementsAre(HasSubstr("and all count: 1")));
}

TEST_F(PickSources, CountRowsOnceWhereFilesWereJoined) {
  const PickData data = read_one(heading + a0 + a1 + a1 + b0 + heading + a0 + a1 + a2);
  EXPECT_THAT(pools_of(data), ElementsAre("", "Ax", "AxBo", ""));
  EXPECT_THAT(data.notes, ElementsAre(HasSubstr("it has already, which count once: 3")));
}

TEST_F(PickSources, PassOverNoRowColumnOrValueInSilence) {
  const auto refusal = [&](const std::string& text) {
    return refusal_of([&] { return read_one(text); });
  };
  EXPECT_THAT(refusal(a0 + heading + b0), HasSubstr(":2: there are rows of data above"));
  EXPECT_THAT(refusal("pick_3," + heading + "Bow," + a0), HasSubstr("'pick_3'"));
  EXPECT_THAT(refusal("Pick," + heading + "Bow," + a0), HasSubstr("two columns of one name"));
  EXPECT_THAT(read_one(heading + "a,tin,0,0,Axe,2,1,0,0\n").notes,
              Contains(HasSubstr("not 'tin'; such values count as unknown: 1")));
}

}  // namespace
}  // namespace manamill
