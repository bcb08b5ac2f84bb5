#include "search/appraisal/reach.hpp"

#include <utility>

namespace manamill {
namespace {

struct Shot {
  const AbilityHint* hint = nullptr;
  int cost = 0;
  int times = 1;
};

using Shots = FixedList<Shot, 16>;

/// The cheapest go first, and one with an X last.
void add_shot(Shots& shots, const Shot& shot) {
  const AbilityHint& hint = *shot.hint;
  if (hint.burn + hint.damage + hint.boost == 0 || shots.full()) return;
  const auto order = [](const Shot& one) {
    return one.hint->burn == kVaries || one.hint->damage == kVaries ? kVaries : one.cost;
  };
  std::size_t place = 0;
  while (place < shots.size() && order(shots[place]) <= order(shot)) ++place;
  shots.insert(place, shot);
}

int total_of(const Shots& shots, int mana, auto amount_of) {
  int total = 0;
  for (const Shot& shot : shots) {
    const int amount = amount_of(*shot.hint);
    for (int time = 0; time < shot.times && amount > 0 && shot.cost <= mana; ++time) {
      mana -= shot.cost;
      total += amount >= kVaries ? std::exchange(mana, 0) : amount;
    }
  }
  return total;
}

void add_boost(Boosts& boosts, const AbilityHint& hint, ObjectId tapping) {
  if (hint.boost == 0 || boosts.full()) return;
  boosts.push_back({hint.boost, static_cast<std::int16_t>(hint.guard % kVaries), tapping});
}

void add_abilities(Board& board, ObjectId id, Shots& shots, Boosts& boosts) {
  constexpr int kMostTimes = 12;
  const View& view = board.view();
  const bool can_tap = !view.tapped().has(id) && !(view.sick().has(id) && view.creatures().has(id));
  for (const AbilityId number : view.card(id).activated) {
    const Cost& cost = board.pool().ability(number).cost;
    const AbilityHint& hint = board.hints().ability(number);
    if (cost.tap && !can_tap) continue;
    if (cost.tap && cost.payment == Cost::Payment::None && !cost.sacrifice_self &&
        cost.mana.total() <= board.mana(view.object(id).controller)) {
      add_boost(boosts, hint, id);
    }
    const bool repeats = hint.repeats && cost.payment == Cost::Payment::None;
    add_shot(shots, {&hint, cost.mana.total(), repeats ? kMostTimes : 1});
  }
}

}  // namespace

Reach reach_of(Board& board, Player player) {
  const View& view = board.view();
  Shots shots;
  Reach reach;
  ObjectSet cards = view.hand(player);
  if (const StackEntry* entry = view.in_progress();
      entry && entry->is_spell && entry->controller == player) {
    cards.add(entry->source);  // It is being cast, and its mana is still to be paid.
  }
  for (const ObjectId id : cards) {
    const Card& card = view.card(id);
    if (card.modes.empty()) continue;
    const AbilityHint& hint = board.hints().ability(card.modes[0]);
    const bool in_time = has_any(card.traits, trait::kInstant) || view.active() == player;
    if (hint.burn + hint.damage + hint.boost == 0 || !in_time ||
        card.mana_value > board.mana(player) ||
        (card.cost_colors & ~board.colors_in_play(player)) != 0) {
      continue;
    }
    add_shot(shots, {&hint, card.mana_value});
    if (reach.boosts.empty()) add_boost(reach.boosts, hint, kNoObject);
  }
  for (const ObjectId id : view.actors() & view.permanents(player)) {
    if ((board.hint(id).answers & (use::kHarm | use::kBoost)) != 0)
      add_abilities(board, id, shots, reach.boosts);
  }
  if (shots.empty()) return reach;
  const int mana = board.mana(player);
  reach.burn = total_of(shots, mana, [](const AbilityHint& hint) { return hint.burn; });
  reach.boosted = total_of(shots, mana, [](const auto& hint) { return hint.burn + hint.boost; });
  reach.damage = total_of(shots, mana, [](const AbilityHint& hint) { return hint.damage; });
  return reach;
}

}  // namespace manamill
