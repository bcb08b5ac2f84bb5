#include "jobs/report/report.hpp"

#include <nlohmann/json.hpp>

#include "jobs/cli/command.hpp"

namespace manamill {
namespace {

class ReportCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    Flag& run = flags.text("run", "DIR", run_, "the folder of a run: finished, stopped or live");
    run.positional = true;
    run.required = true;
    flags.number("pod", pod_, {0, UINT64_MAX},
                 "for draft sim: the pod to show (default: the first)");
  }

  int run(Context& context) override {
    if (!context.cluster().leads()) return kExitDone;
    try {
      const std::string page = pages::write_report(context, run_, pod_).string();
      context.report({{"report", page}}, page + "\n");
    } catch (const Json::exception& error) {
      throw Error::bad_input(run_ + ": a file of results is damaged: " + error.what());
    }
    return kExitDone;
  }

 private:
  std::string run_;
  std::optional<std::uint64_t> pod_;
};

const Registration<ReportCommand> kReportCommand({
    .name = "report",
    .summary = "Writes a run's tables and charts as one HTML file",
    .example = "runs/league",
});

}  // namespace
}  // namespace manamill
