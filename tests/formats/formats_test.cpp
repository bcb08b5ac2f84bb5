// What users have stored must open in every later release. Each folder of tests/formats holds small
// files as one release wrote them, and commands.json, which says what they must give. Nothing in
// such a folder may change after that release.

#include <map>
#include <set>

#include "io/files/text_file.hpp"
#include "io/models/model_file.hpp"
#include "io/picks/draft_model_file.hpp"
#include "io/picks/pick_file.hpp"
#include "io/shards/shard.hpp"
#include "io/shards/shard_reader.hpp"
#include "tests/formats/releases.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

/// Fractions are rounded in the lists, and their last digits differ between processors.
void expect_stored_value(const Json& found, const Json& stored) {
  if (stored.is_number_float()) {
    EXPECT_NEAR(found.get<double>(), stored.get<double>(), 2e-4);
  } else {
    EXPECT_EQ(found, stored);
  }
}

/// Runs the stored commands that begin with `start`. They are lines for a shell.
void expect_stored_results(const std::filesystem::path& folder, std::string_view start = "") {
  const Json commands = parse_json(read_text(folder / "commands.json"));
  int runs = 0;
  for (const auto& [line, expected] : commands.items()) {
    if (!line.starts_with(start)) continue;
    ++runs;
    const Finished finished = run_program(
        {"env", "-C", folder, "sh", "-c", "exec \"$0\" " + line + " --json", MANAMILL_PROGRAM});
    ASSERT_EQ(finished.status, 0) << line << ": " << finished.err;
    const Json result = Json::parse(finished.out);
    for (const auto& [place, value] : expected.items()) {
      SCOPED_TRACE(testing::Message() << line << ": " << place);
      expect_stored_value(result.at(Json::json_pointer(place)), value);
    }
  }
  EXPECT_GT(runs, 0);
}

/// The digests of the finished games under a folder, by their run's folder and their index.
std::map<std::pair<std::string, std::uint64_t>, std::uint64_t> finished_games_under(
    const std::filesystem::path& folder) {
  std::map<std::pair<std::string, std::uint64_t>, std::uint64_t> digests;
  for (const auto& file : std::filesystem::recursive_directory_iterator(folder)) {
    if (!file.path().filename().string().starts_with("games-")) continue;
    for (const StoredGame& game : ShardReader(file).games()) {
      if (game.outcome == Outcome::Ongoing) continue;
      digests[{file.path().parent_path(), game.index}] = game.digest;
    }
  }
  return digests;
}

/// Runs the commands of a sub-folder of each release that has it. None may lose or change a game.
void expect_results_of_part(std::string_view part) {
  int parts = 0;
  for (const auto& release : release_folders()) {
    if (!exists(release / part)) continue;
    ++parts;
    const ScratchFolder copy;
    std::filesystem::copy(release, copy.path(), std::filesystem::copy_options::recursive);
    const auto before = finished_games_under(copy.path());
    ASSERT_FALSE(before.empty());
    expect_stored_results(copy / part);
    auto after = finished_games_under(copy.path());
    for (const auto& [game, digest] : before) {
      EXPECT_EQ(after[game], digest) << game.first << ", game " << game.second;
    }
  }
  EXPECT_GT(parts, 0);
}

TEST(StoredFormats, ReplayEveryCard) {
  expect_results_of_part("every-card");
}

TEST(StoredFormats, ResumeAndExtendEachKindOfRun) {
  expect_results_of_part("runs");
}

TEST(StoredFormats, ResumeAndExtendDraftsAndPickAsBefore) {
  expect_results_of_part("drafts");
}

TEST(StoredFormats, KeepAUsersCardsUnderNamesFromLaterSets) {
  expect_results_of_part("own-cards");
}

TEST(StoredFormats, ResumeAndExtendSelfPlayWithLibTorch) {
  expect_results_of_part("training");
}

TEST(StoredFormats, OpenResumeAndTrainOnWithLibTorch) {
  for (const auto& release : release_folders()) {
    const ScratchFolder copy;
    std::filesystem::copy(release, copy.path(), std::filesystem::copy_options::recursive);
    expect_stored_results(copy.path());
  }
}

/// Self-play that is stopped leaves shards that it has yet to learn, in the words of its release.
TEST(StoredFormats, ResumeWithUnlearntShardsWithLibTorch) {
  for (const auto& release : release_folders()) {
    const ScratchFolder copy;
    std::filesystem::copy(release, copy.path(), std::filesystem::copy_options::recursive);
    std::filesystem::copy(copy / "unlearnt", copy / "selfplay/shards");
    expect_stored_results(copy.path(), "selfplay ");
  }
}

TEST(StoredFormats, IncludeTheVersionsThatAreWrittenToday) {
  for (const hdf5::Format format : {kShardFormat, kModelFormat, kPicksFormat, kDraftModelFormat}) {
    std::set<std::int64_t> versions;
    for (const auto& file : std::filesystem::recursive_directory_iterator(release_folder(""))) {
      if (file.path().extension() != ".h5") continue;
      try {
        versions.insert(hdf5::open_file(file, format).integer("format_version"));
      } catch (const Error&) {
        // It has another format.
      }
    }
    EXPECT_EQ(std::ssize(versions), format.version) << format.name;
  }
}

}  // namespace
}  // namespace manamill
