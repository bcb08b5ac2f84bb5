#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "cluster/work/index_set.hpp"
#include "jobs/decks/evolution/partial_results.hpp"
#include "jobs/run/lineup/lineup.hpp"

namespace manamill::evolution {

/// Games of one deck, in seat 0. Each pair of games is against the next of its opponents.
struct Matchup {
  std::uint64_t deck = 0;
  IndexRange opponents;
  IndexRange games;  ///< Their indices, which with the seed decide all their chance.
};

/// Matchups to play at once. They name decks by their places in `decks`.
struct MatchRound {
  std::uint64_t seed = 0;
  std::uint32_t bot = 0;  ///< The place in the lineup of the bot that plays both seats.
  std::vector<Deck> decks{};
  std::vector<Matchup> matchups{};
};

/// What seat 0 has earned, as Contender counts it.
[[nodiscard]] inline std::uint64_t half_points_of(const Tally& tally) {
  return static_cast<std::uint64_t>(2 * tally.points(0));
}

/// Has games played through the work queue. Rank 0 alone runs the evolution and calls `play`; the
/// other ranks `serve` until it dismisses them.
class MatchRunner {
 public:
  /// The job, whose run is open, and the lineup must outlive it.
  MatchRunner(Job& job, const Lineup& lineup);

  /// Gives nothing if a signal stops the job first. `tick` is called often, with the games done
  /// so far.
  [[nodiscard]] std::optional<Results> play(const MatchRound& round,
                                            const std::function<void(std::uint64_t done)>& tick);
  /// Unless the run is finished, every rank seals the games of the step under way.
  void dismiss(bool finished);

  void serve();

  /// How many games this job has played.
  [[nodiscard]] std::uint64_t played() const { return played_; }

 private:
  /// Gives every rank the round of rank 0.
  [[nodiscard]] MatchRound announce(const MatchRound& round);
  [[nodiscard]] std::optional<Results> share(const MatchRound& round,
                                             const std::function<void(std::uint64_t done)>& tick);

  void close(bool finished);
  [[nodiscard]] std::string fingerprint(const MatchRound& round) const;

  Job* job_;
  const Lineup* lineup_;
  std::string run_;   ///< The run's identity.
  std::string bots_;  ///< The lineup's bots, as a setting.
  PartialResults partial_;
  std::uint64_t played_ = 0;
};

}  // namespace manamill::evolution
