#pragma once

// Options of sbatch as a profile gives them, one in each text: "--qos=long", "-A physics".

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace manamill::slurm {

using Options = std::vector<std::string>;

/// Its long name, such as "account" for "-A physics". The three ways to ask for memory exclude each
/// other, and are all "mem". Empty for a text that holds several options.
[[nodiscard]] std::string setting_of(std::string_view option);

/// The value of the last option for that setting, if there is one.
[[nodiscard]] std::optional<std::string> value_for(const Options& options,
                                                   std::string_view setting);

/// Removes the options for that setting, and gives them.
Options take_options(Options& options, std::string_view setting);

/// Whether sbatch may pass it on from one component of a heterogeneous job to the next.
[[nodiscard]] bool is_passed_on(std::string_view option);

}  // namespace manamill::slurm
