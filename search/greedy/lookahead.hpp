#pragma once

#include <array>
#include <optional>

#include "engine/game/trial.hpp"
#include "search/appraisal/standing.hpp"
#include "search/greedy/combat_plan.hpp"

namespace manamill {

/// What a trial came to, for the player whose view it sampled.
struct Forecast {
  Points value = 0;
  bool over = false;
  ObjectSet lost;  ///< The permanents of the real position that their controllers no longer have.
  int my_life = 0;
  int their_life = 0;

  [[nodiscard]] constexpr bool is_defeat() const { return over && value < 0; }
};

/// Plays trials of one decision's view to a horizon, with no further spell or ability from either
/// player, and judges the positions that result.
class Lookahead {
 public:
  explicit Lookahead(const CardHints& hints)
      : board_(hints), trial_board_(hints), planner_(hints) {}

  void start_game();
  /// Turns to a new decision. The view must stay alive and unchanged until the next.
  void look_at(const View& view);

  /// The real position.
  [[nodiscard]] Board& board() { return board_; }
  [[nodiscard]] const View& view() const { return board_.view(); }
  /// A trial's position. It is valid until that trial changes, or another is judged or read.
  [[nodiscard]] Board& board_of(const Trial& trial);
  [[nodiscard]] CombatPlanner& planner() { return planner_; }

  /// Whether a large attack looms over either player.
  [[nodiscard]] bool is_tense();

  /// A sample of the view, waiting at the real decision.
  [[nodiscard]] const Trial& root();
  /// The same at priority, without the spell or ability that is being announced.
  [[nodiscard]] Trial idle();

  /// Answers questions by rule of thumb until the trial is at priority or over.
  void answer_quickly(Trial& trial);
  /// Lets the stack resolve until only `height` entries are left.
  void resolve(Trial& trial, std::size_t height = 0);

  /// Plays the trial on to the horizon, and judges it there.
  [[nodiscard]] Forecast finish(Trial& trial, Horizon horizon);
  /// The same with a copy.
  [[nodiscard]] Forecast forecast(Trial trial, Horizon horizon) { return finish(trial, horizon); }
  /// The forecast if the player does nothing.
  [[nodiscard]] const Forecast& baseline(Horizon horizon);
  /// Whether blocks are declared, and the combat model knows all that follows from them.
  [[nodiscard]] bool is_plain_combat() const;
  /// The permanents that are lost if the player does nothing.
  [[nodiscard]] const ObjectSet& doomed();

 private:
  void answer(Trial& trial, Horizon horizon);
  void declare_attackers(Trial& trial, Horizon horizon);
  void declare_blockers(Trial& trial);
  void play_on(Trial& trial, Horizon horizon, auto goes_on);
  [[nodiscard]] Forecast judge(Board& board, const ObjectSet& guessed);

  Board board_;
  Board trial_board_;
  std::optional<View> trial_view_;
  CombatPlanner planner_;
  Race race_;
  std::optional<bool> is_tense_;
  std::optional<ObjectSet> doomed_;
  std::optional<Trial> root_;
  std::array<std::optional<Forecast>, kHorizons> baselines_;
};

/// Answers the Attack decisions that a trial is at, so that those creatures attack.
void answer_attacks(Trial& trial, const ObjectSet& attackers);

}  // namespace manamill
