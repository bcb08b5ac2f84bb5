#pragma once

#include <string>
#include <vector>

#include "io/shards/shard.hpp"
#include "jobs/run/job.hpp"
#include "search/bots/bot_spec.hpp"

namespace manamill {

/// The decks and bots of a job, loaded and checked. Threads share it freely.
class Lineup {
 public:
  /// Loads DECKs and BOTs as users name them, or throws Error. Its pool has just the cards that
  /// they can reach, and those named in `more`.
  Lineup(Job& job, const std::vector<std::string>& decks, const std::vector<std::string>& bots,
         std::vector<std::string> more = {});

  [[nodiscard]] const CardPool& pool() const { return *pool_; }
  [[nodiscard]] const std::vector<Deck>& decks() const { return decks_; }
  [[nodiscard]] std::unique_ptr<Bot> make_bot(std::size_t bot) const { return factories_[bot](); }

  /// The same decks and bots, in the same order, as shards describe them.
  [[nodiscard]] const ShardCatalog& catalog() const { return catalog_; }

  /// "decks" and "bots" for Job::open_run, with the contents of all their files.
  [[nodiscard]] Json settings() const;

 private:
  std::unique_ptr<const CardPool> pool_;
  std::vector<Deck> decks_;
  std::vector<BotSpec> specs_;
  std::vector<BotFactory> factories_;
  ShardCatalog catalog_;
};

}  // namespace manamill
