#pragma once

#include "jobs/drafting/selfplay/draft_checkpoint.hpp"
#include "jobs/drafting/selfplay/draft_setup.hpp"
#include "jobs/run/epochs/epochs.hpp"

namespace manamill {

/// Rank 0 of `draft selfplay`. It learns from the games what each card adds to a deck, and then
/// how to draft the decks that this favours.
class DraftLearner : public Learner {
 public:
  /// Goes on from the open run's model, if it has one. The job must outlive it.
  explicit DraftLearner(const DraftSetup& setup);

  [[nodiscard]] const DraftCheckpoint& checkpoint() const { return checkpoint_; }
  [[nodiscard]] std::filesystem::path model_file() const { return out_ / "model.h5"; }

  [[nodiscard]] std::uint64_t learnt() const override { return checkpoint_.epochs; }
  /// Play is one epoch ahead of learning, so that neither waits for the other.
  [[nodiscard]] std::uint64_t needs(std::uint64_t epoch) const override {
    return epoch == 0 ? 0 : epoch - 1;
  }
  [[nodiscard]] IndexRange games_of(std::uint64_t epoch) const override {
    return setup_->games_of(epoch);
  }
  void check_shard(const ShardReader& shard, std::uint64_t epoch) const override;
  void begin() override;
  [[nodiscard]] Bytes weights(std::uint64_t epoch) const override;
  [[nodiscard]] std::optional<std::string> learn(const std::vector<std::filesystem::path>& shards,
                                                 double games_per_second,
                                                 std::function<bool()> abandoned) override;

 private:
  /// Counts over an epoch's games.
  struct Findings {
    std::uint64_t baseline_games = 0;
    std::uint64_t baseline_half_points = 0;
    std::uint64_t foreseen_halves = 0;  ///< 2 for a winner that the last fit favoured; 1 for a tie.
  };

  void study_shard(const std::filesystem::path& path, Findings& findings);
  void improve_picker();
  [[nodiscard]] std::string log_epoch(const Findings& findings, double games_per_second) const;

  const DraftSetup* setup_;
  std::filesystem::path out_;
  DraftCheckpoint checkpoint_;
  DeckRegression regression_;
};

}  // namespace manamill
