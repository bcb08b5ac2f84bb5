// Which sources pay a cost. Coloured symbols are paid first, each by the least useful source that
// leaves the rest payable; then the generic part, by the least useful of those that remain.

#include <algorithm>
#include <bit>
#include <climits>

#include "engine/rules/indices.hpp"
#include "engine/rules/mana_solver.hpp"

namespace manamill::rules {
namespace {

// What it costs to tap a source. Each reason outweighs all those below it.
constexpr int kPainPrice = 10000;
constexpr int kTriggerPrice = 2000;
constexpr int kDoomedPrice = -1000;
constexpr int kRichPrice = 500;  // A gain if all of its mana is used, a loss if some is wasted.
constexpr int kCreaturePrice = 200;
constexpr int kAbilityPrice = 60;
constexpr int kWantedColorPrice = 24;  // Shared among the ready sources of that colour.

/// Permanents that trigger something of their own when tapped, such as City of Brass.
ObjectSet touchy_permanents(const State& state) {
  constexpr EventMask kTapping = event_bit(Event::BecomesTapped) | event_bit(Event::TappedForMana);
  ObjectSet touchy;
  if ((state.watched & kTapping) == 0) return touchy;
  for (const ObjectId listener : state.listeners) {
    for (const AbilityId id : state.card(listener).triggered) {
      const Trigger& trigger = state.pool->ability(id).trigger;
      if ((trigger.events & kTapping) == 0) continue;
      if (trigger.subject.ref == Ref::This) touchy.add(listener);
      if (trigger.subject.ref == Ref::Enchanted)
        touchy |= ObjectSet::of(state.objects[listener].host);
    }
  }
  return touchy;
}

/// What is left of a cost after the pool has paid what it can. Wasted mana makes `spare` positive.
struct Shortfall {
  Shortfall(const ManaCost& cost, const ManaPool& pool) : spare(pool[kColorless] - cost.generic) {
    for (unsigned color = 0; color < kColorCount; ++color) {
      const int missing = cost.pips[color] - pool[color];
      if (missing > 0) colors |= 1U << color;
      (missing > 0 ? pips : spare) += std::abs(missing);
    }
  }

  [[nodiscard]] int total() const { return pips + std::max(-spare, 0); }

  unsigned colors = 0;
  int pips = 0;
  int spare;
};

}  // namespace

class Planner {
 public:
  Planner(const ManaSolver& solver, const ManaCost& cost, const ObjectSet& doomed)
      : state_(*solver.state_),
        start_(solver),
        solver_(solver),
        cost_(solver.as_spent(cost)),
        doomed_(doomed),
        touchy_(touchy_permanents(state_)) {}

  Payment run() {
    if (pay_with_one_color()) return payment_;
    wanted_ = wanted_colors(state_, solver_.player_);
    for (Shortfall left(cost_, solver_.pool_); left.total() > 0; left = {cost_, solver_.pool_}) {
      const Choice choice = cheapest(left);
      solver_.draw_on(choice.source, choice.type);
      payment_.sources[choice.type].add(choice.source);
    }
    if (((start_.ready_ - solver_.ready_) & state_.rich_sources).any()) drop_needless();
    payment_.pain = solver_.pain_ - start_.pain_;
    return payment_;
  }

 private:
  struct Choice {
    int price = INT_MAX;
    ObjectId source = kNoObject;
    int type = 0;
  };

  /// The usual case needs no weighing: the plain lands all make the one colour, and are enough.
  bool pay_with_one_color() {
    const Shortfall left(cost_, solver_.pool_);
    const ObjectSet special = state_.creatures | state_.actors | touchy_;
    const ObjectSet plain = solver_.ready_ - special;
    if (left.total() == 0) return true;
    if (plain.size() < left.total() || (solver_.ready_ & (state_.rich_sources | doomed_)).any()) {
      return false;
    }
    const unsigned color = yield_of(state_, plain.first()).painless;
    if (!std::has_single_bit(color) || color > trait::kColors || (left.colors & ~color) != 0) {
      return false;
    }
    const int type = std::countr_zero(color);
    ObjectSet others;
    for (int rival = 0; rival < kColorCount; ++rival) {
      if (rival != type) others |= state_.makes[rival];
    }
    if ((plain - (state_.makes[type] - others)).any()) return false;
    ObjectSet taken;
    int count = left.total();
    for (const ObjectId id : plain) {
      if (yield_of(state_, id).painful != 0) return false;
      taken.add(id);
      if (--count == 0) break;
    }
    payment_.sources[type] = taken;
    return true;
  }

