#include "jobs/decks/evolution/evolve.hpp"

#include "io/decks/deck_text.hpp"
#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"
#include "jobs/decks/evolution/journal.hpp"
#include "jobs/decks/evolution/records.hpp"
#include "jobs/decks/evolution/validation.hpp"
#include "search/evolution/archive.hpp"

namespace manamill::evolution {
namespace {

constexpr const char* kBestDeckFile = "best.txt";
/// The log is written whole, so not after every one of many quick generations.
constexpr std::chrono::seconds kPublishingGap{5};
/// A deck of the archive gets this many times fewer games than the winner.
constexpr std::uint64_t kArchiveDiscount = 5;

/// All of a run's settings decide its generations, except for how many there are.
Journal journal_of(const std::filesystem::path& run) {
  Json config = read_run(run)["config"];
  config.erase("generations");
  return {run / "state", config};
}

/// Rank 0's part of `evolve`: takes the run in a folder from wherever it stands to its end.
class Evolution {
 public:
  /// The folder is that of the open run. The other arguments must outlive this.
  Evolution(Job& job, const Plan& plan, MatchRunner& runner, const std::filesystem::path& folder);

  /// Evolves and then validates, leaving the log and the decks in the folder. Gives the job's
  /// JSON, in which "finished" is false if a signal has stopped the job.
  [[nodiscard]] Json complete();

  /// The last finished generation.
  [[nodiscard]] const Generation& generation() const { return generation_; }

 private:
  [[nodiscard]] bool evolve();
  /// Writes the log and the best deck as they stand.
  void publish() const;
  [[nodiscard]] bool score_winner(Json& result);
  [[nodiscard]] bool score_archive(Json& result);
  [[nodiscard]] std::optional<Json> score(std::string_view label, const Validation& validation);

