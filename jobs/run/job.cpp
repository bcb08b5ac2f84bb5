#include "jobs/run/job.hpp"

#include "cluster/work/work_queue.hpp"
#include "io/cards/card_files.hpp"
#include "io/files/folder.hpp"

namespace manamill {

std::shared_ptr<const CardPool> make_pool(const std::vector<SourceFile>& card_files) {
  if (!card_files.empty()) return std::make_shared<const CardPool>(card_files);
  return {&CardPool::built_in(), [](const CardPool* /*never freed*/) {}};
}

Job::Job(Cluster& cluster, RunOptions options, JobListener listener)
    : cluster_(&cluster), options_(std::move(options)), listener_(std::move(listener)) {
  require_within(options_.limits());
  cluster.set_timeout(options_.stuck_after);
}

JobResult Job::perform(const std::function<JobResult()>& work) {
  try {
    JobResult result = work();
    if (heartbeat_) heartbeat_->keep_result(result.json);
    // Another rank may yet fail to seal its work.
    cluster_->barrier();
    close_run(result.status, result.error);
    return result;
  } catch (const std::exception& error) {
    close_run(JobResult::Status::Failed, error.what());
    throw;
  }
}

const std::vector<SourceFile>& Job::card_files() {
  if (card_files_) return *card_files_;
  if (!options_.cards.empty()) return card_files_.emplace(read_card_files(options_.cards));
  if (!options_.out.empty()) return card_files_.emplace(read_cards_of_run(options_.out));
  return card_files_.emplace();
}

const CardPool& Job::pool() {
  if (!pool_) pool_ = make_pool(card_files());
  return *pool_;
}

int Job::threads() {
  const CoreShare& cores = cluster_->cores();
  const bool cramped = !options_.threads || *options_.threads > cores.bound;
  if (cores.idle > 0 && cramped && !std::exchange(warned_, true)) {
    note(fmt::format(
        "warning: the ranks are bound so that {} of this machine's cores sit idle; give mpirun "
        "--bind-to none, or srun --cpus-per-task",
        cores.idle));
  }
  return options_.threads.value_or(cores.threads);
}

void Job::open_run(const std::string& command, Json settings) {
  if (out().empty()) throw Error::bad_input("--out is required: the run's folder");
  const std::vector<SourceFile>& cards = card_files();
  settings["seed"] = options_.seed;
  if (options_.dry_run) {
    require_openable(out(), command, settings, cards);
    throw DryRunPassed();
  }
  // Nothing is written until every rank has accepted its input.
  cluster_->barrier();
  if (leads()) {
    run_.emplace(out(), command, settings, cards);
    heartbeat_.emplace(out(), cluster_->size());
  }
  cluster_->barrier();
  if (!leads()) {
    await_files("the run's folder", [&] { return holds_run(out()) && is_present(shards()); });
    joined_.emplace(out(), RunLock::Role::Join);
  }
}

void Job::advance(const Advance& advance) {
  if (heartbeat_) heartbeat_->advance(advance);
}

void Job::await_files(const std::string& what, const std::function<bool()>& visible) const {
  constexpr std::chrono::milliseconds kPoll{100};
  const auto deadline =
      std::chrono::steady_clock::now() + std::chrono::duration<double>(options_.file_wait);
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
          options_.out, what, options_.file_wait));
    }
    cluster_->check();
  }
}

void Job::close_run(JobResult::Status status, const std::string& error) {
  const char* state = status == JobResult::Status::Stopped ? "stopped" : "failed";
  if (heartbeat_) heartbeat_->end(status == JobResult::Status::Done ? "finished" : state, error);
}

void Job::note(std::string_view line) const {
  if (leads() && listener_.note) listener_.note(line);
}

Progress Job::progress(const char* unit, std::uint64_t total, std::uint64_t before) const {
  const bool shown = leads() && listener_.progress;
  return
      [this, show = shown ? listener_.progress(unit, total, before) : nullptr](std::uint64_t done) {
        if (show) show(done);
        return !stopping();
      };
}

std::uint64_t Job::share(const char* unit, IndexSet items, int threads, BatchTask task) {
  Progress tick = progress(unit, items.size());
  return share_work(*cluster_, {std::move(items), threads, std::move(task), std::move(tick)});
}

}  // namespace manamill
