#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "cluster/work/index_set.hpp"
#include "io/files/periodic_timer.hpp"
#include "jobs/run/games/tally.hpp"
#include "search/evolution/ratings.hpp"

namespace manamill::evolution {

/// Sums over games. They come out the same in whatever order and groups the games are added.
struct Results {
  std::vector<Tally> matchups;
  std::vector<Trials> cards;  ///< By id, over the decks in seat 0.

  Results& operator+=(const Results& more);
};

/// The games of the generation or validation under way, which would otherwise be lost with a killed
/// job. Each rank keeps its own in one file, which it replaces every few seconds. These files are
/// only a cache: one that is damaged or from another build is passed over.
class PartialResults {
 public:
  /// Some of the games of one round.
  struct Entry {
    IndexSet items;
    Results results;
  };

  /// Every rank has one, on the folder of the open run. Rank 0 reads what earlier jobs have left.
  PartialResults(const std::filesystem::path& run, int rank, std::chrono::milliseconds interval);

  /// Turns to the round with that fingerprint, whose results have the shape of `empty`. When
  /// `step` changes, all before it has been kept in the journal and is forgotten here.
  void begin(std::uint64_t step, const std::string& fingerprint, const Results& empty);

  /// On rank 0: removes from `items` those that earlier jobs played, and gives their results.
  [[nodiscard]] Results recover(IndexSet& items);

  /// Adds a batch, with a tally for each of its games by the place of the matchup. For any thread.
  void add(IndexRange items, const std::vector<std::pair<std::size_t, Tally>>& games,
           const std::vector<Trials>& cards);

  /// What this rank has played of the present round.
  [[nodiscard]] Results results();

  /// Seals the file if the run is unfinished, and otherwise deletes it.
  void close(bool finished);

 private:
  void seal();
  void forget_earlier();

  std::filesystem::path path_;
  std::vector<std::filesystem::path> earlier_files_;
  std::multimap<std::string, Entry> earlier_;

  std::mutex mutex_;
  std::optional<std::uint64_t> step_;
  std::string fingerprint_;
  std::map<std::string, Entry> entries_;
  bool changed_ = false;
  PeriodicTimer timer_;
};

}  // namespace manamill::evolution
