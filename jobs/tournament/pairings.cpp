#include "jobs/tournament/pairings.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace manamill {
namespace {

/// Bounds the search for a round without rematches, which can take exponential time.
constexpr int kMostSwissTries = 100'000;
constexpr int kMostSeatLead = 2;

}  // namespace

std::vector<Pairing> gauntlet_pairings(std::uint32_t entrants, std::uint32_t challengers) {
  std::vector<Pairing> pairings;
  for (std::uint32_t first = 0; first < challengers; ++first) {
    for (std::uint32_t second = challengers; second < entrants; ++second) {
      pairings.push_back({first, second});
    }
  }
  return pairings;
}

std::vector<Pairing> round_robin_pairings(std::uint32_t entrants) {
  std::vector<Pairing> pairings;
  for (std::uint32_t first = 0; first < entrants; ++first) {
    for (std::uint32_t second = first + 1; second < entrants; ++second) {
      pairings.push_back({first, second});
    }
  }
  return pairings;
}

SwissField::SwissField(std::uint32_t entrants, std::uint64_t seed, bool shares_first_seat)
    : players_(entrants, {.met = std::vector<bool>(entrants)}),
      seeding_(entrants),
      shares_first_seat_(shares_first_seat) {
  std::iota(seeding_.begin(), seeding_.end(), 0);
  Random(seed).shuffle(std::span(seeding_));
}

std::vector<Pairing> SwissField::next_round() const {
  std::vector<std::uint32_t> order = seeding_;
  std::stable_sort(order.begin(), order.end(), [&](std::uint32_t left, std::uint32_t right) {
    return std::tie(players_[left].match_points, players_[left].game_points) >
           std::tie(players_[right].match_points, players_[right].game_points);
  });
  if (order.size() % 2 == 1) {
    auto bye = order.end() - 1;
    while (bye != order.begin() && players_[*bye].had_bye) --bye;
    order.erase(bye);
  }
  std::vector<Pairing> pairings;
  int tries = kMostSwissTries;
  if (!pair_off(order, pairings, tries)) pairings = pair_greedily(order);
  for (std::size_t table = 0; shares_first_seat_ && table < pairings.size(); ++table) {
    auto& [first, second] = pairings[table];
    const int lead = players_[first].seat_lead - players_[second].seat_lead;
    // Between equals it goes by the table, so that the higher in the standings has no edge.
    if (lead > 0 || (lead == 0 && table % 2 == 1)) std::swap(first, second);
  }
  return pairings;
}

// Those at a limit need the other seat, so two of them can't meet, and they may fill half of the
// remaining seats at most. That holds when a round begins, since the leads add up to zero.
bool SwissField::seats_allow(std::span<const std::uint32_t> waiting, std::uint32_t opponent) const {
  if (!shares_first_seat_) return true;
  return std::ranges::all_of(std::array{kMostSeatLead, -kMostSeatLead}, [&](int limit) {
    const auto at_limit = [&](std::uint32_t id) { return players_[id].seat_lead == limit; };
    const auto seated = std::ranges::count_if(Pairing{waiting.front(), opponent}, at_limit);
    const auto left = std::ranges::count_if(waiting, at_limit) - seated;
    return seated < 2 && 2 * left <= std::ssize(waiting) - 2;
  });
}

bool SwissField::pair_off(const std::vector<std::uint32_t>& waiting, std::vector<Pairing>& pairings,
                          int& tries) const {
  if (waiting.empty()) return true;
  const std::uint32_t leader = waiting.front();
  for (const std::uint32_t opponent : std::span(waiting).subspan(1)) {
    if (players_[leader].met[opponent]) continue;
    if (--tries < 0) return false;
    if (!seats_allow(waiting, opponent)) continue;
    std::vector<std::uint32_t> rest(waiting.begin() + 1, waiting.end());
    std::erase(rest, opponent);
    pairings.push_back({leader, opponent});
    if (pair_off(rest, pairings, tries)) return true;
    pairings.pop_back();
  }
  return false;
}

std::vector<Pairing> SwissField::pair_greedily(std::vector<std::uint32_t> waiting) const {
  std::vector<Pairing> pairings;
  while (!waiting.empty()) {
    const std::uint32_t leader = waiting.front();
    const auto fits = [&](std::uint32_t id) { return seats_allow(waiting, id); };
    auto opponent = std::find_if(waiting.begin() + 1, waiting.end(), [&](std::uint32_t id) {
      return !players_[leader].met[id] && fits(id);
    });
    if (opponent == waiting.end())
      opponent = std::find_if(waiting.begin() + 1, waiting.end(), fits);
    pairings.push_back({leader, *opponent});
    for (const std::uint32_t seated : pairings.back()) std::erase(waiting, seated);
  }
  return pairings;
}

void SwissField::finish_round(std::span<const Pairing> pairings, std::span<const Tally> tallies) {
  std::vector<bool> played(players_.size());
  for (std::size_t table = 0; table < pairings.size(); ++table) {
    const Tally& tally = tallies[table];
    for (Player seat = 0; seat < kPlayers; ++seat) {
      Record& player = players_[pairings[table][seat]];
      played[pairings[table][seat]] = true;
      player.met[pairings[table][other(seat)]] = true;
      player.seat_lead += seat == 0 ? 1 : -1;
      player.game_points += tally.points(seat);
      if (tally.wins[seat] > tally.wins[other(seat)]) player.match_points += 1;
      if (tally.wins[seat] == tally.wins[other(seat)]) player.match_points += 0.5;
    }
  }
  for (std::size_t entrant = 0; entrant < players_.size(); ++entrant) {
    if (played[entrant]) continue;
    players_[entrant].had_bye = true;
    players_[entrant].match_points += 1;
  }
}

}  // namespace manamill
