#include "engine/rules/mana.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "engine/rules/asking.hpp"
#include "engine/rules/damage.hpp"
#include "engine/rules/indices.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/mana_solver.hpp"
#include "engine/rules/status.hpp"
#include "engine/rules/triggers.hpp"

namespace manamill::rules {
namespace {

void tap_for_mana(State& state, Player player, const ObjectSet& sources, int type) {
  tap(state, sources);
  for (const ObjectId id : sources) {
    const ManaYield yield = yield_of(state, id);
    add_to_pool(state.players[player].mana, type, yield.amount);
    if (((yield.painful >> type) & 1) != 0) deal_pain(state, id, player);
    note_tapped_for_mana(state, id, player);
  }
}

ManaSolver solver_for(const State& state, const ManaDemand& demand) {
  ManaSolver solver(state, demand.payer);
  if (demand.reserved.any()) solver.reserve(demand.reserved);
  return solver;
}

void offer_sources(State& state, const ManaDemand& demand) {
  const ManaSolver solver = solver_for(state, demand);
  offer(state, {Verb::Yes});
  if (demand.mana.total() == 0) return;
  for (const ObjectId id : solver.ready()) {
    const ManaYield yield = yield_of(state, id);
    for (unsigned types = yield.painless | yield.painful; types != 0; types &= types - 1) {
      const int type = std::countr_zero(types);
      ManaSolver after = solver;
      after.draw_on(id, type);
      // Damage that still waits for a shield may yet be dealt.
      const int life = demand.life == 0 ? 0 : demand.life + static_cast<int>(state.damage.size());
      if (!after.covers(demand.mana, life)) continue;
      offer_distinct(state, {Verb::Tap, id, static_cast<std::int16_t>(type)});
    }
  }
}

bool tap_by_hand(State& state, const Frame& frame, const ManaDemand& demand) {
  for (;;) {
    const std::optional<Option> choice =
        ask(state, demand.payer, DecisionKind::Mana, frame.entry.source,
            [&] { offer_sources(state, demand); });
    if (!choice) return false;
    if (choice->verb == Verb::Yes) return true;
    tap_for_mana(state, demand.payer, ObjectSet::of(choice->object), choice->value);
    refresh(state);
  }
}

/// Taps what the solver picks, and pays the coloured symbols.
void pay_colors(State& state, const ManaDemand& demand) {
  const ManaSolver solver = solver_for(state, demand);
  const Payment payment = solver.plan(demand.mana, demand.doomed);
  for (int type = 0; type < kManaTypes; ++type) {
    if (payment.sources[type].any()) tap_for_mana(state, demand.payer, payment.sources[type], type);
  }
  const ManaCost spent = solver.as_spent(demand.mana);
  ManaPool& pool = state.players[demand.payer].mana;
  for (int color = 0; color < kColorCount; ++color) pool[color] -= spent.pips[color];
}

/// Colourless goes first, then the colours that no card in hand asks for.
void pay_generic(State& state, Player payer, int amount) {
  ManaPool& pool = state.players[payer].mana;
  if (std::accumulate(pool.begin(), pool.end(), 0) <= amount) {
    pool = {};
    return;
  }
  const unsigned wanted = wanted_colors(state, payer);
  for (const unsigned types : {~wanted, wanted}) {
    for (int type = kColorless; type >= 0; --type) {
      const int paid = ((types >> type) & 1U) == 0 ? 0 : std::min<int>(amount, pool[type]);
      pool[type] -= paid;
      amount -= paid;
    }
  }
}

}  // namespace

bool pay_mana(State& state, Frame& frame, const ManaDemand& demand) {
  if (!state.options.manual_mana) {
    pay_colors(state, demand);
    pay_generic(state, demand.payer, demand.mana.generic);
    return true;
  }
  if (frame.counter == 0) {
    if (!tap_by_hand(state, frame, demand)) return false;
    pay_colors(state, demand);
    refresh(state);
    frame.counter = 1;
  }
  // From here the counter is one more than the generic mana paid so far.
  ManaPool& pool = state.players[demand.payer].mana;
  for (; frame.counter <= demand.mana.generic; ++frame.counter) {
    const int due = demand.mana.generic - frame.counter + 1;
    const bool has_choice = std::accumulate(pool.begin(), pool.end(), 0) > due;
    const std::optional<Option> choice =
        ask(state, demand.payer, DecisionKind::Spend, frame.entry.source, [&] {
          for (int type = kColorless; type >= 0; --type) {
            if (pool[type] > 0 && (has_choice || state.decision.options.empty())) {
              offer_number(state, type);
            }
          }
        });
    if (!choice) return false;
    --pool[choice->value];
  }
  frame.counter = 0;
  return true;
}

void note_tapped_for_mana(State& state, ObjectId source, Player player) {
  if (has_any(state.objects[source].traits, trait::kExtraMana)) {
    const ManaCost extra = extra_mana(state, source);
    for (int color = 0; color < kColorCount; ++color) {
      add_to_pool(state.players[player].mana, color, extra.pips[color]);
    }
  }
  raise(state, {Event::TappedForMana, source, player});
}

void deal_pain(State& state, ObjectId source, Player player) {
  begin_damage(state);
  deal_damage(state, {source, player, 1});
}

}  // namespace manamill::rules
