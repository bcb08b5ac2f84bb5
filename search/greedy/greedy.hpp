#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>

#include "search/greedy/declarations.hpp"
#include "search/greedy/line_search.hpp"
#include "search/play/bot.hpp"

namespace manamill {

/// Tries each promising play on a sample of its view, and makes the one that gains most. It uses no
/// chance, and may play both seats.
class GreedyBot final : public Bot {
 public:
  explicit GreedyBot(std::shared_ptr<const CardHints> hints)
      : hints_(std::move(hints)), lookahead_(*hints_) {}

  void start_game(std::uint64_t seed) override;
  [[nodiscard]] std::size_t choose(const View& view) override;

  /// Writes a probability for each option, and returns its own choice, which has the highest.
  /// Options that it would never think of get 0.
  std::size_t weigh_options(const View& view, std::span<float> priors);

 private:
  /// The choices of the play that is being announced, as they were found at priority.
  struct Plan {
    ObjectId source = kNoObject;
    int turn = 0;
    std::uint32_t actions = 0;
    std::size_t answered = 0;
    PlayLine line;
    bool was_idle = false;  ///< A first main phase had nothing to play, now or after combat.
  };

  [[nodiscard]] std::span<const Points> score_options(const View& view);
  void score_plays(const View& view, std::span<Points> scores);
  void score_by_trial(const View& view, std::span<Points> scores);
  [[nodiscard]] bool is_still_idle(const View& view) const;
  [[nodiscard]] std::optional<std::size_t> planned_answer(const View& view);

  std::shared_ptr<const CardHints> hints_;
  Lookahead lookahead_;
  Declarations declarations_;
  Plan plan_;
  std::array<Points, kMaxOptions> scores_{};
};

}  // namespace manamill
