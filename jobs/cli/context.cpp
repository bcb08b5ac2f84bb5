#include "jobs/cli/context.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <nlohmann/json.hpp>
#include <utility>

#include "io/cards/card_files.hpp"

namespace manamill {

const std::vector<SourceFile>& Context::card_files() {
  if (card_files_) return *card_files_;
  if (!settings_.cards.empty()) return card_files_.emplace(read_card_files(settings_.cards));
  if (!settings_.out.empty()) return card_files_.emplace(read_cards_of_run(settings_.out));
  return card_files_.emplace();
}

const CardPool& Context::pool() {
  if (card_files().empty()) return CardPool::built_in();
  if (!own_pool_) own_pool_ = std::make_unique<CardPool>(card_files());
  return *own_pool_;
}

int Context::threads() {
  const CoreShare& cores = cluster_->cores();
  const bool cramped = !settings_.threads || *settings_.threads > cores.bound;
  if (cores.idle > 0 && cramped && !std::exchange(warned_, true)) {
    note(fmt::format(
        "warning: the ranks are bound so that {} of this machine's cores sit idle; give mpirun "
        "--bind-to none, or srun --cpus-per-task",
        cores.idle));
  }
  return settings_.threads.value_or(cores.threads);
}

std::unique_ptr<RunFolder> Context::open_run(Json settings) {
  // Nothing is written until every rank has accepted its input.
  const std::vector<SourceFile>& cards = card_files();
  cluster_->barrier();
  std::unique_ptr<RunFolder> run;
  if (cluster_->leads()) {
    settings["seed"] = settings_.seed;
    run = std::make_unique<RunFolder>(settings_.out, command_, settings, cards);
  }
  cluster_->barrier();
  return run;
}

void Context::report(const Json& json, std::string_view text) const {
  if (!cluster_->leads()) return;
  const std::string output = settings_.json ? json_text(json) + "\n" : std::string(text);
  if (std::fwrite(output.data(), 1, output.size(), stdout) != output.size() ||
      std::fflush(stdout) != 0) {
    throw Error::fault("cannot write to standard output: " + system_cause());
  }
}

void Context::note(std::string_view line) const {
  if (cluster_->leads()) fmt::print(stderr, "{}\n", line);
}

int Context::stopped() const {
  note("Stopped by a signal. The same command resumes the run.");
  return kExitStopped;
}

}  // namespace manamill
