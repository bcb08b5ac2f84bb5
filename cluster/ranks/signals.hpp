#pragma once

namespace manamill {

/// From now on INT, TERM and USR1 ask this process to stop instead of killing it; a second INT
/// still kills. For jobs that have work to seal.
void catch_stop_signals();

/// Whether such a signal has come.
[[nodiscard]] bool stop_signalled();

}  // namespace manamill
