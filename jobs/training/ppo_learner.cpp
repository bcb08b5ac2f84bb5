#include "jobs/training/ppo_learner.hpp"

#include "cluster/ranks/resources.hpp"
#include "io/files/folder.hpp"
#include "jobs/run/dispensable.hpp"
#include "jobs/training/metrics.hpp"
#include "learner/training/epoch.hpp"

namespace manamill {
namespace {

constexpr const char* kMetricsFile = "metrics.jsonl";
constexpr const char* kPoolFolder = "pool";
/// Sets the learner's random streams apart from those of the games.
constexpr std::uint64_t kLearnerStream = UINT64_MAX;

/// As many as the limits allow. OpenBLAS maps a buffer for each thread that multiplies, and if it
/// can't, tries again for ever. The actors may take half of the room meanwhile.
int learning_threads(int wanted) {
  constexpr std::uint64_t kBytesAThread = std::uint64_t{512} << 20U;
  const std::uint64_t fitting = room_within_limits() / kBytesAThread;
  if (fitting == 0) {
    throw Error::fault("out of memory: training needs 512 MiB beside LibTorch; raise the ulimit");
  }
  return threads_within_limits(static_cast<int>(std::min<std::uint64_t>(wanted, fitting)));
}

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
  threads_ = learning_threads(std::min(threads_, setup.job.cluster().cores().bound));
  if (loaded.slow_blas) {
    setup.job.note(
        "warning: LibTorch has no OpenBLAS, so training is several times slower; install "
        "libopenblas-dev");
  }
}

void PpoLearner::take_up() {
  const std::filesystem::path file = model_of_run(out_);
  if (is_present(file)) {
    read_dispensable("to learn again from the shards, if they have not been pruned",
                     [&] { checkpoint_ = read_checkpoint(file, vocabulary_->names()); });
    if (checkpoint_.model.shape != shape_) {
      throw Error::bad_input(file.string() + ": is not a model of the size '" + plan_->model + "'");
    }
    backend_->load(checkpoint_.model.weights, checkpoint_.optimiser);
  } else {
    checkpoint_ =
        learning::first_checkpoint(*backend_, learning::fresh_model(shape_, *vocabulary_, seed_));
  }
  // The epochs to come draw their opponents from the latest of the pool.
  std::uint64_t checked = 0;
  for (std::uint64_t version = checkpoint_.epochs; version > 0; --version) {
    if (!plan_->pools(version)) continue;
    if (is_present(pool_file(version))) {
      read_dispensable("to go on without that opponent",
                       [&] { static_cast<void>(pooled_model(version)); });
    }
    if (++checked > plan_->pool_size + 1) break;
  }
}

void PpoLearner::check_shard(const ShardReader& shard, std::uint64_t epoch) const {
  if (!plan_->searches(epoch) && plan_->version_for(epoch) > checkpoint_.epochs) {
    return learning::require_learnable(shard, vocabulary_->names(), nullptr);
  }
  const StoredModel actor = actor_of(epoch);
  learning::require_learnable(shard, vocabulary_->names(), &actor);
}

void PpoLearner::begin() {
  remove_unsealed(out_ / kPoolFolder);
  trim_metrics(setup_->job, out_ / kMetricsFile, checkpoint_.epochs);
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

StoredModel PpoLearner::actor_of(std::uint64_t epoch) const {
  return {shape_, plan_->searches(epoch) ? std::vector<float>() : weights_for(epoch)};
}

StoredModel PpoLearner::pooled_model(std::uint64_t version) const {
  StoredModel past = read_model(pool_file(version), vocabulary_->names());
  if (past.shape != shape_) {
    throw Error::bad_input(pool_file(version).string() + ": does not belong to this run");
  }
  return past;
}

std::optional<std::uint64_t> PpoLearner::opponent_of(std::uint64_t epoch) const {
  const std::optional<std::uint64_t> version = plan_->opponent_for(epoch, job_seed_);
  return version && is_present(pool_file(*version)) ? version : std::nullopt;
}

Bytes PpoLearner::weights(std::uint64_t epoch) const {
  if (plan_->searches(epoch)) return {};
  std::vector<float> weights = weights_for(epoch);
  if (const std::optional<std::uint64_t> version = opponent_of(epoch)) {
    const StoredModel past = pooled_model(*version);
    weights.insert(weights.end(), past.weights.begin(), past.weights.end());
  } else if (const std::optional<std::uint64_t> lost = plan_->opponent_for(epoch, job_seed_)) {
    setup_->job.note(fmt::format("warning: {} is missing, so epoch {} has no past opponent",
                                 pool_file(*lost).string(), epoch));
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
  const StoredModel actor = actor_of(epoch);
  // Until the epoch is complete, the checkpoint stays the one that is saved.
  Checkpoint next = checkpoint_;
  const std::optional<learning::TrainingReport> report = learning::train_epoch(
      *backend_, next, learning::read_epoch(shards, vocabulary_->names(), actor), update_for(epoch),
      {mix(seed_, epoch), threads_, abandoned});
  if (!report) return std::nullopt;
  const double trained = seconds();
  std::optional<SparringScores> against;
  if (plan_->spars(epoch + 1)) {
    against = spar(*setup_, next.model, plan_->spar_games, threads_, abandoned);
    if (!against) return std::nullopt;
  }
  checkpoint_ = std::move(next);
  const double now = seconds();
  const EpochMetrics metrics{
      .epoch = epoch,
      .training = *report,
      .games_per_second = games_per_second,
      .samples_per_second = static_cast<double>(report->samples) / (trained - began),
      .learner_idle = (began - checkpoint_.seconds) / (now - checkpoint_.seconds),
      .seconds = now,
      .opponent = opponent_of(epoch),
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
