#include "search/appraisal/effect_summary.hpp"

#include <array>

namespace manamill {
namespace {

constexpr Traits kCripplingMarks =
    keyword_bits([](auto row) { return row.is_mark && row.valence == Valence::Harms; });

/// How much an instruction matters to its subject. Its row in kOps says who that is, and whether it
/// helps or harms.
struct Weight {
  Op op;
  Points points = 0;
  Uses uses = 0;
  bool for_each = false;  ///< The points are for each of its `amount`.
};

/// What an instruction that helps or harms is taken for, unless it has a weight below.
constexpr Weight kUsualWeight{Op::Count, 25, use::kProfit};

constexpr auto kWeights = std::to_array<Weight>({
    {Op::Destroy, 90, use::kHarm},
    {Op::Auction, 90, use::kHarm},
    {Op::Counter, 70, use::kCounter},
    {Op::Retarget, 70, use::kCounter},
    {Op::Tap, 25, use::kPrepare},
    {Op::TapOrUntap, 25, use::kPrepare},
    {Op::SkipUntap, 25, use::kPrepare},
    {Op::Untap, 10, use::kPrepare},
    {Op::Regenerate, 35, use::kGuard},
    {Op::Create, 55, use::kProfit, true},
    {Op::Draw, kCardPoints, use::kProfit, true},
    {Op::GainLife, 9, use::kProfit | use::kGuard, true},
    {Op::LoseLife, 9, use::kProfit, true},
    {Op::ExchangeLife, 0, use::kProfit},
    {Op::AddMana, 25, use::kEarly, true},
    {Op::LoseGame, 600, use::kProfit},
    {Op::Control, 150, use::kHarm},
    {Op::Lose, 10, use::kPrepare},
    {Op::CantBlock, 10, use::kPrepare},
    {Op::CantBeBlockedBy, 10, use::kPrepare},
    {Op::ExtraMana, 60, use::kEarly},
    {Op::LoseMana},
    {Op::GrantAbility},
    {Op::AttackOnlyIf},
    {Op::CostMore},
    {Op::OpenHand},
    {Op::RevealFirstDraw},
});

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

EffectSummary weighed_summary(const Instruction& step) {
  const OpRow& row = kOps[step.op];
  const auto* weight = std::ranges::find(kWeights, step.op, &Weight::op);
  if (weight == kWeights.end()) {
    if (row.valence == Valence::Neutral || row.kind == OpKind::Payment) return {};
    weight = &kUsualWeight;
  }
  const Points points = weight->points * (weight->for_each ? typical_amount(step.amount) : 1);
  return befalls(row.what == 0 ? step.who : step.what,
                 row.valence == Valence::Harms ? -points : points, weight->uses);
}

EffectSummary lasting_summary(const CardPool& pool, const Instruction& step) {
  const Op op = step.op;
  if (op == Op::Pump) return size_summary(step);
  if (op == Op::SetSize) return {.helps = true, .harms = true, .uses = use::kHarm | use::kBoost};
  if (op == Op::Gain) {
    return befalls(step.what, kKeywordRows[step.keyword].valence == Valence::Harms ? -15 : 15,
                   has_any(step.traits, trait::kFirstStrike) ? use::kBoost : use::kPrepare);
  }
  if (op == Op::Restrict) {
    return befalls(step.what, has_any(step.traits, kCripplingMarks) ? -60 : 15, use::kPrepare);
  }
  if (op == Op::ExtraLands || op == Op::MayPlay) return {.own = 30, .uses = use::kEarly};
  if (op == Op::Prevent || op == Op::Redirect) {
    return {.own = 15, .helps = true, .harms = step.what.ref == Ref::None, .uses = use::kGuard};
  }
  if (op != Op::Delay) return weighed_summary(step);
  const EffectSummary later = summary_of(pool, pool.ability(step.index));
  return {.own = later.own, .uses = static_cast<Uses>(later.uses & use::kProfit)};
}

EffectSummary instruction_summary(const CardPool& pool, const Ability& ability,
                                  const Instruction& step) {
  const Op op = step.op;
  if (is_lasting(op)) return lasting_summary(pool, step);
  if (op == Op::ChooseSource) {
    return {.uses = use::kSource, .colors = pool.filter(step.filter).all.traits & trait::kColors};
  }
  if (op == Op::Deal) {
    return damage_summary(step.what, step.amount) += damage_summary(step.also, step.second);
  }
  if (op == Op::Untap && names_lands(pool, step.what)) return befalls(step.what, 10, use::kEarly);
  if (op == Op::Tap && names_lands(pool, step.what)) return befalls(step.what, -25, use::kDenial);
  if (op == Op::Put) return put_summary(pool, ability, step);
  if (op == Op::Sacrifice) return befalls(step.who, -60, use::kHarm);
  if (op == Op::Discard) return befalls(step.who, -50, use::kProfit);
  if (op == Op::ExchangeControl) return {.helps = true, .harms = true, .uses = use::kHarm};
  if (op == Op::ExtraTurn || op == Op::ExtraCombat) return {.own = 100, .uses = use::kExtraAttack};
  return weighed_summary(step);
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

bool names_lands(const CardPool& pool, const Selector& selector) {
  return selector.ref == Ref::Each &&
         has_any(pool.filter(selector.filter).all.traits, trait::kLand | trait::kLandTypes);
}

bool is_picked_for_good(const CardPool& pool, const Ability& ability, InstructionId choice,
                        Zone zone) {
  for (InstructionId at = choice + 1; at < ability.end; ++at) {
    const Instruction& step = pool.instruction(at);
    if (step.what.ref != Ref::Chosen || step.op == Op::Reveal) continue;
    if (step.op != Op::Put) return kOps[step.op].valence == Valence::Helps;
    return zone != Zone::Battlefield &&
           (step.place == Place::Hand || step.place == Place::Battlefield ||
            (step.place == Place::Top && zone != Zone::Hand));
  }
  return false;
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
