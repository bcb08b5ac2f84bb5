#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "jobs/run/games/tally.hpp"

namespace manamill {

/// Two entrants, by seat.
using Pairing = std::array<std::uint32_t, kPlayers>;

/// Each of the first `challengers` entrants against each of the others.
[[nodiscard]] std::vector<Pairing> gauntlet_pairings(std::uint32_t entrants,
                                                     std::uint32_t challengers);

/// Everyone against everyone.
[[nodiscard]] std::vector<Pairing> round_robin_pairings(std::uint32_t entrants);

/// Who has met whom in a Swiss tournament, and with what result.
class SwissField {
 public:
  /// The seed orders entrants who are level in all else. If it `shares_first_seat`, an entrant's
  /// rounds in the two seats differ by two at most, even at the price of a rematch.
  SwissField(std::uint32_t entrants, std::uint64_t seed, bool shares_first_seat = false);

  /// Pairs neighbours in the standings, without a rematch if it finds a way. Of an odd number, the
  /// lowest who hasn't had a bye gets one.
  [[nodiscard]] std::vector<Pairing> next_round() const;

  /// Takes the results of a whole round. Whoever had no pairing had the bye.
  void finish_round(std::span<const Pairing> pairings, std::span<const Tally> tallies);

  /// One for a pairing won or a bye, and a half for a level pairing.
  [[nodiscard]] double match_points(std::uint32_t entrant) const {
    return players_[entrant].match_points;
  }

 private:
  struct Record {
    double match_points = 0;
    double game_points = 0;
    int seat_lead = 0;  ///< Its rounds in the first seat less those in the second.
    bool had_bye = false;
    std::vector<bool> met;
  };

  /// Whether the first who waits can meet `opponent`, and all who wait still get a fair seat.
  [[nodiscard]] bool seats_allow(std::span<const std::uint32_t> waiting,
                                 std::uint32_t opponent) const;
  [[nodiscard]] bool pair_off(const std::vector<std::uint32_t>& waiting,
                              std::vector<Pairing>& pairings, int& tries) const;
  [[nodiscard]] std::vector<Pairing> pair_greedily(std::vector<std::uint32_t> waiting) const;

  std::vector<Record> players_;
  std::vector<std::uint32_t> seeding_;
  bool shares_first_seat_;
};

}  // namespace manamill
