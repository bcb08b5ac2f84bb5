#include "search/evolution/contest.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace manamill::evolution {
namespace {

/// Two scores are close within this many standard errors of their difference.
constexpr double kCloseErrors = 2;

/// The greatest that the variance of its score can be.
double variance_of(const Contender& contender) {
  return 0.25 / static_cast<double>(contender.games);
}

bool outranks(const Contender& left, const Contender& right) {
  return left.score() - std::sqrt(variance_of(left)) >
         right.score() - std::sqrt(variance_of(right));
}

bool is_close(const Contender& leader, const Contender& rival) {
  const double error = std::sqrt(variance_of(leader) + variance_of(rival));
  return leader.score() - rival.score() <= kCloseErrors * error;
}

/// Those of a group that play on after `round` rounds: none if its leader stands alone.
Places still_close(const Field& field, Places group, int round) {
  std::stable_sort(group.begin(), group.end(), [&](std::size_t left, std::size_t right) {
    return outranks(field[left], field[right]);
  });
  if (group.size() < 2) return {};
  group.resize(std::max<std::size_t>(group.size() >> round, 2));
  const Contender& leader = field[group.front()];
  std::erase_if(group, [&](std::size_t place) { return !is_close(leader, field[place]); });
  return group.size() < 2 ? Places{} : group;
}

}  // namespace

bool hold_contest(Field& field, const ContestSettings& settings, std::vector<Places> groups,
                  const PlayRound& play) {
  Places everyone(field.size());
  std::iota(everyone.begin(), everyone.end(), 0);
  if (!play(field, everyone, settings.games)) return false;

  groups.push_back(everyone);
  for (int round = 1; round < settings.rounds; ++round) {
    std::set<std::size_t> close;
    for (const Places& group : groups) {
      for (const std::size_t place : still_close(field, group, round)) close.insert(place);
    }
    if (close.empty()) break;
    if (!play(field, {close.begin(), close.end()}, settings.games << round)) return false;
  }
  std::stable_sort(field.begin(), field.end(), outranks);
  return true;
}

}  // namespace manamill::evolution
