// How an appraiser picks X, targets, shares and the number of activations.

#include "search/greedy/appraiser.hpp"

namespace manamill {
namespace {

constexpr int kMostRepeats = 10;
constexpr int kLargestUsefulX = 40;

void keep_better(Play& best, const Play& play) {
  if (play.gain > best.gain) best = play;
}

}  // namespace

ObjectSet Appraiser::sensible_targets(const StackEntry& entry, const ObjectSet& legal) {
  const EffectSummary& summary = board_.hints().ability(entry.ability).summary;
  const View& now = view();
  const auto side_of = [&now](Player player) {
    return now.permanents(player) | ObjectSet::of(player);
  };
  ObjectSet targets = legal;
  if (summary.harms != summary.helps) {
    targets -= side_of(summary.harms ? now.me() : now.opponent());
  } else if (summary.harms && (summary.uses & use::kHarm) != 0) {
    targets -= now.permanents(now.me()) - doomed();
  }
  const bool is_trick = (summary.uses & ~(use::kBoost | use::kGuard)) == 0 && summary.uses != 0;
  if (is_trick && now.step() == Step::Blockers && now.stack().empty()) {
    targets -= now.creatures() - now.attacking() - now.blocking();
  }
  return targets.any() ? targets : legal;
}

int Appraiser::most_repeats(const StackEntry& entry) {
  if (!board_.hints().ability(entry.ability).repeats) return 1;
  const ManaCost each = mana_cost(entry);
  ManaCost total = each;
  int times = 1;
  while (times < kMostRepeats && view().can_pay(view().me(), total += each)) ++times;
  return times;
}

void Appraiser::share_out(StackEntry& entry) {
  const auto& specs = board_.pool().ability(entry.ability).targets;
  if (specs.empty() || specs.back().divided == 0 || entry.target_count < specs.size()) return;
  const std::size_t first = specs.size() - 1;
  int left = specs.back().divided - static_cast<int>(entry.target_count - first);
  std::size_t sink = first;
  for (std::size_t slot = first; slot < entry.target_count; ++slot) {
    const ObjectId id = entry.targets[slot];
    const int wanted = view().creatures().has(id) ? board_.body(id).need() - 1 : 0;
    entry.shares[slot] = static_cast<std::uint8_t>(1 + std::clamp(wanted, 0, left));
    left -= entry.shares[slot] - 1;
    if (is_player(id)) sink = slot;
  }
  entry.shares[sink] += left;
}

Play Appraiser::best_next_target(const StackEntry& entry, int times) {
  const auto& specs = board_.pool().ability(entry.ability).targets;
  const std::size_t spec = std::min<std::size_t>(entry.target_count, specs.size() - 1);
  ObjectSet legal = view().legal_targets(specs[spec], entry);
  for (std::size_t slot = spec; slot < entry.target_count; ++slot)
    legal.remove(entry.targets[slot]);

  Play best;
  ObjectId previous = kNoObject;
  for (const ObjectId id : sensible_targets(entry, legal)) {
    const bool is_twin = previous != kNoObject && view().lands().has(id) &&
                         view().lands().has(previous) &&
                         view().object(id) == view().object(previous);
    previous = id;
    if (is_twin) continue;
    StackEntry trial = entry;
    trial.targets[trial.target_count++] = id;
    share_out(trial);
    keep_better(best, {trial, gain_of(trial, times)});
  }
  return best;
}

Play Appraiser::best_aim(const StackEntry& entry, int times) {
  const auto& specs = board_.pool().ability(entry.ability).targets;
  const std::size_t least = specs.empty() ? 0 : specs.size() - 1 + specs.back().least;
  const std::size_t most = specs.empty() ? 0 : specs.size() - 1 + specs.back().most;
  Play best{entry};
  if (entry.target_count >= least) {
    share_out(best.entry);
    best.gain = gain_of(best.entry, times);
  }
  while (best.entry.target_count < most) {
    const Play more = best_next_target(best.entry, times);
    if (more.entry.ability == kNoAbility) break;
    if (best.entry.target_count >= least && more.gain <= best.gain) break;
    best = more;
  }
  return best;
}

Play Appraiser::best_aim(const StackEntry& entry) {
  Play best;
  for (int times = most_repeats(entry); times > 0; --times) {
    keep_better(best, best_aim(entry, times));
  }
  return best;
}

Play Appraiser::best_play(const StackEntry& entry) {
  Play best;
  const ManaCost& printed = entry.is_spell ? view().card(entry.source).cost
                                           : board_.pool().ability(entry.ability).cost.mana;
  if (printed.x_count == 0) return best_aim(entry);
  for (StackEntry trial = entry;
       trial.x <= kLargestUsefulX && view().can_pay(view().me(), mana_cost(trial)); ++trial.x) {
    keep_better(best, best_aim(trial, 1));
  }
  return best;
}

}  // namespace manamill
