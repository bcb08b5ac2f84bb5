#include "search/appraisal/influence.hpp"

#include <cstdlib>

#include "search/appraisal/effect_summary.hpp"

namespace manamill {
namespace {

/// Adds what is worth `points` to the controller each time that it meets a card of the filter's.
void add_for_cards(Influence& influence, const Filter& filter, Points yours, Points theirs) {
  if (filter.whose != Whose::Opposing) influence.yours += yours;
  if (filter.whose == Whose::Opposing || filter.whose == Whose::Anyone) influence.theirs += theirs;
  influence.colors |= filter.all.traits & trait::kColors;
}

void add_activated(Influence& influence, const CardPool& pool, const Ability& ability,
                   const Weights& weights) {
  if (ability.from_graveyard || ability.is_plain_mana()) return;
  const Points worth = percent(repeatable_worth(pool, ability), weights.fixture_ability_percent);
  if (const Traits colors = summary_of(pool, ability).colors; colors != 0) {
    // It answers a whole deck of that colour.
    influence.theirs += 4 * worth;
    influence.colors |= colors;
  } else {
    (pool.card(ability.card).is_aura ? influence.host : influence.yours) += worth;
  }
}

void add_triggered(Influence& influence, const CardPool& pool, const Ability& ability,
                   const Weights& weights) {
  const Trigger& trigger = ability.trigger;
  const EffectSummary summary = summary_of(pool, ability);
  if (trigger.has_condition && summary.own < 0) return;
  const Points own = percent(summary.own, weights.trigger_percent);
  if (trigger.subject.ref == Ref::This) {
    constexpr EventMask kOnce =
        event_bit(Event::Enters) | event_bit(Event::Dies) | event_bit(Event::Leaves);
    if ((trigger.events & ~kOnce) != 0) {
      influence.yours += (summary.own - summary.other) / 3;
    } else if (trigger.events != event_bit(Event::Enters)) {
      influence.yours += summary.own / 2;
    }
  } else if (trigger.subject.ref == Ref::Enchanted) {
    influence.yours += own / 2;
    influence.host += summary.other;
  } else if (trigger.subject.ref == Ref::Each) {
    const Filter& filter = pool.filter(trigger.subject.filter);
    const int sides = filter.whose == Whose::Anyone ? 2 : 1;
    add_for_cards(influence, filter, own / sides, own / sides);
    influence.shared += summary.other / 2;
  } else {
    influence.yours += own;
    influence.shared += summary.other / 2;
  }
}

Points keywords_worth(const Instruction& step) {
  Points worth = 0;
  for (std::size_t id = 0; id < kKeywordRows.size(); ++id) {
    const KeywordRow& row = kKeywordRows[id];
    if (row.valence == Valence::Neutral || (id != step.keyword && !has_any(step.traits, row.bit))) {
      continue;
    }
    worth += row.valence == Valence::Helps ? 30 : -30;
  }
  return step.op == Op::Lose ? -worth : worth;
}

/// What a static instruction is worth to its subjects, or to those still to come.
Points static_worth(const CardPool& pool, const Instruction& step) {
  const OpRow& row = kOps[step.op];
  const bool takes_newcomers = step.what.ref == Ref::Each;
  if (step.op == Op::Pump) {
    const bool is_fixed = step.amount.quantity == Quantity::Constant;
    return takes_newcomers && is_fixed ? 14 * step.amount.value + 8 * step.second.value : 0;
  }
  if (row.layer == Layer::Ability || step.op == Op::Restrict) {
    return takes_newcomers ? keywords_worth(step) : 0;
  }
  if (step.op == Op::CostMore) return -40 * step.mana.total();
  if (step.op == Op::SetLandType) return takes_newcomers ? 0 : -20;
  if (step.op == Op::ReplaceDraw) {
    return has_op(pool, pool.ability(step.index), Op::LoseGame) ? -2 * kCardPoints : 0;
  }
  const bool shows = changes_object(step.op) || step.op == Op::ExtraMana ||
                     (step.op == Op::Prevent && step.has(flag::kCombatOnly));
  if (shows || row.valence == Valence::Neutral) return 0;
  return (row.valence == Valence::Helps ? 1 : -1) * (takes_newcomers ? 20 : 8);
}

void add_static(Influence& influence, const CardPool& pool, const Instruction& step,
                const Weights& weights) {
  const Points worth = percent(static_worth(pool, step), weights.static_percent);
  const Selector& subject = step.what.ref == Ref::None ? step.who : step.what;
  if (worth == 0) return;
  if (subject.ref == Ref::Each) {
    add_for_cards(influence, pool.filter(subject.filter), worth, -worth);
  } else if (subject.ref == Ref::Enchanted) {
    influence.host += worth;
  } else if (subject.ref == Ref::Opponent) {
    influence.yours -= worth;
  } else {
    (subject.ref == Ref::EachPlayer ? influence.shared : influence.yours) += worth;
  }
}

}  // namespace

Points repeatable_worth(const CardPool& pool, const Ability& ability) {
  const EffectSummary summary = summary_of(pool, ability);
  const Cost& cost = ability.cost;
  const Points once = std::max(summary.own + std::abs(summary.other) - 9 * cost.life, 0);
  const Points worth = once * 6 / (4 + cost.mana.total());
  if (cost.payment == Cost::Payment::Tap && !cost.tap) return std::clamp(3 * worth, 6, 200);
  const bool uses_up = cost.sacrifice_self || cost.payment != Cost::Payment::None;
  return std::clamp(uses_up ? worth / 4 : worth, 6, 90);
}

Influence influence_of(const CardPool& pool, const Card& card, const Weights& weights) {
  Influence influence;
  if (!has_any(card.traits, trait::kCreature)) {
    for (const AbilityId id : card.activated) {
      add_activated(influence, pool, pool.ability(id), weights);
    }
  }
  for (const AbilityId id : card.triggered) {
    add_triggered(influence, pool, pool.ability(id), weights);
  }
  for (const AbilityId id : card.statics) {
    for (const Instruction& step : pool.program(pool.ability(id))) {
      add_static(influence, pool, step, weights);
    }
  }
  return influence;
}

}  // namespace manamill
