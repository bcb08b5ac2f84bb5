// Reads what a program is for from its instructions.

#include "search/appraisal/card_hints.hpp"

namespace manamill {
namespace {

constexpr Traits kCripplingMarks = trait::kCantAttack | trait::kCantBlock | trait::kNoUntap |
                                   trait::kNoActivation | trait::kEntersTapped;

int typical_amount(const Amount& amount) {
  return amount.quantity == Quantity::Constant ? amount.value : 3 * amount.value;
}

/// The summary of something worth `points` happening to `whom`.
EffectSummary befalls(const Selector& whom, Points points, Uses uses) {
  EffectSummary summary{.uses = uses};
  if (whom.ref == Ref::You || whom.ref == Ref::This) {
    summary.own = points;
  } else if (whom.ref == Ref::Opponent) {
    summary.own = -points;
  } else if (whom.ref != Ref::None) {
    summary.other = points;
    summary.helps = points > 0;
    summary.harms = points < 0;
  }
  return summary;
}

EffectSummary damage_summary(const Selector& whom, const Amount& amount) {
  const bool to_player = whom.ref == Ref::You || whom.ref == Ref::Opponent;
  return befalls(whom, typical_amount(amount) * (to_player ? -9 : -35), use::kHarm);
}

bool names_permanents(const CardPool& pool, const Ability& ability, const Selector& selector) {
  FilterId filter = selector.filter;
  if (selector.ref == Ref::Target) {
    filter = ability.targets[selector.slot].filter;
  } else if (selector.ref != Ref::Each) {
    return selector.ref == Ref::That || selector.ref == Ref::Enchanted ||
           (selector.ref == Ref::This && !ability.from_graveyard);
  }
  return (pool.filter(filter).zones & zone_bit(Zone::Battlefield)) != 0;
}

EffectSummary put_summary(const CardPool& pool, const Ability& ability, const Instruction& put) {
  if (names_permanents(pool, ability, put.what)) {
    EffectSummary summary = befalls(put.what, put.place == Place::Hand ? -45 : -90, use::kHarm);
    summary.helps = put.place == Place::Hand;  // Returning one's own creature can save it.
    return summary;
  }
  const bool gains = put.place == Place::Hand || put.place == Place::Battlefield;
  return {.own = gains ? kCardPoints : 15, .uses = use::kProfit};
}

EffectSummary size_summary(const Instruction& step) {
  const int power = typical_amount(step.amount);
  const int toughness = typical_amount(step.second);
  Uses uses = power != 0 ? use::kBoost : 0;
  if (toughness != 0) uses |= toughness > 0 ? use::kGuard : use::kHarm;
  return befalls(step.what, 14 * power + 8 * toughness, uses);
}

EffectSummary lasting_summary(const CardPool& pool, const Instruction& step) {
  switch (step.op) {
    case Op::Control:
      return befalls(step.what, -150, use::kHarm);
    case Op::Pump:
      return size_summary(step);
    case Op::SetSize:
      return {.helps = true, .harms = true, .uses = use::kHarm | use::kBoost};
    case Op::Gain:
      return befalls(step.what, 15,
                     has_any(step.traits, trait::kFirstStrike) ? use::kBoost : use::kPrepare);
    case Op::Lose:
    case Op::CantBlock:
      return befalls(step.what, -10, use::kPrepare);
    case Op::CantBeBlockedBy:
      return befalls(step.what, 10, use::kPrepare);
    case Op::Restrict:
      return befalls(step.what, has_any(step.traits, kCripplingMarks) ? -60 : 15, use::kPrepare);
    case Op::ExtraMana:
      return befalls(step.what, 60, use::kEarly);
    case Op::ExtraLands:
    case Op::MayPlay:
      return {.own = 30, .uses = use::kEarly};
    case Op::Prevent:
    case Op::Redirect:
      return {.own = 15, .helps = true, .harms = step.what.ref == Ref::None, .uses = use::kGuard};
    case Op::Delay: {
      const EffectSummary later = summary_of(pool, pool.ability(step.index));
      return {.own = later.own, .uses = static_cast<Uses>(later.uses & use::kProfit)};
    }
    default:
      return {};
  }
}

EffectSummary player_summary(const Instruction& step) {
  const int amount = typical_amount(step.amount);
  switch (step.op) {
    case Op::Create:
      return befalls(step.who, 55 * amount, use::kProfit);
    case Op::Draw:
      return befalls(step.who, kCardPoints * amount, use::kProfit);
    case Op::Discard:
      return befalls(step.who, -50, use::kProfit);
    case Op::GainLife:
      return befalls(step.who, 9 * amount, use::kProfit | use::kGuard);
    case Op::LoseLife:
      return befalls(step.who, -9 * amount, use::kProfit);
    case Op::ExchangeLife:
      return {.uses = use::kProfit};
    case Op::AddMana:
      return befalls(step.who, 25 * amount, use::kEarly);
    case Op::LoseGame:
      return befalls(step.who, -600, use::kProfit);
    case Op::ExtraTurn:
    case Op::ExtraCombat:
      return {.own = 100, .uses = use::kExtraAttack};
    default:
      return {};
  }
}

EffectSummary instruction_summary(const CardPool& pool, const Ability& ability,
                                  const Instruction& step) {
  if (is_lasting(step.op)) return lasting_summary(pool, step);
  switch (step.op) {
    case Op::ChooseSource:
      return {.uses = use::kSource, .colors = pool.filter(step.filter).all.traits & trait::kColors};
    case Op::Deal:
      return damage_summary(step.what, step.amount) += damage_summary(step.also, step.second);
    case Op::Destroy:
    case Op::Auction:
      return befalls(step.what, -90, use::kHarm);
    case Op::Sacrifice:
      return befalls(step.who, -60, use::kHarm);
    case Op::ExchangeControl:
      return {.helps = true, .harms = true, .uses = use::kHarm};
    case Op::Put:
      return put_summary(pool, ability, step);
    case Op::Counter:
    case Op::Retarget:
      return befalls(step.what, -70, use::kCounter);
    case Op::Tap:
    case Op::TapOrUntap:
    case Op::SkipUntap:
      return befalls(step.what, -25, use::kPrepare);
    case Op::Untap:
      return befalls(step.what, 10, use::kPrepare);
    case Op::Regenerate:
      return befalls(step.what, 35, use::kGuard);
    default:
      return player_summary(step);
  }
}

}  // namespace

EffectSummary& EffectSummary::operator+=(const EffectSummary& more) {
  own += more.own;
  other += more.other;
  helps = helps || more.helps;
  harms = harms || more.harms;
  uses |= more.uses;
  colors |= more.colors;
  return *this;
}

EffectSummary summary_of(const CardPool& pool, const Ability& ability) {
  EffectSummary summary;
  for (const Instruction& step : pool.program(ability)) {
    summary += instruction_summary(pool, ability, step);
  }
  for (const TargetSpec& spec : ability.targets) {
    summary.colors |= pool.filter(spec.filter).all.traits & trait::kColors;
  }
  if (ability.trigger.subject.ref == Ref::Each) {
    summary.colors |= pool.filter(ability.trigger.subject.filter).all.traits & trait::kColors;
  }
  return summary;
}

}  // namespace manamill
