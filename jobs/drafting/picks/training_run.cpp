#include "jobs/drafting/picks/training_run.hpp"

#include <nlohmann/json.hpp>

#include "engine/core/abandonment.hpp"
#include "io/files/folder.hpp"
#include "io/picks/draft_split.hpp"
#include "io/sets/weights_file.hpp"
#include "jobs/drafting/picks/accuracy_report.hpp"
#include "jobs/run/dispensable.hpp"
#include "learner/draft/model_picker.hpp"

namespace manamill {
namespace {

constexpr hdf5::Format kDraftCheckpointFormat{"manamill-draft-checkpoint", 1};
/// Between two looks at signals and the clock.
constexpr std::uint64_t kDraftStepsAtOnce = 32;

}  // namespace

TrainingRun::TrainingRun(Job& job, const PickTable& table, const TrainingPlan& plan)
    : job_(&job),
      table_(&table),
      plan_(&plan),
      folder_(job.out()),
      epoch_picks_(picks_in(table, plan.training_drafts)),
      trainer_(plan.shape, plan.networks, table, plan.training_drafts, job.seed()) {
  if (is_present(folder_ / "checkpoint.h5")) {
    read_dispensable("to train again from the start", [this] { restore(); });
  } else if (is_present(model_path())) {
    job.note("warning: checkpoint.h5 is missing, so training starts again, and replaces model.h5");
  }
}

std::uint64_t TrainingRun::picks_after(std::uint64_t steps) const {
  return steps * epoch_picks_ / trainer_.epoch_steps();
}

double TrainingRun::picks_per_second() const {
  return seconds_ > 0 ? static_cast<double>(picks_after(trainer_.steps())) / seconds_ : 0;
}

bool TrainingRun::train() {
  const std::uint64_t total = plan_->epochs * epoch_picks_;
  const std::uint64_t before = picks_after(trainer_.steps());
  const int threads = job_->threads();
  const Progress progress = job_->progress("picks", total, before);
  Clock::time_point saved = Clock::now();
  while (epochs() < plan_->epochs && !job_->stopping()) {
    if (Clock::now() - saved >= job_->seal_time()) {
      save_checkpoint();
      publish();
      saved = Clock::now();
    }
    const Clock::time_point start = Clock::now();
    accuracy_.reset();
    trainer_.advance(kDraftStepsAtOnce, threads);
    seconds_ += std::chrono::duration<double>(Clock::now() - start).count();
    if (trainer_.steps() % trainer_.epoch_steps() == 0) end_epoch();

    const std::uint64_t done = picks_after(trainer_.steps());
    progress(done - before);
    job_->advance({.done = done, .total = total, .unit = "picks"});
    job_->cluster().check();
  }
  save_checkpoint();
  bool validated = true;
  try {
    if (!accuracy_) validate();
  } catch (const Abandoned&) {
    validated = false;
  }
  publish();
  job_->advance({.done = picks_after(trainer_.steps()), .total = total, .unit = "picks"});
  return validated && epochs() >= plan_->epochs;
}

void TrainingRun::validate() {
  if (plan_->validation_drafts.empty()) return;
  const auto picker = picking::model_source(trainer_.model())->picker(table_->cards());
  accuracy_ =
      picking::measure_accuracy(*picker, *table_, plan_->validation_drafts, job_->threads());
}

void TrainingRun::end_epoch() {
  validate();
  const picking::TrainingSums sums = trainer_.sums();
  const auto marked = static_cast<double>(sums.picks);
  const picking::Agreement held = accuracy_ ? accuracy_->overall() : picking::Agreement{};
  const Json line = {{"epoch", epochs()},
                     {"picks", epoch_picks_},
                     {"loss", sums.loss / marked},
                     {"top1", static_cast<double>(sums.hits) / marked},
                     {"validation_loss", accuracy_ ? Json(held.mean(held.loss)) : Json()},
                     {"validation_top1", accuracy_ ? Json(held.top(1)) : Json()},
                     {"picks_per_second", picks_per_second()},
                     {"seconds", seconds_}};
  metrics_.push_back(json_text(line));
}

void TrainingRun::save_checkpoint() const {
  const auto fill = [&](hdf5::Group& root) {
    root.set_real("seconds", seconds_);
    if (!metrics_.empty()) root.write_strings("metrics", metrics_);
    trainer_.store(root);
  };
  hdf5::write_file(folder_ / "checkpoint.h5", kDraftCheckpointFormat, fill, IfExists::Replace);
}

void TrainingRun::restore() {
  const hdf5::Group root = hdf5::open_file(folder_ / "checkpoint.h5", kDraftCheckpointFormat);
  seconds_ = root.real("seconds");
  if (root.has("metrics")) metrics_ = root.read_strings("metrics");
  trainer_.restore(root);
  if (epochs() != trainer_.steps() / trainer_.epoch_steps()) {
    throw root.damaged("metrics", "does not fit the steps");
  }
}

void TrainingRun::publish() const {
  const StoredDraftModel model = to_stored(trainer_.model());
  hdf5::write_file(
      model_path(), kDraftModelFormat, [&](hdf5::Group& root) { store_draft_model(root, model); },
      IfExists::Replace);
  if (model.kind == "archetype") {
    const ArchetypeWeights weights{model.cards, model.archetypes,
                                   model.arrays.at("weights").values};
    write_sealed(weights_path(), weights_text(weights, WeightsLayout::Named), IfExists::Replace);
  }

  std::string lines;
  for (const std::string& line : metrics_) lines += line + '\n';
  write_sealed(folder_ / "metrics.jsonl", lines, IfExists::Replace);
  if (!accuracy_) return;
  Json accuracy = {{"format_version", 1}};
  accuracy.update(accuracy_json(*accuracy_));
  write_sealed(folder_ / "accuracy.json", json_text(accuracy) + '\n', IfExists::Replace);
}

}  // namespace manamill
