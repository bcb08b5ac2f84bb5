#pragma once

#include <memory>
#include <optional>
#include <string>

#include "learner/features/vocabulary.hpp"
#include "learner/training/backend.hpp"

namespace manamill::learning {

/// What --device asks for.
struct DeviceChoice {
  enum class Kind : std::uint8_t { Auto, Cpu, Cuda };

  Kind kind = Kind::Auto;
  int gpu = 0;
};

/// Reads `auto`, `cpu`, `cuda` or `cuda:N`, or throws Error.
[[nodiscard]] DeviceChoice parse_device(const std::string& text);

/// Why no machine could train on that device with this installation, if that can be known here.
[[nodiscard]] std::optional<std::string> obstacle_to_training(const DeviceChoice& device);

/// "cpu" or "cuda:N".
[[nodiscard]] std::string device_name(const Backend& backend);

/// A part of the model that an ablation does without. Its words' rows stay 0, so the model's file
/// and its players need to know nothing of it.
enum class Ablation : std::uint8_t { None, Components, Relations };

struct LoadedBackend {
  std::unique_ptr<Backend> backend;
  bool slow_blas = false;  ///< It would multiply matrices with the reference BLAS.
};

/// Loads LibTorch, which takes most of a second, and gives a backend that waits for its weights.
/// Throws Error if the module or the device is missing.
[[nodiscard]] LoadedBackend load_backend(const ModelShape& shape, const Vocabulary& vocabulary,
                                         const DeviceChoice& device,
                                         Ablation ablation = Ablation::None);

}  // namespace manamill::learning
