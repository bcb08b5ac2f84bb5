#include "io/csv/csv_reader.hpp"
#include "io/files/text_file.hpp"
#include "io/picks/pick_file.hpp"
#include "io/pods/pod_log.hpp"
#include "io/sets/weights_file.hpp"
#include "jobs/drafting/pods/pod_tally.hpp"
#include "search/draft/archetype_picker.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

/// The cards that a row counts in the columns with that prefix, as places among those columns.
std::vector<DraftCard> counted_in_row(const CsvReader& csv, std::string_view prefix) {
  const std::vector<std::string>& columns = csv.columns();
  const auto has_prefix = [&](const std::string& name) { return name.starts_with(prefix); };
  const auto first =
      static_cast<std::size_t>(std::ranges::find_if(columns, has_prefix) - columns.begin());
  std::vector<DraftCard> cards;
  for (const CsvCell& cell : csv.filled()) {
    if (!has_prefix(columns[cell.column])) continue;
    cards.insert(cards.end(), csv.count(cell, 99), static_cast<DraftCard>(cell.column - first));
  }
  return cards;
}

std::string text_in_row(const CsvReader& csv, std::string_view column) {
  return csv.text(csv.cell(csv.find(column).value_or(0)));
}

struct DraftSim : testing::Test {
  [[nodiscard]] static Arguments words(int pods, const Arguments& more = {}) {
    return Arguments{"draft", "sim", "--pods", std::to_string(pods)} + more;
  }
  /// Tiny pods of a tiny set.
  [[nodiscard]] Arguments stored(int pods, const std::string& run,
                                 const Arguments& more = {}) const {
    folder.write("cube.txt", "Shock\nFog\nTerror\nArmageddon\nRath, Who Is Made Up\n");
    return words(pods,
                 Arguments{"--set", folder / "cube.txt", "--seats", "3", "--pack-size", "4"} +
                     Arguments{"--pickers", "archetype,softmax", "random", "--out", folder / run} +
                     more);
  }
  [[nodiscard]] std::string csv_of(const std::string& run) const {
    return read_bytes(folder / run / "picks.csv.gz", kMaxTextBytes);
  }

  ScratchFolder folder;
};

TEST_F(DraftSim, IsTheSameOnAnyRanksAndWhenExtended) {
  const Json alone = result_of(stored(40, "alone", {"--threads", "1"}));
  EXPECT_EQ(alone["picks"], 40 * 3 * 3 * 4);
  EXPECT_EQ(result_of(stored(15, "ranks"), 3)["pods"], 15);
  const Json extended = result_of(stored(40, "ranks"));
  EXPECT_EQ(extended["played"], 25);
  EXPECT_EQ(extended["digest"], alone["digest"]);
  std::filesystem::remove(folder / "ranks/shards/pods-000000000000.h5");
  EXPECT_GT(result_of(stored(40, "ranks"))["played"], 0) << "lost pods are drafted again";
  EXPECT_EQ(csv_of("ranks"), csv_of("alone"));
  EXPECT_NE(result_of(stored(40, "other", {"--seed", "2"}))["digest"], alone["digest"]);

  folder.write("known.txt", "Shock\n");
  const Arguments base{"--set", folder / "known.txt", "--out", folder / "known"};
  static_cast<void>(result_of(words(2, base)));
  expect_refusal(words(2, base + Arguments{"--rounds", "4"}), "--rounds");
  expect_refusal(words(1, base), "--pods was 2");
  std::filesystem::copy(folder / "other/shards/pods-000000000000.h5",
                        folder / "known/shards/more.h5");
  expect_refusal(words(2, base), "more.h5: does not belong to this run");
}

TEST_F(DraftSim, BothLogsHoldEveryPackPoolAndPick) {
  static_cast<void>(result_of(stored(3, "run")));
  const std::filesystem::path log = list_pod_logs(folder / "run/shards").at(0);
  const PickTable table = read_pick_file(log);
  ASSERT_EQ(table.drafts().size(), 9U);
  CsvReader csv(folder / "run/picks.csv.gz", "pick", "a draft file");
  for (std::size_t at = 0; at < table.size(); ++at) {
    ASSERT_TRUE(csv.next());
    const PickRow row = table.row(at);
    EXPECT_EQ(text_in_row(csv, "draft_id"), table.drafts()[at / 12].id);
    EXPECT_EQ(text_in_row(csv, "pick"), table.cards()[row.pick]);
    EXPECT_EQ(text_in_row(csv, "pack_number"), std::to_string(at % 12 / 4));
    EXPECT_EQ(text_in_row(csv, "pick_number"), std::to_string(at % 4));
    EXPECT_THAT(counted_in_row(csv, "pack_card_"),
                testing::UnorderedElementsAreArray(row.pack.data(), 4 - at % 4));
    EXPECT_THAT(counted_in_row(csv, "pool_"),
                testing::UnorderedElementsAreArray(row.pool.data(), at % 12));
  }
  EXPECT_FALSE(csv.next());
  EXPECT_EQ(read_pod_heading(log).cards.at(0).rarity, Rarity::Rare);
  const std::vector<float> preferences = read_pod_records(log).at(2).preferences;
  ASSERT_EQ(preferences.size(), 36U * 10);
  EXPECT_EQ(preferences[0], 1);
}

