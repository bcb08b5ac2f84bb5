#include "jobs/selfplay/coach.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "io/files/folder.hpp"
#include "io/shards/shard_reader.hpp"
#include "learner/trajectories/trajectory_group.hpp"

namespace manamill {
namespace {

constexpr const char* kMetricsFile = "metrics.jsonl";
constexpr const char* kPoolFolder = "pool";
/// Sets the learner's random streams apart from those of the games.
constexpr std::uint64_t kLearnerStream = UINT64_MAX;

/// The weights that should have played an epoch; none for a search.
struct Mover {
  std::span<const float> weights;
  std::size_t width = 0;
  std::string fingerprint;
};

/// A shard of an earlier release has the fingerprint of the weights in that release's words.
bool has_played(const Mover& mover, const hdf5::Group& shard, std::span<const std::string> words) {
  const std::string stored = load_trajectory_source(shard).weights;
  if (stored == mover.fingerprint) return true;
  return !mover.weights.empty() &&
         stored == weights_fingerprint(
                       reworded(mover.weights, mover.width, words, load_trajectory_words(shard)));
}

/// In an order that doesn't depend on who played what. Throws Error unless they were played by
/// the mover.
std::vector<Trajectory> read_epoch(const std::vector<std::filesystem::path>& shards,
                                   std::span<const std::string> words, const Mover& mover) {
  std::vector<Trajectory> all;
  for (const std::filesystem::path& path : shards) {
    const ShardReader shard(path);
    if (!has_trajectories(shard.root())) {
      throw Error::bad_input(
          path.string() +
          ": has been pruned, so model.h5 is older than the run; restore the latest one");
    }
    if (!has_played(mover, shard.root(), words)) {
      throw Error::bad_input(path.string() +
                             ": was played with other weights than model.h5 has for its epoch");
    }
    std::ranges::move(load_trajectories(shard.root(), words), std::back_inserter(all));
  }
  std::ranges::sort(all, {}, [](const Trajectory& one) { return std::pair(one.game, one.seat); });
  return all;
}

}  // namespace

std::filesystem::path model_of_run(const std::filesystem::path& run) {
  return run / "model.h5";
}

// Actors often wait for the learner, so it takes every core that it may run on.
Coach::Coach(const SelfplayJob& job, const learning::DeviceChoice& device)
    : job_(&job),
      plan_(&job.plan),
      vocabulary_(job.vocabulary),
      out_(job.context.settings().out),
      job_seed_(job.context.settings().seed),
      seed_(mix(job_seed_, kLearnerStream)),
      threads_(job.context.settings().threads.value_or(job.context.cluster().cores().bound)),
      shape_(learning::preset_shape(job.plan.model)) {
  learning::LoadedBackend loaded =
      learning::load_backend(shape_, *vocabulary_, device, job.plan.ablation());
  backend_ = std::move(loaded.backend);
  if (loaded.slow_blas) {
    job.context.note(
        "warning: LibTorch has no OpenBLAS, so training is several times slower; install "
        "libopenblas-dev");
  }
}

void Coach::begin() {
  const std::filesystem::path file = model_of_run(out_);
  if (is_present(file)) {
    checkpoint_ = read_checkpoint(file, vocabulary_->names());
    if (checkpoint_.model.shape != shape_) {
      throw Error::bad_input(file.string() + ": is not a model of the size '" + plan_->model + "'");
    }
  } else {
    checkpoint_.model = learning::fresh_model(shape_, *vocabulary_, seed_);
    checkpoint_.previous = checkpoint_.model.weights;
    checkpoint_.optimiser.first_moment.resize(checkpoint_.previous.size());
    checkpoint_.optimiser.second_moment.resize(checkpoint_.previous.size());
  }
  backend_->load(checkpoint_.model.weights, checkpoint_.optimiser);
  if (checkpoint_.epochs == 0) {
    // The backend has zeroed what an ablation does without.
    backend_->save(checkpoint_.model.weights, checkpoint_.optimiser);
    checkpoint_.previous = checkpoint_.model.weights;
  }
  if (is_present(out_ / kPoolFolder)) remove_unsealed(out_ / kPoolFolder);
  trim_metrics(out_ / kMetricsFile, checkpoint_.epochs);
  earlier_seconds_ = checkpoint_.seconds;
  start_ = std::chrono::steady_clock::now();
}

const std::vector<float>& Coach::weights_for(std::uint64_t epoch) const {
  return plan_->version_for(epoch) == checkpoint_.epochs ? checkpoint_.model.weights
                                                         : checkpoint_.previous;
}

std::filesystem::path Coach::pool_file(std::uint64_t version) const {
  return out_ / kPoolFolder / fmt::format("model-{:06}.h5", version);
}

Bytes Coach::briefing(std::uint64_t epoch) const {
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

double Coach::seconds() const {
  return earlier_seconds_ +
         std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

learning::UpdateSettings Coach::update_for(std::uint64_t epoch) const {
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

std::optional<std::string> Coach::learn(const std::vector<std::filesystem::path>& shards,
                                        double games_per_second, std::function<bool()> abandoned) {
  const double began = seconds();
  const std::uint64_t epoch = checkpoint_.epochs;
  Mover mover;
  if (!plan_->searches(epoch)) {
    mover = {weights_for(epoch), shape_.width, weights_fingerprint(weights_for(epoch))};
  }
  const std::optional<learning::TrainingReport> report =
      learning::train(*backend_, read_epoch(shards, vocabulary_->names(), mover), update_for(epoch),
                      {mix(seed_, epoch), threads_, std::move(abandoned)});
  if (!report) return std::nullopt;

  checkpoint_.previous = checkpoint_.model.weights;
  backend_->save(checkpoint_.model.weights, checkpoint_.optimiser);
  const double trained = seconds();
  std::optional<SparringScores> against;
  if (plan_->spars(epoch + 1))
    against = spar(*job_, checkpoint_.model, plan_->spar_games, threads_);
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
      .played_with = mover.fingerprint,
      .weights = weights_fingerprint(checkpoint_.model.weights)};
  checkpoint_.epochs = epoch + 1;
  checkpoint_.games = plan_->games_of(epoch).end;
  checkpoint_.samples += report->samples;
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
