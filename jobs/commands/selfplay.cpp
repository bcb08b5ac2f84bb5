#include <functional>
#include <nlohmann/json.hpp>

#include "cluster/ranks/signals.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/games/series.hpp"
#include "jobs/selfplay/coach.hpp"
#include "jobs/selfplay/verdict.hpp"

namespace manamill {
namespace {

class SelfplayCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    flags.list("decks", "DECK", decks_, "stock decks or files; any may meet any").required = true;
    plan_.declare(flags);
    flags.text("device", "DEVICE", device_, "where to train: auto, cpu, cuda or cuda:N");
    flags.number("eval-games", eval_games_, {0, kMaxGames},
                 "games of the new net against random, and as many against greedy");
  }

  int run(Context& context) override {
    const learning::DeviceChoice device = learning::parse_device(device_);
    const Lineup lineup(context, decks_, {});
    const Json settings = plan_.settle(lineup, context.settings().out);
    const SelfplayJob job{context, lineup, plan_,
                          std::make_shared<const learning::Vocabulary>(lineup.pool())};
    const bool learns = context.cluster().leads() && !context.rehearsing();
    const auto coach = learns ? std::make_unique<Coach>(job, device) : nullptr;
    context.open_run(settings);
    if (coach) coach->begin();

    const bool finished = run_epochs(context, coach.get(), std::bind_front(play_epoch, job),
                                     static_cast<std::uint64_t>(plan_.trajectory_megabytes * 1e6));
    const std::vector<Verdict> verdicts = judge_model(context, decks_, finished ? eval_games_ : 0);
    if (coach) report_selfplay(context, coach->checkpoint(), verdicts);
    return finished && !stop_signalled() ? kExitDone : context.stopped();
  }

 private:
  std::vector<std::string> decks_;
  SelfplayPlan plan_;
  std::string device_ = "auto";
  std::uint64_t eval_games_ = 1000;
};

const Registration<SelfplayCommand> kSelfplayCommand({
    .name = "selfplay",
    .summary = "Trains a network on games that it plays against itself",
    .example = "--decks red-aggro green-ramp --minutes 2 --out runs/first",
    .out = CommandInfo::Out::Required,
});

}  // namespace
}  // namespace manamill
