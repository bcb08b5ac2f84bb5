#include "engine/rules/mana_solver.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "engine/rules/indices.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/status.hpp"

namespace manamill::rules {

ManaCost extra_mana(const State& state, ObjectId id) {
  ManaCost extra;
  if (!has_any(state.objects[id].traits, trait::kExtraMana)) return extra;
  for_each_effect_on(state, Op::ExtraMana, id,
                     [&](const Effect& effect) { extra += state.instruction(effect).mana; });
  return extra;
}

ManaMask wanted_colors(const State& state, Player player) {
  ManaMask colors = 0;
  for (const ObjectId id : state.players[player].hand) colors |= state.card(id).cost_colors;
  return colors;
}

void ManaSolver::note_exceptions() {
  const State& state = *state_;
  ready_ -= summoning_sick(state);
  total_ = amount_from(ready_) + std::accumulate(pool_.begin(), pool_.end(), 0);
  for_each_effect_on(state, Op::SpendAsAny, player_, [&](const Effect& effect) {
    only_color_ = std::countr_zero(state.instruction(effect).traits);
  });
}

int ManaSolver::surplus_of(const ObjectSet& rich) const {
  int amount = 0;
  for (const ObjectId id : rich) {
    amount += yield_of(*state_, id).amount - 1 + extra_mana(*state_, id).total();
  }
  return amount;
}

void ManaSolver::reserve(const ObjectSet& sources) {
  total_ -= amount_from(sources & ready_);
  ready_ -= sources;
}

void ManaSolver::draw_on(ObjectId source, int type) {
  const ManaYield yield = yield_of(*state_, source);
  const ManaCost extra = extra_mana(*state_, source);
  ready_.remove(source);
  add_to_pool(pool_, type, yield.amount);
  for (int color = 0; color < kColorCount; ++color) add_to_pool(pool_, color, extra.pips[color]);
  pain_ += (yield.painful >> type) & 1;
}

ManaCost ManaSolver::as_spent(const ManaCost& cost) const {
  if (only_color_ < 0) return cost;
  ManaCost spent{.generic = cost.generic};
  spent.pips[only_color_] = static_cast<std::uint8_t>(cost.total() - cost.generic);
  return spent;
}

int ManaSolver::supply_of(unsigned colors) const {
  ObjectSet sources;
  int supply = 0;
  for (unsigned left = colors; left != 0; left &= left - 1) {
    sources |= state_->makes[std::countr_zero(left)];
    supply += pool_[std::countr_zero(left)];
  }
  sources &= ready_;
  supply += sources.size();
  if (state_->rich_sources.empty()) return supply;
  for (const ObjectId id : ready_ & state_->rich_sources) {
    if (sources.has(id)) supply += yield_of(*state_, id).amount - 1;
    const ManaCost extra = extra_mana(*state_, id);
    for (unsigned left = colors; left != 0; left &= left - 1) {
      supply += extra.pips[std::countr_zero(left)];
    }
  }
  return supply;
}

// Hall's theorem: the coloured symbols can be matched to units of mana exactly when no set of
// colours asks for more than there is of them. A source with a choice of colour gives one unit.
bool ManaSolver::covers_colors(const ManaCost& cost) const {
  const unsigned needed = cost.colors();
  for (unsigned colors = needed; colors != 0; colors = (colors - 1) & needed) {
    int demand = 0;
    for (unsigned left = colors; left != 0; left &= left - 1) {
      demand += cost.pips[std::countr_zero(left)];
    }
    if (demand > supply_of(colors)) return false;
  }
  return true;
}

bool ManaSolver::covers(const ManaCost& cost, int life) const {
  if (!covers(cost)) return false;
  if (life == 0) return true;
  const int spare = state_->players[player_].life - pain_ - life;  // Rule 119.4.
  return spare >= cost.total() || (spare >= 0 && plan(cost).pain <= spare);
}

}  // namespace manamill::rules
