#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "jobs/cli/context.hpp"

namespace manamill {

struct Verification {
  std::uint64_t games = 0;
  std::uint64_t mismatches = 0;
  std::string first;  ///< The mismatch with the lowest game index, in words.
};

/// Replays every game of the shards, over all ranks and threads, with `pool` or else with each
/// shard's own cards. Every rank must call it; the result is complete on rank 0.
[[nodiscard]] Verification verify_shards(Context& context,
                                         const std::vector<std::filesystem::path>& shards,
                                         const CardPool* pool);

}  // namespace manamill
