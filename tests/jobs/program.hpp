#pragma once

// The real program, as users run it.

#include <gmock/gmock.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/json/json.hpp"
#include "tests/support/process.hpp"

namespace manamill {

/// No launcher at all, as a number of ranks.
inline constexpr int kAlone = 0;

inline Arguments program_with(const Arguments& words, int ranks = kAlone) {
  return (ranks == kAlone ? Arguments{} : mpirun(ranks)) + Arguments{MANAMILL_PROGRAM} + words;
}

/// The standard output of a command that must succeed.
inline std::string output_of(const Arguments& words, int ranks = kAlone) {
  const Finished finished = run_program(program_with(words, ranks));
  EXPECT_EQ(finished.status, 0) << finished.err;
  return finished.out;
}

/// Its result under --json. Parsing fails if anything else is printed.
inline Json result_of(const Arguments& words, int ranks = kAlone) {
  return Json::parse(output_of(words + Arguments{"--json"}, ranks));
}

/// A result without what tells of this one job.
inline Json totals_of(Json result) {
  result.erase("played");
  result.erase("seconds");
  return result;
}

/// Expects exit status 2, and no output but one line that holds `cause`.
inline void expect_refusal(const Arguments& words, const std::string& cause, int ranks = kAlone) {
  const Finished finished = run_program(program_with(words, ranks));
  EXPECT_EQ(finished.status, 2) << cause;
  EXPECT_EQ(finished.out, "");
  EXPECT_THAT(finished.err, testing::HasSubstr(cause));
  EXPECT_EQ(std::count(finished.err.begin(), finished.err.end(), '\n'), 1) << finished.err;
}

/// A quick `sim`.
inline Arguments sim_of(std::uint64_t games, const Arguments& more = {}) {
  return Arguments{"sim",    "--decks", "red-aggro", "white-blue-control",
                   "--bots", "greedy",  "random"} +
         Arguments{"--games", std::to_string(games)} + more;
}

}  // namespace manamill
