#include "jobs/run/job.hpp"

#include "cluster/ranks/resources.hpp"
#include "cluster/work/work_queue.hpp"
#include "engine/core/abandonment.hpp"
#include "io/cards/card_files.hpp"
#include "io/files/folder.hpp"

namespace manamill {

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
  } catch (const Abandoned&) {
    close_run(JobResult::Status::Stopped);
    throw;
  } catch (const std::exception& error) {
    close_run(JobResult::Status::Failed, failure_words(error));
    throw;
  }
}

const CardSources& Job::sources() {
  if (sources_) return *sources_;
  CardSources sources = out().empty() ? CardSources{} : read_cards_of_run(out());
  if (!options_.cards.empty()) {
    sources.own = read_card_files(options_.cards);
    for (const std::string& name : unread_card_files(options_.cards)) {
      note(fmt::format("warning: {}: '{}' is left out: only this folder's *.cards files are read",
                       options_.cards, name));
    }
  } else if (!out().empty()) {
    require_kept_cards(out());
  }
  return sources_.emplace(std::move(sources));
}

const std::vector<SourceFile>* Job::given_cards() {
  if (options_.cards.empty()) return nullptr;
  static_cast<void>(library());
  return &card_files();
}

const CardLibrary& Job::library() {
  if (library_) return *library_;
  auto library = std::make_unique<CardLibrary>(sources());
  library->check_own_cards();
  if (const std::vector<std::string>& replaced = library->replaced(); !replaced.empty()) {
    const std::size_t more = replaced.size() - 1;
    note(fmt::format("Your own card '{}'{} the built-in one of that name.", replaced.front(),
                     more == 0 ? " replaces" : fmt::format(" and {} more each replace", more)));
  }
  library_ = std::move(library);
  return *library_;
}

const CardPool& Job::whole_pool() {
  return whole_pool_ ? *whole_pool_ : whole_pool_.emplace(library().whole_pool());
}

int Job::threads() {
  if (threads_) return *threads_;
  const CoreShare& cores = cluster_->cores();
  const bool cramped = !options_.threads || *options_.threads > cores.bound;
  if (cores.idle > 0 && cramped) {
    note(fmt::format(
        "warning: the ranks are bound so that {} of this machine's cores sit idle; give mpirun "
        "--bind-to none, or srun --cpus-per-task",
        cores.idle));
  }
  const int wanted = options_.threads.value_or(cores.threads);
  threads_ = threads_within_limits(wanted);
  if (*threads_ < wanted) {
    note(fmt::format("warning: the limits on memory and processes leave room for {} of {} threads",
                     *threads_, wanted));
  }
  return *threads_;
}

void Job::open_run(const std::string& command, Json settings, const CardPool* pool) {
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
    run_.emplace(out(), command, settings,
                 CardSources{cards, pool ? pool->tables().sources.built_in : ""});
  }
  if (cluster_->any(run_ && !run_->resumed())) return begin_run();
  await_files("the run's folder", [&] { return holds_run(out()); });
}

void Job::begin_run() {
  if (std::exchange(begun_, true)) return;
  cluster_->barrier();
  if (run_) {
    run_->begin();
    if (run_->goes_on()) extend_run();
    heartbeat_.emplace(out(), cluster_->size());
  }
  cluster_->barrier();
  if (!leads()) {
    await_files("the run's folder", [&] { return holds_run(out()) && is_present(shards()); });
    joined_.emplace(out(), RunLock::Role::Join);
  }
}

void Job::extend_run() {
  if (const std::optional<std::string> words = run_ ? run_->extend() : std::nullopt) note(*words);
}

void Job::record_device(const std::string& device) {
  if (run_) run_->record_device(device);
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
    check();
  }
}

void Job::check() const {
  cluster_->check();
  throw_if_abandoned();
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
