#pragma once

namespace manamill {

/// From now on INT, TERM and USR1 ask this process to stop instead of killing it; a second INT
/// still kills. Call it before MPI starts, which takes long enough for a signal to come.
void catch_stop_signals();

/// For a job that has no work to seal: the signals kill again, and one that has come does so now.
void release_stop_signals();

/// Whether such a signal has come. Rank 0 also hears of those that other ranks get.
[[nodiscard]] bool stop_signalled();

/// Acts as if one had come.
void request_stop();

}  // namespace manamill
