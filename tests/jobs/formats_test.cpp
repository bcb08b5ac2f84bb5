// What users have stored must open in every later release. Each folder of tests/formats holds small
// files as one release wrote them, and commands.json, which says what they must give. Nothing in
// such a folder may change after that release.

#include <set>

#include "io/files/text_file.hpp"
#include "io/models/model_file.hpp"
#include "io/picks/draft_model_file.hpp"
#include "io/picks/pick_file.hpp"
#include "io/shards/shard.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

constexpr const char* kStoredFormats = MANAMILL_SOURCE_DIR "/tests/formats";

/// Runs the stored commands that begin with `start`.
void expect_stored_results(const std::filesystem::path& folder, std::string_view start = "") {
  const Json commands = parse_json(read_text(folder / "commands.json"));
  int runs = 0;
  for (const auto& [line, expected] : commands.items()) {
    if (!line.starts_with(start)) continue;
    ++runs;
    std::istringstream text(line + " --json");
    const Arguments words{std::istream_iterator<std::string>(text), {}};
    const Finished finished = run_program(Arguments{"env", "-C", folder} + program_with(words));
    ASSERT_EQ(finished.status, 0) << line << ": " << finished.err;
    const Json result = Json::parse(finished.out);
    for (const auto& [place, value] : expected.items()) {
      EXPECT_EQ(result.at(Json::json_pointer(place)), value) << line << ": " << place;
    }
  }
  EXPECT_GT(runs, 0);
}

TEST(StoredFormats, OpenResumeAndTrainOnWithLibTorch) {
  for (const auto& release : std::filesystem::directory_iterator(kStoredFormats)) {
    const ScratchFolder copy;
    std::filesystem::copy(release, copy.path(), std::filesystem::copy_options::recursive);
    expect_stored_results(copy.path());
  }
}

/// Self-play that is stopped leaves shards that it has yet to learn, in the words of its release.
TEST(StoredFormats, ResumeWithUnlearntShardsWithLibTorch) {
  for (const auto& release : std::filesystem::directory_iterator(kStoredFormats)) {
    const ScratchFolder copy;
    std::filesystem::copy(release, copy.path(), std::filesystem::copy_options::recursive);
    std::filesystem::copy(copy / "unlearnt", copy / "selfplay/shards");
    expect_stored_results(copy.path(), "selfplay ");
  }
}

TEST(StoredFormats, IncludeTheVersionsThatAreWrittenToday) {
  for (const hdf5::Format format : {kShardFormat, kModelFormat, kPicksFormat, kDraftModelFormat}) {
    std::set<std::int64_t> versions;
    for (const auto& file : std::filesystem::recursive_directory_iterator(kStoredFormats)) {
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
