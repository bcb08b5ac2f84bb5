#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "io/hdf5/file.hpp"
#include "io/models/model_layout.hpp"
#include "io/models/word_table.hpp"

namespace manamill {

inline constexpr hdf5::Format kModelFormat{"manamill-model", 1};

/// A network that plays. Each run of floats here is laid out by ModelLayout.
struct StoredModel {
  ModelShape shape;
  std::vector<float> weights;
};

/// What Adam remembers.
struct OptimiserState {
  std::vector<float> first_moment;
  std::vector<float> second_moment;
  std::uint64_t steps = 0;
};

/// All that a run needs to go on training.
struct Checkpoint {
  StoredModel model;
  OptimiserState optimiser;
  std::vector<float> previous;  ///< The weights one epoch ago, which actors may still play with.
  std::uint64_t epochs = 0;
  std::uint64_t games = 0;
  std::uint64_t samples = 0;
  double seconds = 0;
};

/// Replaces the file in one step.
void write_model(const std::filesystem::path& path, const WordTable& vocabulary,
                 const Checkpoint& checkpoint);
/// Likewise, for a model that can play but not train on.
void write_model(const std::filesystem::path& path, const WordTable& vocabulary,
                 const StoredModel& model);

/// The model, with a row for each of `words`: zeros for those that the file lacks. Throws Error for
/// a file that is missing, damaged or of another kind.
[[nodiscard]] StoredModel read_model(const std::filesystem::path& path,
                                     std::span<const std::string> words);
[[nodiscard]] Checkpoint read_checkpoint(const std::filesystem::path& path,
                                         std::span<const std::string> words);

/// Values that begin with a row for each word of `from`, with one for each of `to` in their place:
/// zeros for those that are new.
[[nodiscard]] std::vector<float> reworded(std::span<const float> values, std::size_t width,
                                          std::span<const std::string> from,
                                          std::span<const std::string> to);

/// Sixteen hexadecimal digits that tell weights apart.
[[nodiscard]] std::string weights_fingerprint(std::span<const float> weights);

}  // namespace manamill
