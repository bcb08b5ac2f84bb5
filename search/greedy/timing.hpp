#pragma once

// When a play is worth a thought, and what it must gain to be made now and not later.

#include "search/greedy/lookahead.hpp"

namespace manamill {

/// The moments that the view's player is at, kLastChance aside.
[[nodiscard]] Moments moment_of(const View& view, const CardHints& hints);

/// Those at which an option of a Priority decision may be worth taking.
[[nodiscard]] inline Moments moments_of(const View& view, const CardHints& hints,
                                        const Option& play) {
  if (play.verb == Verb::Cast) return hints.card(view.card_id(play.object)).moments;
  if (play.verb != Verb::Activate) return play.verb == Verb::Play ? moment::kMain : 0;
  return hints.ability(view.activated_ability(play.object, play.value)).moments;
}

/// Whether what is on the stack or attacking ends the game, unless the player does something.
[[nodiscard]] bool is_last_chance(Lookahead& lookahead);

/// The gain below which the spell or ability of `source` is better kept for later.
[[nodiscard]] Points reserve_of(Lookahead& lookahead, AbilityId id, ObjectId source, Moments now);

/// Most chances to play a trick can be dismissed without a trial of their own.
[[nodiscard]] bool is_pointless(Lookahead& lookahead, AbilityId id, ObjectId source, Moments now);

}  // namespace manamill
