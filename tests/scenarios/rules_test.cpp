#include <gtest/gtest.h>

#include "engine/game/audit.hpp"
#include "engine/library/card_library.hpp"
#include "tests/scenarios/library.hpp"

namespace manamill {
namespace {

void expect_all_to_hold(const CardPool& pool, const std::filesystem::path& folder) {
  const std::vector<scenario::Scenario> scenarios = scenarios_in(pool, folder);
  ASSERT_FALSE(scenarios.empty());
  for (const scenario::Scenario& one : scenarios) {
    const scenario::Result result = scenario::run(pool, one);
    EXPECT_EQ(result.failure, "") << one.name;
    EXPECT_EQ(result.game.over() ? "" : audit(result.game.state()), "") << one.name;
  }
}

TEST(Scenarios, HoldForTheBuiltInCards) {
  expect_all_to_hold(built_in_pool(), scenario_folder());
}

TEST(Scenarios, HoldForCardsThatAUserAdds) {
  const std::filesystem::path folder = scenario_folder() / "custom";
  expect_all_to_hold(whole_pool_with(read_card_files(folder)), folder);
}

}  // namespace
}  // namespace manamill
