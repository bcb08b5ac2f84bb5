#include "engine/rules/mana.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "engine/rules/asking.hpp"
#include "engine/rules/damage.hpp"
#include "engine/rules/indices.hpp"
#include "engine/rules/layers.hpp"
#include "engine/rules/status.hpp"
#include "engine/rules/triggers.hpp"
#include "engine/rules/wallet.hpp"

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

Wallet wallet_for(const State& state, const Bill& bill) {
  Wallet wallet(state, bill.payer);
  if (bill.reserved.any()) wallet.reserve(bill.reserved);
  return wallet;
}

void offer_sources(State& state, const Bill& bill) {
  const Wallet wallet = wallet_for(state, bill);
  offer(state, {Verb::Yes});
  if (bill.mana.total() == 0) return;
  for (const ObjectId id : wallet.ready()) {
    const ManaYield yield = yield_of(state, id);
    for (unsigned types = yield.painless | yield.painful; types != 0; types &= types - 1) {
      const int type = std::countr_zero(types);
      Wallet after = wallet;
      after.draw_on(id, type);
      // Damage that still waits for a shield may yet be dealt.
      const int life = bill.life == 0 ? 0 : bill.life + static_cast<int>(state.damage.size());
      if (!after.covers(bill.mana, life)) continue;
      offer_distinct(state, {Verb::Tap, id, static_cast<std::int16_t>(type)});
    }
  }
}

bool tap_by_hand(State& state, const Frame& frame, const Bill& bill) {
  for (;;) {
    const std::optional<Option> choice =
        ask(state, bill.payer, DecisionKind::Mana, frame.entry.source,
            [&] { offer_sources(state, bill); });
    if (!choice) return false;
    if (choice->verb == Verb::Yes) return true;
    tap_for_mana(state, bill.payer, ObjectSet::of(choice->object), choice->value);
    refresh(state);
  }
}

/// Taps what the solver picks, and pays the coloured symbols.
void pay_colors(State& state, const Bill& bill) {
  const Wallet wallet = wallet_for(state, bill);
  const Payment payment = wallet.plan(bill.mana, bill.doomed);
  for (int type = 0; type < kManaTypes; ++type) {
    if (payment.sources[type].any()) tap_for_mana(state, bill.payer, payment.sources[type], type);
  }
  const ManaCost spent = wallet.as_spent(bill.mana);
  ManaPool& pool = state.players[bill.payer].mana;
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

bool pay_mana(State& state, Frame& frame, const Bill& bill) {
  if (!state.options.manual_mana) {
    pay_colors(state, bill);
    pay_generic(state, bill.payer, bill.mana.generic);
    return true;
  }
  if (frame.counter == 0) {
    if (!tap_by_hand(state, frame, bill)) return false;
    pay_colors(state, bill);
    refresh(state);
    frame.counter = 1;
  }
  // From here the counter is one more than the generic mana paid so far.
  ManaPool& pool = state.players[bill.payer].mana;
  for (; frame.counter <= bill.mana.generic; ++frame.counter) {
    const int due = bill.mana.generic - frame.counter + 1;
    const bool has_choice = std::accumulate(pool.begin(), pool.end(), 0) > due;
    const std::optional<Option> choice =
        ask(state, bill.payer, DecisionKind::Spend, frame.entry.source, [&] {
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
