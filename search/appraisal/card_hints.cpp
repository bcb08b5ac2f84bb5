#include "search/appraisal/card_hints.hpp"

#include <cstdlib>

namespace manamill {
namespace {

constexpr Uses kCombatUses = use::kHarm | use::kBoost | use::kGuard;

Moments instant_moments(const Ability& ability, Uses uses) {
  using namespace moment;
  if ((uses & use::kCounter) != 0) return kTheirSpell;
  if ((uses & use::kExtraAttack) != 0) return kSecondMain;
  if ((uses & use::kEarly) != 0) return kFirstMain;
  Moments moments = 0;
  if ((uses & use::kHarm) != 0) moments |= kMain | kAttacked | kBlocks | kTheirEnd | kThreat;
  if ((uses & use::kBoost) != 0) moments |= kBlocks;
  if ((uses & use::kGuard) != 0) moments |= kBlocks | kThreat;
  if ((uses & use::kPrepare) != 0) moments |= kFirstMain | kTheirCombat | kAttacked;
  if ((uses & use::kProfit) != 0) {
    moments |= ability.timing == Timing::YourTurn ? kSecondMain : kTheirEnd;
    // What is about to die may as well be sacrificed.
    if (ability.cost.payment == Cost::Payment::Sacrifice) moments |= kBlocks | kThreat;
  }
  return moments;
}

Moments moments_for(const Card& card, const Ability& ability, Uses uses) {
  if (ability.kind == AbilityKind::Mana) return moment::kMain;
  if (ability.timing == Timing::YourUpkeep) return moment::kUpkeep;
  const bool slow = ability.kind == AbilityKind::Spell ? !has_any(card.traits, trait::kInstant)
                                                       : ability.timing == Timing::Sorcery;
  if (!slow) return instant_moments(ability, uses);
  return (uses & use::kExtraAttack) != 0 ? moment::kSecondMain : moment::kMain;
}

/// Answers and tricks wait for a worthy use; other spells gain nothing by waiting.
Points least_gain_of(const CardPool& pool, const Card& card, const Ability& ability,
                     const AbilityHint& hint) {
  const EffectSummary& summary = hint.summary;
  if (ability.kind != AbilityKind::Spell) {
    return ability.cost.tap && (summary.uses & use::kHarm) != 0 ? 30 : 0;
  }
  const bool aims_at_lands =
      !ability.targets.empty() && has_any(pool.filter(ability.targets[0].filter).all.traits |
                                              pool.filter(ability.targets[0].filter).any.traits,
                                          trait::kLand);
  if (card.is_aura) return summary.harms && !aims_at_lands ? 60 : 10;
  if (has_any(card.traits, trait::kPermanentTypes)) return 5;
  const bool waits = (summary.uses & (kCombatUses | use::kCounter | use::kExtraAttack)) != 0;
  if (!waits || aims_at_lands) return 20;
  if (card.cost.x_count > 0) return 75;
  // A boost can win a fight or the game; a counterspell may not get another chance.
  Points least_gain = 35 + 8 * card.mana_value;
  if (hint.boost > 0) least_gain += 40;
  if (hint.burn > 0 || (summary.uses & use::kCounter) != 0) least_gain -= 10;
  return least_gain;
}

Points ability_worth_of(const Ability& ability, const EffectSummary& summary) {
  const Cost& cost = ability.cost;
  Points ability_worth =
      std::max(summary.own + std::abs(summary.other), 0) * 6 / (4 + cost.mana.total());
  if (cost.sacrifice_self || cost.payment != Cost::Payment::None) ability_worth /= 4;
  return std::clamp(ability_worth, 6, 90);
}

int burn_of(const CardPool& pool, const Ability& ability) {
  for (const Instruction& step : pool.program(ability)) {
    if (step.op != Op::Deal || step.amount.quantity != Quantity::Constant) continue;
    const bool aimed = step.what.ref == Ref::Target &&
                       ability.targets[step.what.slot].players != TargetSpec::Players::None;
    if (aimed || step.what.ref == Ref::Opponent) return std::min<int>(step.amount.value, 99);
  }
  return 0;
}

int boost_of(const CardPool& pool, const Ability& ability) {
  for (const Instruction& step : pool.program(ability)) {
    if (step.op == Op::Pump && step.what.ref == Ref::Target &&
        step.amount.quantity == Quantity::Constant) {
      return std::clamp<int>(step.amount.value, 0, 99);
    }
  }
  return 0;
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

AbilityHint study_ability(const CardPool& pool, const Card& card, const Ability& ability) {
  const bool is_aura = ability.kind == AbilityKind::Spell && card.is_aura;
  AbilityHint hint{.summary = is_aura ? aura_summary(pool, card) : summary_of(pool, ability)};
  hint.moments = moments_for(card, ability, hint.summary.uses);

  hint.ability_worth = ability_worth_of(ability, hint.summary);
  hint.burn = static_cast<std::uint8_t>(burn_of(pool, ability));
  if ((hint.moments & moment::kBlocks) != 0)
    hint.boost = static_cast<std::uint8_t>(boost_of(pool, ability));
  hint.least_gain = least_gain_of(pool, card, ability, hint);
  hint.repeats = ability.kind == AbilityKind::Activated && (hint.summary.uses & kCombatUses) != 0 &&
                 (hint.summary.uses & use::kSource) == 0 && !ability.cost.tap &&
                 !ability.cost.sacrifice_self && !ability.once_per_turn &&
                 ability.cost.mana.x_count == 0 && pool.program(ability)[0].op != Op::Regenerate;
  return hint;
}

void note_activated(const CardHints& hints, AbilityId id, CardHint& hint) {
  const Ability& ability = hints.pool().ability(id);
  const AbilityHint& studied = hints.ability(id);
  if (ability.from_graveyard) return;
  hint.body.ability_worth = std::max<Points>(hint.body.ability_worth, studied.ability_worth);
  const Cost& cost = ability.cost;
  if (cost.tap && !cost.sacrifice_self && ability.kind != AbilityKind::Mana) {
    hint.tap_cost = std::max(hint.tap_cost, studied.ability_worth / 3);
  }
  const Instruction& first = hints.pool().instruction(ability.begin);
  const bool on_itself = first.what.ref == Ref::This || first.what.ref == Ref::Enchanted;
  if (!on_itself || cost.tap || cost.sacrifice_self || cost.payment != Cost::Payment::None) return;
  if (first.op == Op::Regenerate) hint.regenerator = id;
  if (first.op == Op::Pump && first.amount.quantity == Quantity::Constant &&
      first.amount.value > 0 && cost.mana.total() > 0) {
    hint.booster = id;
  }
}

/// Whether the ability, at once or later, does that operation.
bool leads_to(const CardPool& pool, const Ability& ability, Op op) {
  return std::ranges::any_of(pool.program(ability), [&](const Instruction& step) {
    return step.op == op || (step.op == Op::Delay && leads_to(pool, pool.ability(step.index), op));
  });
}

void note_triggered(const CardHints& hints, AbilityId id, CardHint& hint) {
  const CardPool& pool = hints.pool();
  const Ability& ability = pool.ability(id);
  const auto watches = [&](Event event) {
    return (ability.trigger.events & event_bit(event)) != 0;
  };
  const bool watches_all = ability.trigger.subject.ref == Ref::Each;
  const Instruction& first = pool.instruction(ability.begin);

  if (watches(Event::Meets) && leads_to(pool, ability, Op::Destroy)) {
    hint.body.deadly = true;
    hint.body.ability_worth += 50;
  } else if (watches(Event::Attacks) && leads_to(pool, ability, Op::Sacrifice)) {
    hint.body.doomed = true;
  } else if (watches(Event::DamagesPlayer)) {
    hint.body.ability_worth += 30;
  } else if ((watches(Event::BecomesTapped) || watches(Event::TappedForMana)) &&
             first.op == Op::Deal) {
    (watches_all ? hint.land_damage : hint.tap_damage) = std::clamp<int>(first.amount.value, 1, 99);
  }
}

void note_static(const CardPool& pool, const Ability& ability, CardHint& hint) {
  for (const Instruction& step : pool.program(ability)) {
    if (step.what.ref != Ref::This) {
      hint.affects_others = true;
    } else if (step.op == Op::SetSize) {
      hint.body.power = hint.body.toughness = 4;
    } else if (step.op == Op::CantBeBlockedBy || step.op == Op::Divert) {
      hint.body.ability_worth += 8;
    }
  }
}

Points worth_in_hand(const CardHints& hints, const Card& card, const CardHint& hint) {
  if (has_any(card.traits, trait::kCreature)) {
    return std::max(hint.body.worth - 13 * card.mana_value, 30);
  }
  const bool answers = std::ranges::any_of(
      card.modes, [&](AbilityId mode) { return hints.ability(mode).summary.other <= -60; });
  return answers ? 90 : 55;
}

CardHint study_card(const CardHints& hints, const Card& card) {
  CardHint hint;
  const Shape shape = card.shapes.empty() ? Shape{card.power, card.toughness} : card.shapes[0];
  hint.body = {
      .traits = card.traits | shape.traits, .power = shape.power, .toughness = shape.toughness};
  for (const AbilityId id : card.activated) note_activated(hints, id, hint);
  for (const AbilityId id : card.triggered) note_triggered(hints, id, hint);
  for (const AbilityId id : card.statics) note_static(hints.pool(), hints.pool().ability(id), hint);
  for (const AbilityId id : card.modes) hint.moments |= hints.ability(id).moments;
  hint.body.worth = static_cast<std::int16_t>(body_worth(hint.body));
  hint.worth = worth_in_hand(hints, card, hint);
  hint.plain = has_any(card.traits, trait::kCreature) && card.triggered.empty() &&
               card.statics.empty() && card.cost.x_count == 0 && hint.body.toughness > 0;
  return hint;
}

}  // namespace

CardHints::CardHints(const CardPool& pool) : pool_(&pool) {
  abilities_.reserve(pool.ability_count());
  for (std::size_t id = 0; id < pool.ability_count(); ++id) {
    const Ability& ability = pool.ability(static_cast<AbilityId>(id));
    // Those of the basic land types belong to no card.
    const bool has_card = id > CardPool::land_ability(kColorCount - 1);
    abilities_.push_back(study_ability(pool, has_card ? pool.card(ability.card) : Card{}, ability));
  }
  cards_.reserve(pool.size());
  for (std::size_t id = 0; id < pool.size(); ++id) {
    cards_.push_back(study_card(*this, pool.card(static_cast<CardId>(id))));
  }
}

}  // namespace manamill
