#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "search/evolution/contender.hpp"

namespace manamill::evolution {

/// Places in a field.
using Places = std::vector<std::size_t>;

/// Has each of these contenders play on until it has `games` games, and adds the results to it. A
/// deck's game number N has the same opponent and seed as any other deck's. Gives false if the job
/// is stopped first.
using PlayRound = std::function<bool(Field& field, const Places& places, std::uint64_t games)>;

struct ContestSettings {
  std::uint64_t games = 40;  ///< For every deck, in the first round.
  int rounds = 4;            ///< Each further one doubles the games of those still close.
};

/// Ranks a field by successive halving. After round R, those of the best 1/2^R of the field that
/// are too close to its leader to tell apart play on; the same goes within each of `groups`. The
/// ranking is by score less one standard error, so a few lucky games don't beat many good ones.
/// Gives false, leaving the field unranked, if `play` does.
[[nodiscard]] bool hold_contest(Field& field, const ContestSettings& settings,
                                std::vector<Places> groups, const PlayRound& play);

}  // namespace manamill::evolution
