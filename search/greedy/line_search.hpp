#pragma once

#include <optional>
#include <span>

#include "search/greedy/lookahead.hpp"
#include "search/greedy/scores.hpp"
#include "search/greedy/shortlist.hpp"

namespace manamill {

/// A play with its choices made, and what it was found to gain over doing nothing.
struct PlayLine {
  Points gain = kNever;
  Points reserve = 0;
  AbilityId ability = kNoAbility;
  std::int16_t x = 0;
  FixedList<Option, 12> answers;  ///< To its branching decisions, in order.

  [[nodiscard]] Points surplus() const { return gain == kNever ? kNever : gain - reserve; }
};

/// Finds what a play gains by playing it in each promising way: with the player's own follow-ups
/// where it does too little alone, and against the opponent's visible answers. One serves for one
/// decision.
class LineSearch {
 public:
  LineSearch(Lookahead& lookahead, Moments now);

  /// At priority: the best way to cast or activate it.
  [[nodiscard]] PlayLine best_line(const Option& play);
  /// At a branching decision: the best line that goes on with each option, or kNever.
  void score_branches(std::span<Points> scores);

 private:
  /// Why a play is followed by another.
  enum class Chain : std::uint8_t {
    None,
    Repeat,  ///< The same ability again.
    Finish,  ///< More damage to the same creature.
    Lethal,  ///< More burn and boosts, since together they may win.
    Enable,  ///< What the first play has made possible.
    Rescue,  ///< Anything, since the game is lost otherwise.
  };

  /// The plays so far of a line.
  struct Path {
    Option play;  ///< The latest.
    /// What is added to the change in value. A card that is played is no loss: its reserve, not its
    /// worth in hand, says whether it should wait.
    Points credit = 0;
    Points gain = 0;        ///< The most that it has gained so far.
    bool has_mana = false;  ///< The latest play has made some.
    Horizon horizon = Horizon::Turn;
    Chain chain = Chain::None;
    ObjectId focus = kNoObject;
    int length = 1;
  };

  [[nodiscard]] bool is_worth_trying(const Option& play);
  [[nodiscard]] Intent intent_of(const StackEntry& entry, const Path& path);
  [[nodiscard]] Horizon horizon_of(const AbilityHint& hint);
  [[nodiscard]] const Reach& reach();

  /// Takes the trial through the rest of an announcement.
  [[nodiscard]] PlayLine explore(Trial& trial, const Path& path, PlayLine line);
  [[nodiscard]] PlayLine judge(Trial& trial, Path path, PlayLine line);
  /// Uses the trial up, unless the path is a chain.
  [[nodiscard]] Points gain_of(Trial& trial, const StackEntry& entry, const Path& path,
                               Points needed);
  [[nodiscard]] Points value_after_replies(const Trial& trial, const StackEntry& entry, Uses uses,
                                           Horizon horizon, const Forecast& forecast);
  [[nodiscard]] Chain chain_after(const StackEntry& entry);
  [[nodiscard]] bool follows(const Trial& trial, const Option& next, const Path& path) const;
  [[nodiscard]] Points best_follow_up(Trial& trial, const Path& path);

  Lookahead* lookahead_;
  Moments now_;
  std::optional<Reach> reach_;
  int trials_left_ = 0;
  Points best_gain_ = 0;  ///< Of the play being explored. Answers to a lesser line don't matter.
};

}  // namespace manamill
