#include <gmock/gmock.h>

#include "tests/support/process.hpp"

namespace manamill {
namespace {

/// A copy of ./run on a make-believe system, which has every package but perhaps libtorch-dev.
struct RunScript : testing::Test {
  void tool(const std::string& name, const std::string& body) const {
    folder.write(name, "#!/bin/bash\n" + body + "\n");
    std::filesystem::permissions(folder / name, std::filesystem::perms::owner_all);
  }

  [[nodiscard]] Finished run_with_package(const std::string& version) const {
    std::filesystem::create_directories(folder / ".ci");
    for (const char* file : {"run", ".ci/machine.sh"}) {
      std::filesystem::copy_file(std::filesystem::path(MANAMILL_SOURCE_DIR) / file, folder / file,
                                 std::filesystem::copy_options::skip_existing);
    }
    tool("dpkg-query", "[[ $* == *Version* ]] && echo " + version + " || echo installed");
    tool("dpkg", R"([[ $(printf '%s\n' "$2" "$4" | sort -V | head -1) == "$4" ]])");
    tool("apt-get", "exit 1");
    return run_program({"env", "-i", "PATH=" + folder.path().string() + ":/usr/bin:/bin",
                        folder / "run", "--version"});
  }

  ScratchFolder folder;
};

TEST_F(RunScript, PassesOverAnOldTorchPackage) {
  tool("cmake", R"(echo "configured with [$CMAKE_PREFIX_PATH]"; exit 1)");
  tool("python3", "exit 1");
  const Finished without = run_with_package("1.8.1-4");
  EXPECT_EQ(without.status, 1);
  EXPECT_THAT(without.err, testing::HasSubstr("pip install torch"));
  EXPECT_THAT(without.err, testing::Not(testing::HasSubstr("configured")));

  tool("python3", "echo /wheel");
  EXPECT_EQ(run_with_package("1.8.1-4").err, "configured with [/wheel]\n");
  EXPECT_EQ(run_with_package("1.13.1+dfsg-4").err, "configured with []\n");
}

TEST_F(RunScript, SaysWhatToDoAboutABrokenTorchPackage) {
  tool("cmake", "echo 'CMake Error at Caffe2Targets.cmake'; exit 1");
  EXPECT_THAT(run_with_package("2.6.0").err, testing::HasSubstr("pip install torch"));
}

}  // namespace
}  // namespace manamill