  Job* job_;
  const Plan* plan_;
  MatchRunner* runner_;
  std::filesystem::path folder_;
  Journal journal_;
  Generation generation_;
  std::string log_;
};

Evolution::Evolution(Job& job, const Plan& plan, MatchRunner& runner,
                     const std::filesystem::path& folder)
    : job_(&job), plan_(&plan), runner_(&runner), folder_(folder), journal_(journal_of(folder)) {
  journal_.begin();
}

Json Evolution::complete() {
  const bool evolved = evolve();
  Json result = {
      {"finished", false},          {"generations", generation_.number},
      {"games", generation_.games}, {"digest", fmt::format("{:016x}", generation_.digest)},
      {"best_deck", nullptr},       {"best", nullptr},
      {"validation", nullptr},      {"checks", Json::array()},
      {"archive", Json::array()}};
  if (generation_.ranked.empty()) return result;

  publish();
  result["best_deck"] = (folder_ / kBestDeckFile).string();
  result["best"] = contender_json(plan_->lineup.pool(), generation_.ranked.front());
  if (!evolved || !score_winner(result) || !score_archive(result)) return result;
  result["finished"] = true;
  write_sealed(folder_ / "result.json", json_text(result, 2) + "\n", IfExists::Replace);
  return result;
}

bool Evolution::evolve() {
  const CardPool& pool = plan_->lineup.pool();
  const EvolveOptions& options = plan_->options;
  // Progress starts with the first generation that has to be played.
  Progress progress;
  std::uint64_t before = 0;
  auto published = std::chrono::steady_clock::now();
  const auto tick = [&](std::uint64_t /*games*/) { progress(generation_.number - before); };
  const auto advance = [&] {
    job_->advance({generation_.games, generation_.number, options.generations, "generations"});
  };
  const auto play_next = [&]() -> std::optional<Json> {
    advance();
    if (!progress) {
      before = generation_.number;
      progress = job_->progress("generations", options.generations, before);
    }
    const auto now = std::chrono::steady_clock::now();
    if (generation_.number > 0 && now - published >= kPublishingGap) {
      publish();
      published = now;
    }
    const std::optional<Generation> next = play_generation(*plan_, *runner_, generation_, tick);
    if (!next) return std::nullopt;
    return std::make_optional<Json>(generation_json(pool, *next));
  };

  while (generation_.number < options.generations) {
    const auto kept = journal_.step(fmt::format("{:06}", generation_.number + 1), play_next);
    if (!kept) return false;
    generation_ = read_generation(pool, *kept);
    log_ += json_text(metrics_json(pool, generation_, options.breeding.diverse)) + "\n";
  }
  advance();
  return true;
}

void Evolution::publish() const {
  write_sealed(folder_ / "metrics.jsonl", log_, IfExists::Replace);
  write_sealed(folder_ / kBestDeckFile,
               deck_text(plan_->lineup.pool(), generation_.ranked.front().deck), IfExists::Replace);
}

bool Evolution::score_winner(Json& result) {
  const EvolveOptions& options = plan_->options;
  for (std::uint32_t bot = 0; bot <= options.check_bots.size(); ++bot) {
    const std::optional<Json> scores =
        score("winner", {.decks = {generation_.ranked.front().deck},
                         .generation = generation_.number,
                         .bot = bot,
                         .games = bot == 0 ? options.validation_games : options.check_games});
    if (!scores) return false;
    (bot == 0 ? result["validation"] : result["checks"].emplace_back()) = scores->at(0);
  }
  return true;
}

bool Evolution::score_archive(Json& result) {
  if (!plan_->options.breeding.diverse) return true;
  const CardPool& pool = plan_->lineup.pool();
  const Field archive = archive_of(pool, generation_.ranked);
  Validation validation{
      .decks = {},
      .generation = generation_.number,
      .games = std::max<std::uint64_t>(plan_->options.validation_games / kArchiveDiscount, 2)};
  for (const Contender& elite : archive) validation.decks.push_back(elite.deck);
  const std::optional<Json> scores = score("archive", validation);
  if (!scores) return false;

  const std::filesystem::path folder = folder_ / "archive";
  make_folder(folder);
  remove_unsealed(folder);
  for (std::size_t place = 0; place < archive.size(); ++place) {
    const Niche niche = niche_of(pool, archive[place].deck);
    const auto path =
        folder / fmt::format("{}-{}.txt", color_letters(niche.colors), curve_name(niche.curve));
    write_sealed(path, deck_text(pool, archive[place].deck), IfExists::Replace);
    Json& entry = result["archive"].emplace_back(contender_json(pool, archive[place]));
    entry["deck"] = path.string();
    entry["validation"] = scores->at(place);
  }
  return true;
}

std::optional<Json> Evolution::score(std::string_view label, const Validation& validation) {
  // The checking bots may change from job to job, so the step is named after the bot.
  const Json bot = plan_->lineup.settings()["bots"][validation.bot];
  const std::string name = fmt::format("{:06}-{}-{}-{}", validation.generation, label,
                                       validation.games, fingerprint_of(json_text(bot)));
  return journal_.step(name, [&] { return validate(*job_, *plan_, *runner_, validation); });
}

}  // namespace
}  // namespace manamill::evolution

namespace manamill {

EvolveResult run_evolve(const EvolveOptions& options, Job& job) {
  require_within(options.limits());
  const evolution::Plan plan(job, options);
  job.open_run("evolve", plan.settings(), &plan.lineup.pool());
  if (job.leads()) evolution::journal_of(job.out()).check();
  job.begin_run();
  evolution::MatchRunner runner(job, plan.lineup);
  if (!job.leads()) {
    runner.serve();
    return {};
  }
  const auto start = std::chrono::steady_clock::now();
  evolution::Evolution run(job, plan, runner, job.out());
  Json json = run.complete();
  const bool finished = json["finished"];
  runner.dismiss(finished);
  json["played"] = runner.played();
  json["seconds"] = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  const evolution::Field& ranked = run.generation().ranked;
  return {{json, stopped_if(!finished)},
          ranked.empty() ? "" : deck_text(plan.lineup.pool(), ranked.front().deck)};
}

}  // namespace manamill
