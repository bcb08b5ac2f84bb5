#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/files/text_file.hpp"
#include "io/scenarios/scenario_file.hpp"
#include "jobs/cli/command.hpp"

namespace manamill {
namespace {

class ScenarioCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    Flag& files = flags.list("files", "FILE", files_, "files of scenarios");
    files.positional = true;
    files.required = true;
  }

  int run(Context& context) override {
    std::vector<scenario::Scenario> scenarios;
    for (const std::string& file : files_) {
      const auto more = parse_scenarios(context.pool(), read_text(file));
      scenarios.insert(scenarios.end(), more.begin(), more.end());
    }

    Json results = Json::array();
    std::string text;
    std::size_t failed = 0;
    for (const scenario::Scenario& one : scenarios) {
      const std::string failure =
          scenario::run(context.pool(), one, context.settings().seed).failure;
      results.push_back(
          {{"name", one.name}, {"failure", failure.empty() ? Json() : Json(failure)}});
      text += failure.empty() ? fmt::format("ok {}\n", one.name)
                              : fmt::format("FAIL {}: {}\n", one.name, failure);
      failed += failure.empty() ? 0 : 1;
    }
    const std::size_t passed = scenarios.size() - failed;
    context.report({{"passed", passed}, {"failed", failed}, {"scenarios", results}},
                   fmt::format("{}{} passed, {} failed\n", text, passed, failed));
    return failed == 0 ? kExitDone : kExitFault;
  }

 private:
  std::vector<std::string> files_;
};

const Registration<ScenarioCommand> kScenarioCommand({
    .name = "scenario",
    .summary = "Plays scripted positions and checks what they expect",
    .example = "tests/scenarios/core.json",
});

}  // namespace
}  // namespace manamill
