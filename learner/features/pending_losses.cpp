#include "learner/features/pending_losses.hpp"

#include <algorithm>

#include "search/appraisal/combat_model.hpp"
#include "search/appraisal/effect_summary.hpp"

namespace manamill::learning {
namespace {

/// A trial that takes more answers and passes than this is in a loop.
constexpr int kMostSteps = 300;

/// Nobody else attacks or blocks, offers are taken, and harm is aimed at the other side.
Option fixed_answer(const View& view, const Decision& decision) {
  const auto& options = decision.options;
  const auto first_that = [&](auto test) {
    const Option* found = std::ranges::find_if(options, test);
    return found == options.end() ? options[0] : *found;
  };
  if (decision.kind == DecisionKind::Damage) {
    const ObjectId victim =
        next_to_damage(view, decision.subject, [&](ObjectId id) { return body_of(view, id); });
    return first_that([&](const Option& one) { return one.object == victim; });
  }
  if (decision.kind == DecisionKind::Target && view.in_progress() != nullptr) {
    const bool harms =
        summary_of(view.pool(), view.pool().ability(view.in_progress()->ability)).harms;
    const Player side = harms ? other(decision.player) : decision.player;
    return first_that([&](const Option& one) {
      return one.object == side || view.permanents(side).has(one.object);
    });
  }
  const bool declines = kDecisionKinds[decision.kind].declares == Declaring::Combat;
  return first_that([&](const Option& one) { return (one.verb == Verb::No) == declines; });
}

void answer_all(Trial& trial) {
  for (int step = 0; step < kMostSteps && !trial.over() && !trial.at_priority(); ++step) {
    trial.answer(fixed_answer(trial.view(), trial.decision()));
  }
}

bool is_open(const Trial& trial) {
  return !trial.over() && trial.at_priority();
}

ObjectSet spells_of(std::span<const StackEntry> entries) {
  ObjectSet spells;
  for (const StackEntry& entry : entries) {
    if (entry.is_spell) spells.add(entry.source);
  }
  return spells;
}

PendingLosses play_out(const View& view, Trial& trial) {
  const View now = trial.view();
  const auto fights = [&] {
    return view.step() == Step::Blockers && comes_before(now.step(), Step::CombatDamage);
  };
  PendingLosses losses;
  for (int step = 0; step < kMostSteps && is_open(trial) && (!now.stack().empty() || fights());
       ++step) {
    // A spell that leaves the stack from under another has been countered.
    const std::span<const StackEntry> stack = now.stack();
    const ObjectSet waiting = spells_of(stack.first(stack.empty() ? 0 : stack.size() - 1));
    trial.pass();
    answer_all(trial);
    if (waiting.any()) losses.lost |= waiting - spells_of(now.stack());
  }
  for (Player player = 0; player < kPlayers; ++player) {
    losses.life[player] = now.life(player);
    losses.lost |= view.permanents(player) - now.permanents(player);
  }
  for (const ObjectId id : view.creatures() - losses.lost) {
    if (has_any(now.object(id).traits & ~view.object(id).traits, trait::kCantAttack)) {
      losses.lost.add(id);
    }
  }
  return losses;
}

/// Until the shares are chosen, each target gets what kills it, and the last what is left.
void divide(const View& view, StackEntry& play) {
  const auto& specs = view.pool().ability(play.ability).targets;
  int left = specs.empty() ? 0 : specs.back().divided;
  for (int slot = static_cast<int>(specs.size()) - 1; left > 0 && slot < play.target_count;
       ++slot) {
    const ObjectId target = play.targets[slot];
    const int later = play.target_count - slot - 1;
    int share = play.shares[slot] > 0 ? play.shares[slot] : left - later;
    if (play.shares[slot] == 0 && later > 0 && view.creatures().has(target)) {
      share = std::min(share, body_of(view, target).need());
    }
    play.shares[slot] = static_cast<std::uint8_t>(std::max(share, 1));
    left -= play.shares[slot];
  }
}

/// Whether the play needs no trial: a mana ability, a permanent that does nothing as it arrives, or
/// one that lacks its target.
bool is_inert(const View& view, const StackEntry& play) {
  const Ability& ability = view.pool().ability(play.ability);
  if (ability.kind == AbilityKind::Mana) return true;
  if (!ability.targets.empty()) return play.target_count == 0;
  if (ability.begin != ability.end) return false;
  const Card& card = view.card(play.source);
  return card.statics.empty() && (card.events & event_bit(Event::Enters)) == 0;
}

}  // namespace

const Trial& LossTrials::start(const View& view) {
  if (start_) return *start_;
  Trial& trial = start_.emplace(view, 0);
  trial.blank_their_cards();
  trial.withdraw();
  answer_all(trial);
  return trial;
}

void LossTrials::look_at(const View& view) {
  start_.reset();
  idle_end_.reset();
  idle_ = {.life = {view.life(0), view.life(1)}};
  if (view.stack().empty() && view.step() != Step::Blockers) return;
  idle_ = play_out(view, idle_end_.emplace(start(view)));
}

int LossTrials::damage_to(const View& view, ObjectId id) const {
  return idle_end_ ? std::max(idle_end_->damage_found_on(id) - view.object(id).damage, 0) : 0;
}

PendingLosses LossTrials::after(const View& view, StackEntry play, int times) {
  if (is_inert(view, play)) return idle_;
  divide(view, play);
  Trial trial = start(view);
  for (int copy = 0; copy < times && is_open(trial); ++copy) {
    trial.put_on_stack(play);
    answer_all(trial);
  }
  return play_out(view, trial);
}

}  // namespace manamill::learning
