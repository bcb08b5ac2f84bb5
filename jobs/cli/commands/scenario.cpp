#include "jobs/cli/command.hpp"
#include "jobs/cli/terminal.hpp"
#include "jobs/viewing/analysis/scenarios.hpp"

namespace manamill {
namespace {

void declare_scenario(FlagSet& flags, std::vector<std::string>& files) {
  flags.list("files", "FILE", files, "files of scenarios").positional = true;
}

std::string scenario_text(const Json& result) {
  std::string text;
  for (const Json& one : result["scenarios"]) {
    const std::string name = harmless(one["name"].get<std::string>(), /*one_line=*/true);
    text += one["failure"].is_null()
                ? fmt::format("ok {}\n", name)
                : fmt::format("FAIL {}: {}\n", name, one["failure"].get<std::string>());
  }
  return fmt::format("{}{} passed, {} failed\n", text, json_text(result["passed"]),
                     json_text(result["failed"]));
}

const Registration kScenarioCommand({
    .name = "scenario",
    .summary = "Plays scripted positions and checks what they expect",
    .example = "tests/scenarios/core.json",
    .make = command_of(declare_scenario, run_scenario, scenario_text),
});

}  // namespace
}  // namespace manamill
