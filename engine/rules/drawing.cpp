#include "engine/rules/drawing.hpp"

#include <algorithm>

#include "engine/rules/asking.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/triggers.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

/// No library and graveyard together can supply more, so further draws would change nothing.
constexpr int kMostDrawsOwed = UINT8_MAX;

void draw_one(State& state, Player player) {
  PlayerState& drawer = state.players[player];
  if (drawer.library.empty()) {
    drawer.drew_from_nothing = true;
    return;
  }
  const ObjectId card = drawer.library.back();
  uproot(state, card, Zone::Hand);
  deposit(state, card, Place::Hand);
  state.history.drawn.add(card);
  if (state.frame.active) state.frame.seen.add(card);
  if (drawer.has_drawn) return;
  drawer.has_drawn = true;
  if (has_effect_on(state, Op::RevealFirstDraw, player)) reveal(state, ObjectSet::of(card));
  raise(state, {Event::FirstDraw, card, player});
}

/// Each effect gets one chance at a draw (rule 614.5). Equal ones need no choice.
void offer_draw_replacements(State& state) {
  for_each_effect_on(state, Op::ReplaceDraw, state.drawer, [&state](const Effect& effect) {
    const auto& options = state.decision.options;
    const bool repeats = std::any_of(options.begin(), options.end(), [&](const Option& earlier) {
      const Effect& rival = state.effects[earlier.value];
      return rival.instruction == effect.instruction && !state.options.distinct_copies;
    });
    if (state.replacers.has(effect.source) || repeats) return;
    offer(state,
          {Verb::Pick, effect.source, static_cast<std::int16_t>(&effect - state.effects.begin())});
  });
  if (state.decision.options.empty()) offer(state, {Verb::No});
}

}  // namespace

void draw_cards(State& state, Player player, int count) {
  if (is_present(state, Op::ReplaceDraw)) {
    std::uint8_t& owed = state.players[player].draws_owed;
    owed = static_cast<std::uint8_t>(std::clamp(owed + count, 0, kMostDrawsOwed));
    state.interrupted = true;
    return;
  }
  for (int drawn = 0; drawn < std::min(count, kMostDrawsOwed); ++drawn) draw_one(state, player);
}

bool continue_drawing(State& state) {
  if (!state.drawing) {
    // Rule 121.2c: the active player makes all their draws first.
    state.drawer = state.players[state.active].draws_owed > 0 ? state.active : other(state.active);
    --state.players[state.drawer].draws_owed;
    state.replacers.clear();
    state.drawing = true;
  }
  const std::optional<Option> choice = ask(state, state.drawer, DecisionKind::Replacement,
                                           state.drawer, [&] { offer_draw_replacements(state); });
  if (!choice) return false;
  state.drawing = false;  // Op::DrawAnyway sets it again.
  if (choice->verb == Verb::No) {
    draw_one(state, state.drawer);
    return true;
  }
  const Effect& effect = state.effects[choice->value];
  StackEntry entry = entry_for(state, effect);
  entry.ability = state.instruction(effect).index;
  entry.that_player = state.drawer;
  state.replacers.add(effect.source);
  state.draw_frame = {.entry = entry,
                      .next = state.pool->ability(entry.ability).begin,
                      .they = entry.controller,
                      .active = true};
  return true;
}

}  // namespace manamill::rules
