#include "jobs/training/ppo_learner.hpp"

#include "io/files/folder.hpp"
#include "jobs/training/metrics.hpp"
#include "learner/training/epoch.hpp"

namespace manamill {
namespace {

constexpr const char* kMetricsFile = "metrics.jsonl";
constexpr const char* kPoolFolder = "pool";
/// Sets the learner's random streams apart from those of the games.
constexpr std::uint64_t kLearnerStream = UINT64_MAX;

}  // namespace

std::filesystem::path model_of_run(const std::filesystem::path& run) {
  return run / "model.h5";
}

// Actors often wait for the learner, so it takes every core that it may run on.
PpoLearner::PpoLearner(const SelfplaySetup& setup, const learning::DeviceChoice& device)
    : Learner(setup.plan.budget),
      setup_(&setup),
      plan_(&setup.plan),
      vocabulary_(setup.vocabulary),
      out_(setup.job.out()),
      job_seed_(setup.job.seed()),
      seed_(mix(job_seed_, kLearnerStream)),
      threads_(setup.job.options().threads.value_or(setup.job.cluster().cores().bound)),
      shape_(learning::preset_shape(setup.plan.model)) {
  learning::LoadedBackend loaded =
      learning::load_backend(shape_, *vocabulary_, device, setup.plan.ablation());
  backend_ = std::move(loaded.backend);
  if (loaded.slow_blas) {
    setup.job.note(
        "warning: LibTorch has no OpenBLAS, so training is several times slower; install "
        "libopenblas-dev");
  }
}

void PpoLearner::begin() {
  const std::filesystem::path file = model_of_run(out_);
  if (is_present(file)) {
    checkpoint_ = read_checkpoint(file, vocabulary_->names());
    if (checkpoint_.model.shape != shape_) {
      throw Error::bad_input(file.string() + ": is not a model of the size '" + plan_->model + "'");
    }
    backend_->load(checkpoint_.model.weights, checkpoint_.optimiser);
  } else {
    checkpoint_ =
        learning::first_checkpoint(*backend_, learning::fresh_model(shape_, *vocabulary_, seed_));
  }
  if (is_present(out_ / kPoolFolder)) remove_unsealed(out_ / kPoolFolder);
  trim_metrics(out_ / kMetricsFile, checkpoint_.epochs);
  setup_->job.record_device(device());
  setup_->job.note(fmt::format("Training on {}, with {} thread{}.", device(), threads_,
                               threads_ == 1 ? "" : "s"));
  start_clock(checkpoint_.seconds);
}

const std::vector<float>& PpoLearner::weights_for(std::uint64_t epoch) const {
  return plan_->version_for(epoch) == checkpoint_.epochs ? checkpoint_.model.weights
                                                         : checkpoint_.previous;
}

std::filesystem::path PpoLearner::pool_file(std::uint64_t version) const {
  return out_ / kPoolFolder / fmt::format("model-{:06}.h5", version);
}

Bytes PpoLearner::weights(std::uint64_t epoch) const {
  if (plan_->searches(epoch)) return {};
  std::vector<float> weights = weights_for(epoch);
  if (const std::optional<std::uint64_t> version = plan_->opponent_for(epoch, job_seed_)) {
    const StoredModel past = read_model(pool_file(*version), vocabulary_->names());
    if (past.shape != shape_) {
      throw Error::bad_input(pool_file(*version).string() + ": does not belong to this run");
    }
    weights.insert(weights.end(), past.weights.begin(), past.weights.end());
  }
  return pack_values(weights);
}

learning::UpdateSettings PpoLearner::update_for(std::uint64_t epoch) const {
  if (plan_->searches(epoch)) {
    return learning::distillation_update(
        shape_, static_cast<double>(epoch) / static_cast<double>(*plan_->search_epochs));
  }
  const std::uint64_t games = (epoch - *plan_->search_epochs) * plan_->ppo_games;
  learning::UpdateSettings update =
      (plan_->guides() ? learning::guided_update : learning::ppo_update)(shape_, games);
  update.rate = plan_->learning_rate.value_or(update.rate);
  return update;
}

std::optional<std::string> PpoLearner::learn(const std::vector<std::filesystem::path>& shards,
                                             double games_per_second,
                                             std::function<bool()> abandoned) {
  const double began = seconds();
  const std::uint64_t epoch = checkpoint_.epochs;
  StoredModel actor{shape_};
  if (!plan_->searches(epoch)) actor.weights = weights_for(epoch);
  const std::optional<learning::TrainingReport> report = learning::train_epoch(
      *backend_, checkpoint_, learning::read_epoch(shards, vocabulary_->names(), actor),
      update_for(epoch), {mix(seed_, epoch), threads_, std::move(abandoned)});
  if (!report) return std::nullopt;
  const double trained = seconds();
  std::optional<SparringScores> against;
  if (plan_->spars(epoch + 1))
    against = spar(*setup_, checkpoint_.model, plan_->spar_games, threads_);
  const double now = seconds();
  const EpochMetrics metrics{
      .epoch = epoch,
      .training = *report,
      .games_per_second = games_per_second,
      .samples_per_second = static_cast<double>(report->samples) / (trained - began),
      .learner_idle = (began - checkpoint_.seconds) / (now - checkpoint_.seconds),
      .seconds = now,
      .opponent = plan_->opponent_for(epoch, job_seed_),
      .against = against,
      .played_with = actor.weights.empty() ? "" : weights_fingerprint(actor.weights),
      .weights = weights_fingerprint(checkpoint_.model.weights)};
  checkpoint_.games = plan_->games_of(epoch).end;
  checkpoint_.seconds = now;
  // In this order a crash leaves a line too many, which resuming trims, and never a gap.
  append_metrics(out_ / kMetricsFile, *plan_, metrics);
  if (plan_->pools(checkpoint_.epochs)) {
    make_folder(out_ / kPoolFolder);
    write_model(pool_file(checkpoint_.epochs), vocabulary_->table(), checkpoint_.model);
  }
  write_model(model_of_run(out_), vocabulary_->table(), checkpoint_);
  return progress_line(*plan_, metrics);
}

}  // namespace manamill
