#include "search/appraisal/card_hints.hpp"

#include <bit>

namespace manamill {
namespace {

constexpr Traits kEvasive = trait::kFlying | trait::kFear;
constexpr Traits kElusive = trait::kMenace | trait::kLure | trait::kOneBlocker | trait::kLandwalks;
/// Those that `body_worth` prices in their own ways, or that don't matter once a creature is in
/// play.
constexpr Traits kPriced = kEvasive | kElusive | trait::kUnblockable | trait::kFirstStrike |
                           trait::kVigilance | trait::kReach | trait::kDefender |
                           trait::kIgnoresDefender | trait::kCantAttack | trait::kCantBlock |
                           trait::kNoUntap | trait::kNoActivation | trait::kEntersTapped |
                           trait::kHaste;
constexpr Traits kOtherHelps =
    keyword_bits([](auto row) { return row.valence == Valence::Helps; }) & ~kPriced;
constexpr Traits kOtherHarms =
    keyword_bits([](auto row) { return row.valence == Valence::Harms; }) & ~kPriced;

constexpr EventMask kCombatEvents =
    event_bit(Event::Attacks) | event_bit(Event::Blocks) | event_bit(Event::BecomesBlocked) |
    event_bit(Event::Meets) | event_bit(Event::DealsDamage) | event_bit(Event::DamagesPlayer) |
    event_bit(Event::EndOfCombat) | event_bit(Event::Dies) | event_bit(Event::Leaves);

/// What each point of power is worth in attack, in tenths.
int attack_rate(const Body& body, const Weights& weights) {
  int rate = weights.attacking_power;
  if (body.has(trait::kUnblockable)) {
    rate += weights.unblockable_power;
  } else if (body.has(kEvasive)) {
    rate += weights.evasive_power;
  } else if (body.has(kElusive)) {
    rate += weights.elusive_power;
  }
  return body.has(trait::kVigilance) ? rate + weights.vigilant_power : rate;
}

/// Whether the combat model takes the ability into account, as a regenerator or a booster.
bool note_combat_ability(const CardPool& pool, AbilityId id, CardHint& hint) {
  const Ability& ability = pool.ability(id);
  const Cost& cost = ability.cost;
  const Instruction& first = pool.instruction(ability.begin);
  const bool on_itself = first.what.ref == Ref::This || first.what.ref == Ref::Enchanted;
  if (!on_itself || cost.tap || cost.sacrifice_self || cost.payment != Cost::Payment::None) {
    return false;
  }
  if (first.op == Op::Regenerate) hint.regenerator = id;
  if (first.op == Op::Pump && first.amount.quantity == Quantity::Constant &&
      first.second.quantity == Quantity::Constant && cost.mana.total() > 0) {
    hint.booster = id;
  }
  return hint.regenerator == id || hint.booster == id;
}

void note_activated(const CardHints& hints, AbilityId id, CardHint& hint) {
  const Weights& weights = hints.weights();
  const Ability& ability = hints.pool().ability(id);
  const AbilityHint& studied = hints.ability(id);
  const Cost& cost = ability.cost;
  if (ability.from_graveyard) {
    hint.graveyard_worth = std::max(hint.graveyard_worth, studied.ability_worth / 2);
    return;
  }
  if (ability.is_plain_mana()) {
    hint.ability_worth = std::max(hint.ability_worth, weights.mana_creature * studied.mana / 10);
    return;
  }
  Points worth =
      percent(studied.ability_worth, studied.damage > 0 ? weights.damage_ability_percent
                                                        : weights.creature_ability_percent);
  const bool is_modelled = note_combat_ability(hints.pool(), id, hint);
  if (hint.regenerator == id) worth = percent(studied.ability_worth, weights.regenerator * 10 / 42);
  hint.ability_worth = std::max(hint.ability_worth, worth);
  if (cost.tap && !cost.sacrifice_self && ability.kind != AbilityKind::Mana) {
    hint.tap_cost = std::max(hint.tap_cost, percent(worth, weights.attack_tap_percent));
  }
  if (ability.timing != Timing::Instant) return;
  const Uses uses = studied.summary.uses;
  hint.answers |= uses;
  const bool is_for_attackers =
      studied.boost > 0 &&
      (hints.pool().filter(ability.targets[0].filter).all.status & status::kAttacking) != 0;
  if (!is_modelled && !is_for_attackers && (uses & (use::kHarm | use::kBoost | use::kGuard)) != 0) {
    hint.combat_mana = std::min<int>(hint.combat_mana, cost.mana.total());
  }
}

void note_triggered(const CardPool& pool, AbilityId id, CardHint& hint) {
  const Ability& ability = pool.ability(id);
  const auto watches = [&](Event event) {
    return (ability.trigger.events & event_bit(event)) != 0;
  };
  if ((ability.trigger.events & kCombatEvents) != 0) hint.combat_mana = 0;
  const bool watches_others = ability.trigger.subject.ref != Ref::This;
  if (watches(Event::TappedForMana) || watches(Event::BecomesTapped) ||
      (watches_others && (watches(Event::Enters) || watches(Event::Cast)))) {
    hint.watches_plays = true;
  }
  if (watches_others) return;
  if (watches(Event::Meets) && has_op(pool, ability, Op::Destroy)) {
    hint.body.deadly = true;
    hint.deadly_trigger = id;
    hint.ability_worth += 50;
  } else if (watches(Event::Attacks) && has_op(pool, ability, Op::Sacrifice)) {
    hint.body.doomed = true;
  }
}

void note_static(const CardPool& pool, const Ability& ability, CardHint& hint) {
  for (const Instruction& step : pool.program(ability)) {
    const Filter& filter = pool.filter(step.what.filter);
    // Attacking taps a creature and makes it an attacker, which such an effect notices.
    if (((filter.all.status | filter.none.status) & ~status::kSelf) != 0) hint.combat_mana = 0;
    if (step.what.ref == Ref::This && step.op == Op::SetSize) {
      hint.body.power = hint.body.toughness = 4;
    }
  }
}

/// Counters are a store for their permanent's abilities, unless those count them against it.
Points counter_worth_of(const CardHints& hints, const Card& card) {
  const auto counts = [](const Instruction& step) {
    return step.amount.quantity == Quantity::CountersOn ||
           step.second.quantity == Quantity::CountersOn;
  };
  const bool is_burden = std::ranges::any_of(card.triggered, [&](AbilityId id) {
    return hints.ability(id).summary.own < 0 &&
           has_instruction(hints.pool(), hints.pool().ability(id), counts);
  });
  return is_burden ? -15 : 15;
}

Points worth_in_hand(const CardHints& hints, const Card& card, const CardHint& hint) {
  const Weights& weights = hints.weights();
  if (has_any(card.traits, trait::kCreature)) {
    return std::max(hint.body.worth - weights.creature_in_hand_per_mana * card.mana_value, 30);
  }
  const bool answers = std::ranges::any_of(
      card.modes, [&](AbilityId mode) { return hints.ability(mode).summary.other <= -60; });
  return answers ? weights.answer_in_hand : weights.spell_in_hand;
}

CardHint study_card(const CardHints& hints, const Card& card) {
  const CardPool& pool = hints.pool();
  CardHint hint{.influence = influence_of(pool, card, hints.weights())};
  const Shape shape = card.shapes.empty() ? Shape{card.power, card.toughness} : card.shapes[0];
  hint.body = {
      .traits = card.traits | shape.traits, .power = shape.power, .toughness = shape.toughness};
  for (const AbilityId id : card.activated) note_activated(hints, id, hint);
  for (const AbilityId id : card.triggered) note_triggered(pool, id, hint);
  for (const AbilityId id : card.statics) note_static(pool, pool.ability(id), hint);
  for (const AbilityId id : card.modes) hint.moments |= hints.ability(id).moments;
  for (const KeywordId id : card.keywords) hint.ability_worth += hints.keyword_worth(id);
  hint.body.worth = static_cast<std::int16_t>(hints.body_worth(hint.body) + hint.ability_worth);
  hint.worth = worth_in_hand(hints, card, hint);
  hint.counter_worth = counter_worth_of(hints, card);
  hint.plain = has_any(card.traits, trait::kCreature) && card.triggered.empty() &&
               card.statics.empty() && card.cost.x_count == 0 && hint.body.toughness > 0;
  return hint;
}

}  // namespace

CardHints::CardHints(const CardPool& pool, const Weights& weights)
    : pool_(&pool), weights_(weights) {
  for (int life = 1, tenths = 0; life <= kTabledLife; ++life) {
    tenths += weights.life_base + 100 * weights.life_scarcity / (10 * life + weights.life_offset);
    lives_[life] = tenths / 10;
  }
  const std::array even{weights.second_land, weights.second_land, weights.fourth_land,
                        weights.sixth_land,  weights.eighth_land, weights.eighth_land / 2};
  for (int count = 1; count <= kTabledLands; ++count) {
    lands_[count] = lands_[count - 1] + (even[count / 2] + even[(count + 1) / 2]) / 2;
  }

  abilities_.reserve(pool.ability_count());
  for (std::size_t id = 0; id < pool.ability_count(); ++id) {
    const Ability& ability = pool.ability(static_cast<AbilityId>(id));
    // Those of the basic land types belong to no card.
    const bool has_card = id > CardPool::land_ability(kColorCount - 1);
    abilities_.push_back(
        study_ability(pool, has_card ? pool.card(ability.card) : Card{}, ability, weights));
  }
  cards_.reserve(pool.size());
  for (std::size_t id = 0; id < pool.size(); ++id) {
    cards_.push_back(study_card(*this, pool.card(static_cast<CardId>(id))));
  }
}

Points CardHints::body_worth(const Body& body) const {
  constexpr int kLargestSize = 30;
  const int power = std::min(body.hit(), kLargestSize);
  const int toughness = std::clamp<int>(body.toughness, 0, kLargestSize);
  const bool attacks = body.can_attack() && power > 0;
  const bool blocks = !body.has(trait::kCantBlock);
  if (!attacks && !blocks) return 4;

  int tenths = weights_.creature + weights_.keyword * (std::popcount(body.traits & kOtherHelps) -
                                                       std::popcount(body.traits & kOtherHarms));
  if (attacks) {
    tenths += power * attack_rate(body, weights_) + toughness * weights_.attacking_toughness;
  }
  if (blocks) tenths += power * weights_.blocking_power + toughness * weights_.blocking_toughness;
  if (blocks && body.has(trait::kFlying | trait::kReach)) {
    tenths += toughness * weights_.reaching_toughness;
  }
  if (body.has(trait::kFirstStrike)) tenths += power * weights_.first_strike_power;
  tenths += power * toughness * weights_.power_by_toughness;
  if (!attacks) tenths = percent(tenths, weights_.wall_percent);
  if (body.doomed) tenths /= 2;
  if (body.has(trait::kNoUntap)) tenths /= 3;
  return tenths / 10;
}

Points CardHints::keyword_worth(KeywordId id) const {
  const Valence valence = kKeywordRows[id].valence;
  if (valence == Valence::Neutral) return 0;
  return (valence == Valence::Helps ? weights_.keyword : -weights_.keyword) / 10;
}

}  // namespace manamill
