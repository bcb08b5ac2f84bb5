#include "engine/flow/priority.hpp"

#include "engine/effects/resolution.hpp"
#include "engine/flow/casting.hpp"
#include "engine/flow/plays.hpp"
#include "engine/flow/turn.hpp"
#include "engine/rules/abilities.hpp"
#include "engine/rules/asking.hpp"
#include "engine/rules/entering.hpp"
#include "engine/rules/last_known.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/state_based.hpp"
#include "engine/rules/triggers.hpp"

namespace manamill::rules {
namespace {

/// More plays and resolutions than this in one turn are taken for an endless loop.
constexpr std::uint32_t kMostActionsInATurn = 5000;

void count_action(State& state) {
  if (++state.actions > kMostActionsInATurn) state.finish(Outcome::Capped);
}

/// Steps often go by with nothing changing, so a short list of options is kept until something
/// does.
void offer_priority(State& state, Player player) {
  auto& known = state.players[player].known_options;
  auto& options = state.decision.options;
  const bool is_main = has_sorcery_timing(state, player);
  if (!is_main && !known.empty()) {
    for (const Option& option : known) options.push_back(option);
    return;
  }
  options.push_back({Verb::Pass});
  offer_plays(state, player);
  if (is_main ? options.size() > 1 : options.size() > kMostKnownOptions) return;
  known.clear();
  for (const Option& option : options) known.push_back(option);
}
bool is_known_idle(const State& state, Player player) {
  return state.players[player].known_options.size() == 1 && !has_sorcery_timing(state, player) &&
         !state.options.every_priority;
}

/// Goes on until one of them makes a play or both have passed.
bool ask_both_players(State& state) {
  for (; state.passes < kPlayers; ++state.passes) {
    const Player player = state.priority;
    if (state.answered || !is_known_idle(state, player)) {
      const std::optional<Option> play = ask(state, player, DecisionKind::Priority, kNoObject,
                                             [&] { offer_priority(state, player); });
      if (!play) return false;
      if (play->verb != Verb::Pass) {
        make_play(state, player, *play);
        return true;
      }
    }
    state.priority = other(player);
  }
  return true;
}

}  // namespace

[[gnu::noinline]] void make_play(State& state, Player player, const Option& play) {
  count_action(state);
  give_priority(state, player);  // Rule 117.3c.
  if (play.verb == Verb::Play) {
    ++state.players[player].lands_played;
    enter_battlefield(state, play.object, {.controller = player});
  } else if (play.verb == Verb::Cast) {
    begin_casting(state, play.object, player);
  } else {
    begin_activating(state, play.object, activated_abilities(state, play.object)[play.value],
                     player);
  }
}

void pass_in_succession(State& state) {
  if (state.stack.empty()) {
    end_step(state);
  } else {
    count_action(state);
    give_priority(state, state.active);  // Rule 117.3b.
    begin_resolving(state);
  }
}

bool settle(State& state) {
  if (!state.answered) {
    refresh(state);
    if (may_need_state_based_actions(state) && apply_state_based_actions(state)) return true;
  }
  if (state.waiting > 0) return place_next_trigger(state);
  if (state.gone.any()) release_gone(state);
  for (PlayerState& player : state.players) player.known_options.clear();
  state.task = Task::Priority;
  return true;
}

bool take_priority(State& state) {
  do {
    if (!ask_both_players(state)) return false;
    if (state.task != Task::Priority) return true;
    pass_in_succession(state);
  } while (state.task == Task::Priority);
  return true;
}

}  // namespace manamill::rules
