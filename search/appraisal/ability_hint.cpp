#include "search/appraisal/ability_hint.hpp"

#include "search/appraisal/influence.hpp"

namespace manamill {
namespace {

constexpr Uses kCombatUses = use::kHarm | use::kBoost | use::kGuard;

Moments instant_moments(const Ability& ability, Uses uses) {
  using namespace moment;
  if ((uses & use::kCounter) != 0) return kTheirSpell;
  if ((uses & use::kExtraAttack) != 0) return kSecondMain;
  if ((uses & use::kEarly) != 0) return kFirstMain;
  if ((uses & use::kDenial) != 0) return kTheirUpkeep;
  Moments moments = 0;
  if ((uses & use::kHarm) != 0) moments |= kMain | kBlocks | kTheirEnd | kThreat;
  if ((uses & use::kBoost) != 0) moments |= kBlocks;
  if ((uses & use::kGuard) != 0) moments |= kBlocks | kThreat;
  if ((uses & use::kPrepare) != 0) moments |= kFirstMain | kTheirCombat | kAttacked;
  if ((uses & use::kProfit) != 0) {
    moments |= ability.timing == Timing::YourTurn ? kSecondMain : kTheirEnd;
    // What is about to die may as well be sacrificed.
    const Cost& cost = ability.cost;
    if (cost.payment == Cost::Payment::Sacrifice || cost.sacrifice_self)
      moments |= kBlocks | kThreat;
  }
  return moments;
}

Moments moments_for(const Card& card, const Ability& ability, Uses uses) {
  if (ability.kind == AbilityKind::Mana) {
    return moment::kMain | moment::kBlocks | moment::kTheirSpell;
  }
  if (ability.timing == Timing::YourUpkeep) return moment::kUpkeep;
  const bool slow = ability.kind == AbilityKind::Spell ? !has_any(card.traits, trait::kInstant)
                                                       : ability.timing == Timing::Sorcery;
  if (!slow) return instant_moments(ability, uses);
  return (uses & use::kExtraAttack) != 0 ? moment::kSecondMain : moment::kMain;
}

/// Whether what the spell or ability does comes only as turns begin.
bool acts_in_later_turns(const CardPool& pool, const Card& card, const Ability& ability) {
  constexpr EventMask kEarlySteps =
      event_bit(Event::Upkeep) | event_bit(Event::DrawStep) | event_bit(Event::FirstDraw);
  const auto waits = [&](const Instruction& step) {
    return step.op == Op::ReplaceDraw ||
           (step.op == Op::Delay && (pool.ability(step.index).trigger.events & kEarlySteps) != 0);
  };
  if (ability.kind != AbilityKind::Spell) return false;
  return (card.events & kEarlySteps) != 0 || has_instruction(pool, ability, waits) ||
         std::ranges::any_of(card.statics, [&](AbilityId id) {
           return has_instruction(pool, pool.ability(id), waits);
         });
}

Horizon horizon_of(const CardPool& pool, const Card& card, const Ability& ability, Uses uses) {
  if (acts_in_later_turns(pool, card, ability)) return Horizon::Rounds;
  const bool is_for_combat = (uses & (use::kPrepare | use::kBoost | use::kExtraAttack)) != 0;
  return is_for_combat ? Horizon::Attack : Horizon::Turn;
}

bool aims_at_lands(const CardPool& pool, const Ability& ability) {
  if (ability.targets.empty()) return false;
  const Filter& filter = pool.filter(ability.targets[0].filter);
  return has_any(filter.all.traits | filter.any.traits, trait::kLand);
}

bool sweeps(const CardPool& pool, const Ability& ability) {
  return has_instruction(pool, ability, [](const Instruction& step) {
    return step.what.ref == Ref::Each || step.also.ref == Ref::Each || step.op == Op::Sacrifice;
  });
}

/// Answers and tricks wait for a worthy use; other spells gain nothing by waiting.
Points spell_reserve(const CardPool& pool, const Card& card, const Ability& ability,
                     const AbilityHint& hint, const Weights& weights) {
  const Uses uses = hint.summary.uses;
  const Points for_mana = weights.removal_reserve_per_mana * card.mana_value;
  if (card.is_aura && !hint.removes) return weights.aura_reserve;
  if (!card.is_aura && has_any(card.traits, trait::kPermanentTypes)) return 0;
  const bool waits =
      card.is_aura || (uses & (kCombatUses | use::kCounter | use::kExtraAttack)) != 0;
  if (!waits || aims_at_lands(pool, ability)) return weights.spell_reserve;
  if (card.cost.x_count > 0) return weights.x_reserve;
  if ((uses & use::kCounter) != 0) return weights.counter_reserve + for_mana;
  if (hint.boost > 0) return weights.boost_reserve + for_mana;
  if (!card.is_aura && (uses & use::kHarm) == 0) return weights.guard_reserve + for_mana;
  if (ability.targets.empty() && !sweeps(pool, ability)) return weights.spell_reserve;
  if (ability.targets.empty()) return weights.sweeper_reserve + for_mana;
  if (hint.burn > 0) return weights.burn_reserve + for_mana;
  return (hint.summary.helps ? weights.bounce_reserve : weights.removal_reserve) + for_mana;
}

std::uint8_t bound_of(const Amount& amount, const Ability& ability) {
  if (amount.quantity == Quantity::Share) return ability.targets.back().divided;
  if (amount.quantity != Quantity::Constant) return kVaries;
  return static_cast<std::uint8_t>(std::clamp<int>(amount.value, 0, kVaries - 1));
}

void note_damage(const Ability& ability, const Selector& whom, const Amount& amount,
                 AbilityHint& hint) {
  if (whom.ref == Ref::None) return;
  const std::uint8_t points = bound_of(amount, ability);
  const TargetSpec* spec = whom.ref == Ref::Target ? &ability.targets[whom.slot] : nullptr;
  if (spec && spec->objects) hint.damage = std::max(hint.damage, points);
  if (spec ? spec->players != TargetSpec::Players::None
           : whom.ref == Ref::Opponent || whom.ref == Ref::EachPlayer) {
    hint.burn = std::max(hint.burn, points);
  }
  hint.hurt = std::min(hint.hurt + points, kVaries);
}

void note_amounts(const CardPool& pool, const Ability& ability, AbilityHint& hint) {
  for (const Instruction& step : pool.program(ability)) {
    if (step.op == Op::Deal) {
      note_damage(ability, step.what, step.amount, hint);
      note_damage(ability, step.also, step.second, hint);
    } else if (step.op == Op::LoseLife) {
      note_damage(ability, step.who, step.amount, hint);
    } else if (step.op == Op::LoseGame || step.op == Op::ExchangeLife) {
      hint.hurt = kVaries;
    } else if (step.op == Op::AddMana) {
      hint.mana = std::min(hint.mana + bound_of(step.amount, ability), kVaries);
    } else if (step.op == Op::Untap && names_lands(pool, step.what)) {
      hint.mana = kVaries;
    } else if (step.op == Op::Pump && step.what.ref == Ref::Target &&
               step.amount.quantity == Quantity::Constant && step.amount.value > 0 &&
               (hint.moments & moment::kBlocks) != 0) {
      hint.boost = bound_of(step.amount, ability);
      hint.guard = bound_of(step.second, ability);
    }
  }
}

void note_reach(const CardPool& pool, const Card& card, const Ability& ability, AbilityHint& hint) {
  const auto program = pool.program(ability);
  const bool is_aura = ability.kind == AbilityKind::Spell && card.is_aura;
  const bool harms_one = hint.summary.harms && hint.summary.own <= 0 &&
                         ability.targets.size() == 1 && ability.targets[0].most == 1;
  hint.only_target = harms_one && !is_aura && std::ranges::all_of(program, [](const auto& step) {
                       return step.what.ref == Ref::Target &&
                              (step.op == Op::Deal || step.op == Op::Destroy || step.op == Op::Put);
                     });
  hint.only_damage = hint.only_target && std::ranges::all_of(program, [](const Instruction& step) {
                       return step.op == Op::Deal;
                     });
  hint.only_boosts =
      !hint.summary.harms && std::ranges::all_of(program, [](const Instruction& step) {
        return step.op == Op::Pump && step.amount.value >= 0 && step.second.value >= 0;
      });
  hint.on_itself = ability.kind == AbilityKind::Activated && !ability.from_graveyard &&
                   ability.targets.empty() &&
                   std::ranges::all_of(program, [](const Instruction& step) {
                     return (step.what.ref == Ref::This || step.what.ref == Ref::Enchanted) &&
                            (step.op == Op::Pump || step.op == Op::Regenerate);
                   });
  hint.removes = ability.kind == AbilityKind::Spell && hint.summary.harms && hint.burn == 0 &&
                 !ability.targets.empty() && !aims_at_lands(pool, ability);
}

/// An Aura's spell has no program: what it does to its target is what its abilities do.
EffectSummary aura_summary(const CardPool& pool, const Card& card) {
  EffectSummary summary;
  for (const AbilityId id : card.statics) summary += summary_of(pool, pool.ability(id));
  for (const AbilityId id : card.triggered) summary += summary_of(pool, pool.ability(id));
  for (const AbilityId id : card.activated) summary += summary_of(pool, pool.ability(id));
  summary.uses = 0;
  return summary;
}

}  // namespace

AbilityHint study_ability(const CardPool& pool, const Card& card, const Ability& ability,
                          const Weights& weights) {
  const bool is_spell = ability.kind == AbilityKind::Spell;
  AbilityHint hint{.summary = is_spell && card.is_aura ? aura_summary(pool, card)
                                                       : summary_of(pool, ability)};
  const Uses uses = hint.summary.uses;
  const Cost& cost = ability.cost;
  hint.moments = moments_for(card, ability, uses) | moment::kLastChance;
  if (ability.is_plain_mana()) hint.moments = 0;
  if ((hint.moments & moment::kTheirEnd) != 0 && has_op(pool, ability, Op::Create)) {
    hint.moments |= moment::kAttacked;  // The token may block.
  }
  hint.horizon = horizon_of(pool, card, ability, uses);
  hint.ability_worth = repeatable_worth(pool, ability);
  note_amounts(pool, ability, hint);
  note_reach(pool, card, ability, hint);
  if (is_spell) {
    hint.reserve = spell_reserve(pool, card, ability, hint, weights);
  } else if ((cost.tap || cost.sacrifice_self) && (uses & use::kHarm) != 0) {
    hint.reserve = weights.tap_reserve;
  } else if ((uses & use::kPrepare) != 0) {
    hint.reserve = weights.preparation_reserve;
  }
  hint.repeats = ability.kind == AbilityKind::Activated && (uses & kCombatUses) != 0 &&
                 (uses & use::kSource) == 0 && !cost.tap && !cost.sacrifice_self &&
                 !ability.once_per_turn && cost.mana.x_count == 0 &&
                 !has_op(pool, ability, Op::Regenerate);
  hint.is_free = !is_spell && !ability.once_per_turn && !cost.tap && !cost.sacrifice_self &&
                 cost.mana.total() + cost.mana.x_count + cost.life == 0 &&
                 cost.payment == Cost::Payment::None && ability.kind != AbilityKind::Triggered;
  hint.by_chance = has_op(pool, ability, Op::IfCoin);
  return hint;
}

}  // namespace manamill
