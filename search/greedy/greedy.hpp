#pragma once

#include <array>
#include <memory>
#include <span>

#include "search/greedy/combat_plan.hpp"
#include "search/play/bot.hpp"

namespace manamill {

/// Plays as a careful beginner does, with no search and no chance. It may play both seats.
class GreedyBot final : public Bot {
 public:
  explicit GreedyBot(std::shared_ptr<const CardHints> hints)
      : hints_(std::move(hints)), appraiser_(*hints_) {}

  void start_game(std::uint64_t /*seed*/) override { combat_.forget(); }
  [[nodiscard]] std::size_t choose(const View& view) override;

  /// Writes a probability for each option, and returns its own choice, which has the highest.
  /// Options that it would never think of get 0.
  std::size_t weigh_options(const View& view, std::span<float> priors);

 private:
  [[nodiscard]] std::span<const Points> score_options(const View& view);

  std::shared_ptr<const CardHints> hints_;
  Appraiser appraiser_;
  CombatPlan combat_;
  std::array<Points, kMaxOptions> scores_{};
};

}  // namespace manamill
