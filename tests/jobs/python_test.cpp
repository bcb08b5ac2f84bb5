#include "io/files/text_file.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

constexpr const char* kSystemPython = "/usr/bin/python3";

/// The first Python example on a page of the manual.
std::string python_example(const std::string& page) {
  const std::string text = read_text(MANAMILL_SOURCE_DIR "/docs/" + page).text;
  const std::string fence = "```python\n";
  const std::size_t start = text.find(fence) + fence.size();
  return text.substr(start, text.find("```", start) - start);
}

bool has_h5py() {
  return run_program({kSystemPython, "-c", "import h5py"}).status == 0;
}

TEST(Manual, ItsPythonExampleReadsShards) {
  if (!has_h5py()) GTEST_SKIP() << "needs python3-h5py";
  const ScratchFolder folder;
  folder.write("lands.txt", "30 Island\n");
  folder.write("goblins.txt", "20 Mountain\n20 Raging Goblin\n");
  folder.write("example.py", python_example("files.md"));
  const auto run = folder / "run";
  const Json result = result_of({"sim", "--decks", folder / "lands.txt", folder / "goblins.txt",
                                 "--bots", "random", "--games", "4", "--out", run});
  int casts = 0;
  for (const char* game : {"0", "1", "2", "3"}) {
    const Json replay = result_of({"replay", run, "--game", game});
    for (const Json& choice : replay["choices"]) casts += choice["verb"] == "cast" ? 1 : 0;
  }

  const Finished python = run_program({kSystemPython, folder / "example.py", run});
  EXPECT_EQ(python.err, "");
  EXPECT_THAT(python.out, testing::HasSubstr("'seat-1-wins': " + result["wins"][1].dump()));
  EXPECT_THAT(python.out, testing::HasSubstr("{'Raging Goblin': " + std::to_string(casts) + "}"));
}

TEST(Manual, ItsPythonExampleRunsAModelOnStoredMoves) {
  if (!has_h5py()) GTEST_SKIP() << "needs python3-h5py";
  const ScratchFolder folder;
  folder.write("example.py", python_example("models.md"));
  const Arguments words{"selfplay",    "--decks",     "red-aggro", "--search-games",
                        "2",           "--ppo-games", "1",         "--eval-games",
                        "0",           "--epochs",    "2",         "--out",
                        folder / "run"};
  static_cast<void>(output_of(words));

  const Finished python = run_program({kSystemPython, folder / "example.py", folder / "run"});
  ASSERT_EQ(python.err, "");
  EXPECT_LT(std::stod(python.out.substr(python.out.rfind(' '))), 1e-4) << python.out;
}

}  // namespace
}  // namespace manamill
