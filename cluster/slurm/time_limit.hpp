#pragma once

#include <chrono>
#include <optional>
#include <string_view>

namespace manamill::slurm {

/// A time as sbatch reads it: "M", "M:S", "H:M:S", "D-H", "D-H:M" or "D-H:M:S". Like sbatch, it
/// rounds up to minutes. Nothing for any other text.
[[nodiscard]] std::optional<std::chrono::minutes> parse_time_limit(std::string_view text);

}  // namespace manamill::slurm