  [[nodiscard]] int usefulness(ObjectId id,
                               const std::array<int, kColorCount>& color_prices) const {
    const ManaYield yield = yield_of(state_, id);
    int price = 0;
    for (unsigned left = (yield.painless | yield.painful) & trait::kColors; left != 0;
         left &= left - 1) {
      price += color_prices[std::countr_zero(left)];
    }
    if (state_.creatures.has(id)) price += kCreaturePrice;
    if (state_.actors.has(id)) price += kAbilityPrice;
    if (touchy_.has(id)) price += kTriggerPrice;
    if (doomed_.has(id)) price += kDoomedPrice;
    return price;
  }

  /// Lowers `best` to this tap if it is cheaper, pays a part that is due, and dooms no other part.
  void consider(Choice& best, Choice tap, const Shortfall& left) const {
    const bool is_rich = state_.rich_sources.has(tap.source);
    if (!is_rich &&
        (tap.price >= best.price || (left.pips > 0 && (left.colors >> tap.type & 1U) == 0))) {
      return;
    }
    if (is_rich || left.pips > 1) {
      ManaSolver after = solver_;
      after.draw_on(tap.source, tap.type);
      const Shortfall then(cost_, after.pool_);
      if ((left.pips > 0 && then.pips == left.pips) || !after.covers_colors(cost_)) return;
      if (is_rich) tap.price += then.spare > std::max(left.spare, 0) ? kRichPrice : -kRichPrice;
    }
    if (tap.price < best.price) best = tap;
  }

  [[nodiscard]] Choice cheapest(const Shortfall& left) const {
    std::array<int, kColorCount> color_prices{};
    for (unsigned color = 0; color < kColorCount; ++color) {
      const int sources = std::max((solver_.ready_ & state_.makes[color]).size(), 1);
      color_prices[color] = 1 + (((wanted_ >> color) & 1U) != 0 ? kWantedColorPrice / sources : 0);
    }
    Choice best;
    for (const ObjectId id : solver_.ready_) {
      const ManaYield yield = yield_of(state_, id);
      const int price = usefulness(id, color_prices);
      for (unsigned types = yield.painless | yield.painful; types != 0; types &= types - 1) {
        const int type = std::countr_zero(types);
        consider(best, {price + ((yield.painful >> type) & 1) * kPainPrice, id, type}, left);
      }
    }
    assert(best.source != kNoObject);
    return best;
  }

  [[nodiscard]] ManaSolver after_payment() const {
    ManaSolver solver = start_;
    for (int type = 0; type < kManaTypes; ++type) {
      for (const ObjectId id : payment_.sources[type]) solver.draw_on(id, type);
    }
    return solver;
  }

  /// A source that gives several mana can make an earlier one needless.
  void drop_needless() {
    for (ObjectSet& sources : payment_.sources) {
      for (const ObjectId id : sources) {
        sources.remove(id);
        if (Shortfall(cost_, after_payment().pool_).total() > 0) sources.add(id);
      }
    }
    solver_ = after_payment();
  }

  const State& state_;
  const ManaSolver& start_;
  ManaSolver solver_;
  ManaCost cost_;
  ObjectSet doomed_;
  ObjectSet touchy_;
  Payment payment_;
  unsigned wanted_ = 0;
};

Payment ManaSolver::plan(const ManaCost& cost, const ObjectSet& doomed) const {
  return Planner(*this, cost, doomed).run();
}

}  // namespace manamill::rules
