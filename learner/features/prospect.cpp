#include "learner/features/prospect.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

#include "search/appraisal/effect_summary.hpp"

namespace manamill::learning {
namespace {

/// Bounds the work for one option.
constexpr int kMostTries = 12;

/// Of two that do as much, the earlier stays: it takes less mana.
void keep_better(std::optional<Prospect>& best, const Prospect& another) {
  const auto rank = [](const Prospect& one) {
    return std::tuple(one.wins(), one.my_life > 0, one.balance());
  };
  if (!best || rank(another) > rank(*best)) best = another;
}

/// The legal first targets on the side that the play is meant for, if it has one and they are
/// there.
ObjectSet likely_targets(const View& view, const StackEntry& play) {
  const Ability& ability = view.pool().ability(play.ability);
  const ObjectSet targets = view.legal_targets(ability.targets[0], play);
  const EffectSummary summary = summary_of(view.pool(), ability);
  if (summary.harms == summary.helps) return targets;
  const Player side = summary.harms ? view.me() : view.opponent();
  const ObjectSet likely = targets - view.permanents(side) - ObjectSet::of(side);
  return likely.any() ? likely : targets;
}

}  // namespace

Prospect Prospects::of(const StackEntry& play, int times) const {
  const View& view = *view_;
  const PendingLosses losses = trials_->after(view, play, times);
  const ObjectSet more = losses.lost - trials_->idle().lost;
  const ObjectSet fewer = trials_->idle().lost - losses.lost;
  ObjectSet own = view.permanents(view.me());
  for (const StackEntry& entry : view.stack()) {
    if (entry.is_spell && entry.controller == view.me()) own |= ObjectSet::of(entry.source);
  }
  return {.taken = mana_value_of(view, more - own) - mana_value_of(view, fewer - own),
          .lost = mana_value_of(view, more & own),
          .saved = mana_value_of(view, fewer & own),
          .their_life = losses.life[view.opponent()],
          .my_life = losses.life[view.me()],
          .times = times};
}

Prospect Prospects::aimed(StackEntry play, int times) const {
  const auto& specs = view_->pool().ability(play.ability).targets;
  std::optional<Prospect> best;
  if (!specs.empty()) {
    const ObjectSet targets = likely_targets(*view_, play);
    play.target_count = 1;
    // The opponent goes first, so that burn which destroys nothing tells of their life.
    const ObjectSet opponent = targets & ObjectSet::of(view_->opponent());
    for (const ObjectSet& some : {opponent, targets - opponent}) {
      for (const ObjectId target : some) {
        play.targets[0] = target;
        keep_better(best, of(play, times));
      }
    }
    play.target_count = 0;
  }
  return best ? *best : of(play, times);
}

Prospect Prospects::at_best(StackEntry play, const ManaCost& cost) const {
  if (cost.x_count == 0) {
    std::optional<Prospect> best;
    const int most = most_times(play);
    for (int times = 1; times <= most; ++times) keep_better(best, aimed(play, times));
    return best.value_or(Prospect{});
  }
  const int most = (view_->mana_available(view_->me()) - cost.total()) / cost.x_count;
  const bool sweeps = view_->pool().ability(play.ability).targets.empty();
  play.x = static_cast<std::int16_t>(std::max(most, 0));
  std::optional<Prospect> best = aimed(play);
  for (play.x = 1; sweeps && play.x < std::min(most, kMostTries); ++play.x) {
    keep_better(best, of(play));
  }
  return *best;
}

int Prospects::most_times(const StackEntry& play) const {
  const Ability& ability = view_->pool().ability(play.ability);
  const Cost& cost = ability.cost;
  if (play.is_spell || ability.once_per_turn || cost.tap || cost.sacrifice_self) return 1;
  int most = cost.payment == Cost::Payment::None ? kMostTries : 1;
  if (cost.payment == Cost::Payment::Sacrifice) {
    const ObjectSet others = fodder_of(*view_, play) - ObjectSet::of(play.source);
    most = std::min(others.size() / std::max<int>(cost.payment_count, 1), kMostTries);
  }
  ManaCost all = cost.mana;
  int times = 1;
  while (times < most && view_->can_pay(view_->me(), all += cost.mana)) ++times;
  return times;
}

int mana_value_of(const View& view, const ObjectSet& objects) {
  int sum = 0;
  for (const ObjectId id : objects) sum += std::max<int>(view.card(id).mana_value, 1);
  return sum;
}

ObjectSet fodder_of(const View& view, const StackEntry& play) {
  const Cost& cost = view.pool().ability(play.ability).cost;
  if (cost.sacrifice_self) return ObjectSet::of(play.source);
  if (cost.payment != Cost::Payment::Sacrifice) return {};
  return view.select({.ref = Ref::Each, .filter = cost.payment_filter}, play) &
         view.permanents(play.controller);
}

}  // namespace manamill::learning
