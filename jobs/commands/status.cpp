#include <nlohmann/json.hpp>

#include "jobs/cli/command.hpp"
#include "jobs/submission/run_state.hpp"

namespace manamill {
namespace {

class StatusCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    Flag& run = flags.text("run", "DIR", run_, "the folder of a run, live or stopped");
    run.positional = true;
    run.required = true;
  }

  int run(Context& context) override {
    if (!context.cluster().leads()) return kExitDone;
    const Json state = state_of_run(run_);
    context.report(state, state_text(state));
    return kExitDone;
  }

 private:
  std::string run_;
};

const Registration<StatusCommand> kStatusCommand({
    .name = "status",
    .summary = "Shows how far a run has come",
    .example = "runs/league",
});

}  // namespace
}  // namespace manamill
