// Positions a second through the default network, on one core: the actors' own pass beside LibTorch
// at several batch sizes, and a training step by either way of taking its gradient.

#include <benchmark/benchmark.h>
#include <tbb/task_arena.h>

#include "learner/network/forward_pass.hpp"
#include "learner/training/differentiator.hpp"
#include "learner/training/training.hpp"
#include "tests/learner/positions.hpp"

namespace manamill::learning {
namespace {

constexpr std::size_t kPositions = 1024;

struct Workload {
  Workload() {
    Random(1).shuffle(std::span(samples));
    samples.resize(kPositions);
  }

  StoredModel model = noisy_model(preset_shape("small"));
  std::vector<Trajectory> games = trajectories_of(model, 40);
  std::vector<Sample> samples = estimate_advantages(games, 1);
};

void time_positions(benchmark::State& state, const auto& run_all) {
  while (state.KeepRunning()) run_all();
  state.counters["positions"] = {kPositions, benchmark::Counter::kIsIterationInvariantRate};
}

void forward_own(benchmark::State& state) {
  const Workload work;
  ForwardPass pass(std::make_shared<const Network>(test_vocabulary(), work.model));
  std::array<float, kMaxOptions> policy{};
  time_positions(state, [&] {
    for (const Sample& sample : work.samples) {
      benchmark::DoNotOptimize(pass.run(sample.move->seen, policy));
    }
  });
}

/// LibTorch gets every help: its batches are made beforehand, of positions of like length.
void forward_libtorch(benchmark::State& state) {
  Workload work;
  std::ranges::sort(work.samples, {}, [](const Sample& one) { return one.move->seen.tokens(); });
  const auto size = static_cast<std::size_t>(state.range());
  std::vector<Batch> batches;
  for (std::size_t first = 0; first < kPositions; first += size) {
    batches.push_back(make_batch(std::span(work.samples).subspan(first, size)));
  }
  const auto backend = backend_with(work.model);
  time_positions(state, [&] {
    for (const Batch& batch : batches) benchmark::DoNotOptimize(backend->predict(batch));
  });
}

void training_step(benchmark::State& state, decltype(&fused_differentiator) make) {
  Workload work;
  const auto backend = backend_with(work.model);
  const auto differentiator = make(*backend);
  const Objective objective = ppo_update(work.model.shape, 0).objective;
  tbb::task_arena one_core(1);
  time_positions(state, [&] {
    one_core.execute([&] { return differentiator->run(work.samples, {}, objective); });
    benchmark::DoNotOptimize(backend->finish_step(kPositions, /*rate=*/0, /*max_norm=*/1));
  });
}

BENCHMARK(forward_own)->Unit(benchmark::kMillisecond);
BENCHMARK(forward_libtorch)
    ->RangeMultiplier(2)
    ->Range(16, kPositions)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(training_step, fused, fused_differentiator)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(training_step, padded, padded_differentiator)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace manamill::learning