TEST_F(DraftSim, ASignalSealsEveryPodThatWasDrafted) {
  Process process(program_with(words(100'000'000, {"--out", folder / "run", "--json"})));
  ASSERT_TRUE(eventually([&] { return std::filesystem::exists(folder / "run/status.json"); }));
  std::this_thread::sleep_for(std::chrono::milliseconds(50));
  process.signal(SIGTERM);
  const Finished stopped = process.wait();
  EXPECT_EQ(stopped.status, 75);
  std::size_t sealed = 0;
  for (const auto& log : list_pod_logs(folder / "run/shards"))
    sealed += read_pod_outcomes(log).size();
  EXPECT_EQ(Json::parse(stopped.out)["pods"], sealed);
}

TEST_F(DraftSim, PlayShowsThatColourSenseBeatsChance) {
  const Json result = result_of(words(12, {"--pickers", "archetype", "random", "--play"}));
  EXPECT_EQ(result["games"], 12 * 32);
  const Json& pickers = result["pickers"];
  EXPECT_GT(pickers[0]["low"], 0.5);
  EXPECT_DOUBLE_EQ(pickers[0]["score"].get<double>() + pickers[1]["score"].get<double>(), 1);
}

TEST(PodScores, CountAPodsGamesAsOneTrialWhereTheyGoTogether) {
  PodTally swept;
  PodTally split;
  for (std::uint32_t pod = 0; pod < 100; ++pod) {
    swept.add({.index = pod, .half_points = {pod % 2 * 20}});
    split.add({.index = pod, .half_points = {10}});
  }
  EXPECT_DOUBLE_EQ(swept.score(0, 10).low, wilson_interval(0.5, 100).low);
  EXPECT_DOUBLE_EQ(split.score(0, 10).low, wilson_interval(0.5, 1000).low);
}

TEST_F(DraftSim, RefusesPickersThatDoNotFit) {
  folder.write("few.json", R"({"Shock": {"R": 1}})");
  expect_refusal(words(1, {"--pickers", "archetype:" + (folder / "few.json").string()}),
                 "few.json: doesn't know 329 of the cards in the boosters of 6ED");
  expect_refusal(words(1, {"--seats", "1", "--pickers", "random", "random"}), "only 1 seats");
  expect_refusal(words(1, {"--play"}), "two --pickers");
  folder.write("new.json", R"([{"name": "Novelty", "rarity": "rare"}])");
  expect_refusal(
      words(1, {"--set", folder / "new.json", "--pickers", "random", "archetype", "--play"}),
      "the engine lacks 1 of the cards");
}

TEST_F(DraftSim, WrittenWeightsDraftAsTheDefaultsDo) {
  const std::string file = folder / "weights.json";
  static_cast<void>(output_of({"draft", "weights", "--layout", "tuples", "--out", file}));
  EXPECT_EQ(result_of(words(5, {"--pickers", "archetype:" + file}))["digest"],
            result_of(words(5))["digest"]);
  expect_refusal({"draft", "weights", "--out", file}, "exists already");
  expect_refusal({"draft", "weights", "--picker", "random"}, "has no archetype weights");
}

TEST_F(DraftSim, BuildGivesADeckThatSimPlays) {
  folder.write("pool.txt", "12 Grizzly Bears\n12 shock\n2 Fog\nPlains\n");
  const Arguments build{"draft", "build", "--pool", folder / "pool.txt"};
  const Json built = result_of(build);
  EXPECT_EQ(built["colors"], "RG");
  EXPECT_EQ(built["main"],
            (Json{{"Shock", 12}, {"Grizzly Bears", 12}, {"Mountain", 8}, {"Forest", 8}}));
  EXPECT_EQ(built["sideboard"]["Fog"], 2);
  folder.write("deck.txt", output_of(build));
  EXPECT_EQ(result_of({"sim", "--decks", folder / "deck.txt", "--games", "2"})["games"], 2);
  folder.write("pool.txt", "Shock\nGrizly Bears\n");
  expect_refusal(build, "pool.txt:2: 'Grizly Bears' is not a card of 6ED (did you mean");
}

TEST(MtgDraftbot, AllItsRecordedPicksAreRepeated) {
  const char* given = std::getenv("MANAMILL_TEST_DATA");
  if (given == nullptr) GTEST_SKIP() << "MANAMILL_TEST_DATA is not set";
  const std::filesystem::path data = std::filesystem::path(given) / "draftbot";
  CsvReader csv(data / "m20-picks.csv.gz", "pick", "a draft file");
  std::vector<std::string> names;
  for (const std::string& column : csv.columns()) {
    if (column.starts_with("pool_")) names.push_back(column.substr(5));
  }
  const auto picker =
      ArchetypeSource(read_weights_file(data / "m20-default-weights.json")).picker(names);
  Random random(1);
  int repeated = 0;
  while (csv.next()) {
    const std::vector<DraftCard> pack = counted_in_row(csv, "pack_card_");
    const std::vector<DraftCard> pool = counted_in_row(csv, "pool_");
    std::vector<float> scores(pack.size());
    picker->fresh()->score({.pack = pack, .pool = pool}, scores);
    repeated += names[pack[choose_pick(scores, 0, random)]] == text_in_row(csv, "pick") ? 1 : 0;
  }
  EXPECT_EQ(repeated, 2595);
}

}  // namespace
}  // namespace manamill
