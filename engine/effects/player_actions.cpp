#include "engine/effects/player_actions.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "engine/effects/performing.hpp"
#include "engine/rules/asking.hpp"
#include "engine/rules/costs.hpp"
#include "engine/rules/damage.hpp"
#include "engine/rules/drawing.hpp"
#include "engine/rules/entering.hpp"
#include "engine/rules/mana.hpp"
#include "engine/rules/zones.hpp"

namespace manamill::rules {
namespace {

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

}  // namespace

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

bool act_as_player(State& state, Frame& frame, const Instruction& instruction, Player player) {
  const auto amount = [&] { return amount_for(state, frame, instruction, player); };
  switch (instruction.op) {
    case Op::Create:
      create_tokens(state, instruction.index, amount(), player);
      break;
    case Op::Draw:
      return draw(state, frame, instruction, player);
    case Op::DrawAnyway:
      state.drawing = true;
      break;
    case Op::Shuffle:
      shuffle_library(state, player, instruction.has(flag::kAlso) ? frame.chosen : ObjectSet{});
      break;
    case Op::GainLife:
      change_life(state, player, amount());
      break;
    case Op::LoseLife:
    case Op::PayLife:
      change_life(state, player, -amount());
      break;
    case Op::ExchangeLife:
      exchange_life(state, frame, instruction, player);
      break;
    case Op::PayMana:
    case Op::PayCostOf:
      return pay_mana(state, frame,
                      {.mana = *mana_to_pay(state, frame, instruction, player), .payer = player});
    case Op::AddMana:
      return add_mana(state, frame, instruction, player);
    case Op::LoseMana:
      state.players[player].mana = {};
      break;
    case Op::ExtraTurn:
      if (state.extra_turns.full()) state.finish(Outcome::Capped);
      if (!state.over()) state.extra_turns.push_back(player);
      break;
    default:  // Rule 500.8: an extra combat and main phase follow this main phase.
      if (state.in_main_phase() && state.combats_left < UINT8_MAX) ++state.combats_left;
  }
  return true;
}

}  // namespace manamill::rules
