#pragma once

namespace manamill {

/// From now on INT, TERM and USR1 ask this process to stop instead of killing it. Work in progress
/// is Abandoned two seconds after the first, or at the second. An INT after those kills. Call it
/// before MPI starts, which takes long enough for a signal to come.
void catch_stop_signals();

/// For a job that has no work to seal: the signals kill again, and one that has come does so now.
void release_stop_signals();

/// How many such signals have come, up to 2. A rank also hears of those that other ranks get.
[[nodiscard]] int stop_signals();

[[nodiscard]] inline bool stop_signalled() {
  return stop_signals() > 0;
}

/// Acts as if so many had come, unless more have.
void request_stop(int signals);

}  // namespace manamill
