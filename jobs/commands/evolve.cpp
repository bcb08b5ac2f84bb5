#include <chrono>
#include <nlohmann/json.hpp>

#include "io/decks/deck_text.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/evolution/run.hpp"
#include "jobs/evolution/summary.hpp"

namespace manamill::evolution {
namespace {

class EvolveCommand : public Command {
 public:
  void declare(FlagSet& flags) override { options_.declare(flags); }

  int run(Context& context) override {
    const Plan plan(context, options_);
    const RunFolder* folder = context.open_run(plan.settings());
    Referee referee(context, plan.lineup);
    if (!context.cluster().leads()) {
      referee.serve();
      return kExitDone;
    }

    const auto start = std::chrono::steady_clock::now();
    Run run(context, plan, referee, folder->path());
    Json result = run.complete();
    referee.dismiss(result["finished"].get<bool>());
    result["played"] = referee.played();
    result["seconds"] =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

    const Field& ranked = run.generation().ranked;
    const std::string list = ranked.empty() ? "" : deck_text(context.pool(), ranked.front().deck);
    context.report(result, summary_text(result, list));
    return result["finished"].get<bool>() ? kExitDone : context.stopped();
  }

 private:
  Options options_;
};

const Registration<EvolveCommand> kEvolveCommand({
    .name = "evolve",
    .summary = "Evolves a deck that beats some opponents",
    .example = "--opponents red-aggro white-blue-control --colors BG --out runs/deck",
    .out = CommandInfo::Out::Required,
});

}  // namespace
}  // namespace manamill::evolution
