#include "jobs/cli/context.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <nlohmann/json.hpp>
#include <thread>
#include <utility>

#include "io/cards/card_files.hpp"
#include "io/files/folder.hpp"
#include "jobs/cli/heartbeat.hpp"

namespace manamill {

Context::Context(Cluster& cluster, std::string_view command, SharedSettings settings, Mode mode)
    : cluster_(&cluster), command_(command), settings_(std::move(settings)), mode_(mode) {}

Context::~Context() = default;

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

RunFolder* Context::open_run(Json settings) {
  const std::filesystem::path out = settings_.out;
  const std::vector<SourceFile>& cards = card_files();
  settings["seed"] = settings_.seed;
  if (rehearsing()) {
    require_openable(out, command_, settings, cards);
    throw Rehearsed();
  }
  // Nothing is written until every rank has accepted its input.
  cluster_->barrier();
  if (cluster_->leads()) {
    run_ = std::make_unique<RunFolder>(out, command_, settings, cards);
    heartbeat_ = std::make_unique<Heartbeat>(out, cluster_->size());
  }
  cluster_->barrier();
  if (!cluster_->leads()) {
    await_files("the run's folder",
                [&] { return holds_run(out) && is_present(shards_of_run(out)); });
    joined_.emplace(out, RunLock::Role::Join);
  }
  return run_.get();
}

void Context::advance(const Advance& advance) {
  if (heartbeat_) heartbeat_->advance(advance);
}

void Context::await_files(const std::string& what, const std::function<bool()>& visible) const {
  constexpr std::chrono::milliseconds kPoll{100};
  const auto deadline =
      std::chrono::steady_clock::now() + std::chrono::duration<double>(settings_.file_wait);
  for (;; std::this_thread::sleep_for(kPoll)) {
    const bool late = std::chrono::steady_clock::now() >= deadline;
    try {
      if (visible()) return;
    } catch (const Error&) {
      if (late) throw;
    }
    if (late) {
      throw Error::fault(fmt::format(
          "{}: cannot see {} after {:g} s; --out must be on a file system that all ranks share, "
          "and a slow one needs a longer --file-wait",
          settings_.out, what, settings_.file_wait));
    }
    cluster_->check();
  }
}

void Context::close_run(int status, const std::string& error) {
  if (!heartbeat_) return;
  const char* state = status == kExitStopped ? "stopped" : "failed";
  heartbeat_->end(status == kExitDone ? "finished" : state, error);
}

void Context::report(const Json& json, std::string_view text) const {
  if (!cluster_->leads()) return;
  if (heartbeat_) heartbeat_->keep_result(json);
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
