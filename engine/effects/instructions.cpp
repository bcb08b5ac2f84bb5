#include "engine/effects/instructions.hpp"

#include <type_traits>

#include "engine/effects/actions.hpp"
#include "engine/effects/performing.hpp"
#include "engine/rules/asking.hpp"
#include "engine/rules/damage.hpp"
#include "engine/rules/mana.hpp"
#include "engine/rules/state_based.hpp"
#include "engine/rules/status.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

Progress done_if(bool finished) {
  return finished ? Progress::Next : Progress::Waiting;
}

Progress next_if(bool condition) {
  return condition ? Progress::Next : Progress::Jump;
}

/// Rule 118.12: a "may" that begins with a cost can be taken only if the whole cost can be paid.
Progress offer_may(State& state, Frame& frame) {
  if (frame.performers == 0) return Progress::Jump;
  frame.they = performs(frame, 0) ? 0 : 1;
  const Instruction& first = state.pool->instruction(frame.next + 1);
  const std::optional<bool> accepts =
      ask_whether(state, frame.they, DecisionKind::May, frame.entry.source,
                  can_do_in_full(state, frame, first));
  return accepts ? next_if(*accepts) : Progress::Waiting;
}

/// Rule 101.4: each performer acts in turn, the active player first. An action that may have to
/// wait says whether it has finished.
template <class Action>
Progress by_each_player(State& state, Frame& frame, Action action) {
  for (; frame.round < kPlayers; ++frame.round) {
    const Player player = state.active ^ frame.round;
    if (!performs(frame, player)) continue;
    if constexpr (std::is_void_v<decltype(action(player))>) {
      action(player);
    } else if (!action(player)) {
      return Progress::Waiting;
    }
    frame.stage = 0;
    frame.counter = 0;
  }
  return Progress::Next;
}

}  // namespace

Progress execute(State& state, Frame& frame, const Instruction& instruction) {
  const auto objects = [&] { return objects_of(state, frame, instruction); };
  const auto permanents = [&] { return objects() & state.battlefield(); };
  const auto amount = [&](Player player) { return amount_for(state, frame, instruction, player); };
  const auto each = [&](auto action) { return by_each_player(state, frame, action); };
  switch (instruction.op) {
    case Op::Jump:
      return Progress::Jump;
    case Op::IfAny:
    case Op::IfMatches:
    case Op::IfAtMost:
      return next_if(holds(state, instruction, Scope(frame)));
    case Op::IfCoin:
      return next_if(state.random.below(2) == 0);
    case Op::May:
      return offer_may(state, frame);
    case Op::FirstPlayer:
      frame.entry.that_player = state.active;
      return Progress::Next;
    case Op::NextPlayer:
      frame.entry.that_player = other(frame.entry.that_player);
      return next_if(frame.entry.that_player == state.active);
    case Op::Choose:
    case Op::Look:
    case Op::RevealUntil:
      return each([&](Player player) { return choose_or_look(state, frame, instruction, player); });
    case Op::ChooseSource:
      return done_if(choose_source(state, frame, instruction));
    case Op::ChooseLandType:
      return done_if(choose_land_type(state, frame));
    case Op::Mark:
      frame.marked |= objects();
      break;
    case Op::Reveal:
      reveal(state, objects());
      if (instruction.what.ref != Ref::Chosen) frame.seen = objects();
      break;
    case Op::Deal:
      deal(state, frame, instruction);
      break;
    case Op::Destroy:
      set_that_many(frame, destroy(state, permanents(), !instruction.has(flag::kNoRegeneration)));
      break;
    case Op::Sacrifice:
      sacrifice(state, frame, instruction);
      break;
    case Op::Discard:
      discard(state, frame, objects());
      break;
    case Op::Put:
      return each([&](Player player) { return put_objects(state, frame, instruction, player); });
    case Op::Counter:
      counter(state, frame, objects(), instruction.place);
      break;
    case Op::Retarget:
      return done_if(retarget(state, frame, objects().first()));
    case Op::Tap:
      tap(state, permanents());
      break;
    case Op::Untap:
      untap(state, permanents());
      break;
    case Op::TapOrUntap:
      return done_if(tap_or_untap(state, frame, permanents()));
    case Op::SkipUntap:
      state.skips_untap |= permanents();
      break;
    case Op::Regenerate:
      regenerate(state, permanents());
      break;
    case Op::Create:
      return each([&](Player who) { create_tokens(state, instruction.index, amount(who), who); });
    case Op::ExchangeControl:
      exchange_control(state, frame, permanents() | select(state, instruction.also, Scope(frame)));
      break;
    case Op::Auction:
      return done_if(auction(state, frame, permanents().first()));
    case Op::PlaceCounters:
      change_counters(state, frame, instruction, 1);
      break;
    case Op::RemoveCounters:
      change_counters(state, frame, instruction, -1);
      break;
    case Op::Draw:
      return each([&](Player player) { return draw(state, frame, instruction, player); });
    case Op::DrawAnyway:
      return each([&](Player /*player*/) { state.drawing = true; });
    case Op::Shuffle:
      return each([&](Player player) {
        shuffle_library(state, player, instruction.has(flag::kAlso) ? frame.chosen : ObjectSet{});
      });
    case Op::GainLife:
      return each([&](Player player) { change_life(state, player, amount(player)); });
    case Op::LoseLife:
    case Op::PayLife:
      return each([&](Player player) { change_life(state, player, -amount(player)); });
    case Op::ExchangeLife:
      return each([&](Player player) { exchange_life(state, frame, instruction, player); });
    case Op::PayMana:
    case Op::PayCostOf:
      return each([&](Player player) {
        const ManaCost cost = *mana_to_pay(state, frame, instruction, player);
        return pay_mana(state, frame, {.mana = cost, .payer = player});
      });
    case Op::AddMana:
      return each([&](Player player) { return add_mana(state, frame, instruction, player); });
    case Op::LoseMana:
      return each([&](Player player) { state.players[player].mana = {}; });
    case Op::LoseGame:
      lose_game(state, performs(frame, 0), performs(frame, 1));
      break;
    case Op::ExtraTurn:
      return each([&](Player player) { add_extra_turn(state, player); });
    case Op::ExtraCombat:
      return each([&](Player /*player*/) { add_extra_combat(state); });
    case Op::Control:
    case Op::SetLandType:
    case Op::AddTypes:
    case Op::SetColor:
    case Op::Gain:
    case Op::Lose:
    case Op::SetSize:
    case Op::Pump:
    case Op::Restrict:
    case Op::GrantAbility:
    case Op::CantBeBlockedBy:
    case Op::CantBlock:
    case Op::AttackOnlyIf:
    case Op::ExtraMana:
    case Op::CostMore:
    case Op::SpendAsAny:
    case Op::ExtraLands:
    case Op::MayPlay:
    case Op::OpenHand:
    case Op::RevealFirstDraw:
    case Op::Divert:
    case Op::ReplaceDraw:
    case Op::Prevent:
    case Op::Redirect:
    case Op::Delay:
      start_lasting_effect(state, frame, instruction);
      break;
    case Op::Count:
      break;
  }
  return Progress::Next;
}

}  // namespace manamill::rules
