#pragma once

#include <string>
#include <string_view>

namespace manamill::slurm {

/// Any text as one word of a Bash script, on one line. Plain words are left as they are.
[[nodiscard]] std::string shell_word(std::string_view text);

/// A text as the value of an option in an #SBATCH line. Throws Error for one with a control
/// character, which such a line can't hold.
[[nodiscard]] std::string directive_value(std::string_view text);

}  // namespace manamill::slurm
