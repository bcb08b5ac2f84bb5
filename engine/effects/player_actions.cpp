#include <algorithm>
#include <bit>
#include <utility>

#include "engine/effects/actions.hpp"
#include "engine/effects/performing.hpp"
#include "engine/rules/asking.hpp"
#include "engine/rules/costs.hpp"
#include "engine/rules/drawing.hpp"
#include "engine/rules/entering.hpp"
#include "engine/rules/mana.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {

void create_tokens(State& state, CardId token, int count, Player player) {
  ObjectSet tokens;
  for (int made = 0; made < count; ++made) {
    const ObjectId id = add_card(state, token, player);
    if (id == kNoObject) break;
    put_on_battlefield(state, id, {.controller = player});
    tokens.add(id);
  }
  announce_arrivals(state, tokens);
}

bool draw(State& state, Frame& frame, const Instruction& instruction, Player player) {
  std::optional<int> count = amount_for(state, frame, instruction, player);
  if (instruction.has(flag::kUpTo)) {
    count = ask_number(state, player, DecisionKind::DrawCount, frame.entry.source, 0,
                       std::min(*count, kLargestX));
    if (!count) return false;
  }
  if (is_first_performer(state, frame)) frame.seen.clear();
  draw_cards(state, player, *count);
  return true;
}

void exchange_life(State& state, const Frame& frame, const Instruction& instruction,
                   Player player) {
  if (select(state, instruction.what, Scope(frame)).has(other(player))) {
    std::swap(state.players[0].life, state.players[1].life);
  }
}

std::optional<ManaCost> mana_to_pay(const State& state, const Frame& frame,
                                    const Instruction& instruction, Player player) {
  if (instruction.op == Op::PayMana) return with_x(instruction.mana, frame.entry.x);
  const ObjectId id = select(state, instruction.what, scope_of(frame, instruction, player)).first();
  if (id == kNoObject || has_any(state.card(id).traits, trait::kLand | trait::kToken)) {
    return std::nullopt;
  }
  ManaCost cost = with_x(state.card(id).cost, 0);
  cost.generic -= std::min<int>(cost.generic, amount_for(state, frame, instruction, player));
  return cost;
}

bool add_mana(State& state, const Frame& frame, const Instruction& instruction, Player player) {
  const std::optional<Option> type =
      ask(state, player, DecisionKind::Color, frame.entry.source, [&] {
        for (unsigned types = instruction.index; types != 0; types &= types - 1) {
          offer_number(state, std::countr_zero(types));
        }
      });
  if (type) add_to_pool(state.players[player].mana, type->value, instruction.amount.value);
  return type.has_value();
}

void add_extra_turn(State& state, Player player) {
  if (state.extra_turns.full()) state.finish(Outcome::Capped);
  if (!state.over()) state.extra_turns.push_back(player);
}

/// Rule 500.8: an extra combat and main phase follow this main phase.
void add_extra_combat(State& state) {
  if (state.in_main_phase() && state.combats_left < UINT8_MAX) ++state.combats_left;
}

}  // namespace manamill::rules
