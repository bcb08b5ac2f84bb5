#include "io/seventeenlands/game_file.hpp"

#include <gmock/gmock.h>

#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill {
namespace {

TEST(GameFile, TakesColorsInAnyCaseAndNothingElseForThem) {
  const ScratchFolder folder;
  folder.write("g.csv", "won,main_colors,deck_A,opening_hand_A,drawn_A\n1,rG,1,0,0\n1,RG.,1,0,0\n");
  GameFile file(folder / "g.csv");
  HumanGame game;
  ASSERT_TRUE(file.next(game));
  EXPECT_EQ(game.colors, "RG");
  EXPECT_THAT(refusal_of([&] { return file.next(game); }),
              testing::HasSubstr("g.csv:3: 'main_colors'"));
}

}  // namespace
}  // namespace manamill
