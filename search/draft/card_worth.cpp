#include "search/draft/card_worth.hpp"

#include <algorithm>

#include "search/appraisal/card_hints.hpp"

namespace manamill {
namespace {

constexpr Points kFillerWorth = 15;
constexpr Points kBestWorth = 130;

Points guessed_worth(const SetCard& card) {
  return 45 + 15 * static_cast<Points>(card.rarity) + (card.is("Creature") ? 10 : 0);
}

bool targets_creatures(const CardPool& pool, const Ability& ability) {
  return std::ranges::any_of(ability.targets, [&](const TargetSpec& target) {
    const Filter& filter = pool.filter(target.filter);
    return has_any(filter.all.traits | filter.any.traits, trait::kCreature);
  });
}

/// Limited games turn on creatures, so removal leads, and what suits few opponents trails.
Points ability_worth(const CardHints& hints, AbilityId id) {
  const EffectSummary& summary = hints.ability(id).summary;
  if (summary.colors != 0) return kFillerWorth;
  const bool at_creatures = targets_creatures(hints.pool(), hints.pool().ability(id));
  if (at_creatures && summary.other <= -60) return std::min(50 - summary.other / 3, kBestWorth);
  return kFillerWorth +
         std::clamp(summary.own + std::abs(summary.other), 0, 160) / (at_creatures ? 2 : 4);
}

// A stored draft names these worths by their hash, so they must not follow greedy's tuned weights.

Points repeated_use_worth(const CardHints& hints, AbilityId id) {
  const EffectSummary& summary = hints.ability(id).summary;
  const Cost& cost = hints.pool().ability(id).cost;
  const Points worth =
      std::max(summary.own + std::abs(summary.other), 0) * 6 / (4 + cost.mana.total());
  const bool uses_up = cost.sacrifice_self || cost.payment != Cost::Payment::None;
  return std::clamp(uses_up ? worth / 4 : worth, 6, 90);
}

Points evasion_worth(const Body& body) {
  if (body.has(trait::kUnblockable)) return 13;
  if (body.has(trait::kFlying | trait::kFear)) return 10;
  return body.has(trait::kMenace | trait::kLure | trait::kOneBlocker) ? 2 : 0;
}

Points size_worth(const Body& body) {
  const int power = std::clamp<int>(body.power, 0, 30);
  const int toughness = std::clamp<int>(body.toughness, 0, 30);
  const bool attacks = body.can_attack() && power > 0;
  const bool blocks = !body.has(trait::kCantBlock);
  const Points first_strike = body.has(trait::kFirstStrike) ? 4 : 0;
  Points worth = attacks || blocks ? 24 : 4;
  if (attacks) {
    worth +=
        power * (14 + evasion_worth(body) + first_strike + (body.has(trait::kVigilance) ? 2 : 0)) +
        6 * toughness;
  }
  if (blocks) {
    worth +=
        power * (8 + first_strike) + toughness * (body.has(trait::kFlying | trait::kReach) ? 8 : 6);
  }
  if (body.doomed) worth /= 2;
  return body.has(trait::kNoUntap) ? worth / 3 : worth;
}

Points creature_abilities_worth(const CardHints& hints, const Card& card, const Body& body) {
  const CardPool& pool = hints.pool();
  Points worth = 0;
  for (const AbilityId id : card.activated) {
    if (!pool.ability(id).from_graveyard) worth = std::max(worth, repeated_use_worth(hints, id));
  }
  for (const AbilityId id : card.triggered) {
    if ((pool.ability(id).trigger.events & event_bit(Event::DamagesPlayer)) != 0) worth += 30;
  }
  for (const AbilityId id : card.statics) {
    for (const Instruction& step : pool.program(pool.ability(id))) {
      const bool protects = step.op == Op::CantBeBlockedBy || step.op == Op::Divert;
      if (protects && step.what.ref == Ref::This) worth += 8;
    }
  }
  return worth + (body.deadly ? 50 : 0);
}

Points judged_worth(const CardHints& hints, CardId id) {
  const Card& card = hints.pool().card(id);
  const CardHint& hint = hints.card(id);
  if (has_any(card.traits, trait::kCreature)) {
    const Points worth = size_worth(hint.body) + creature_abilities_worth(hints, card, hint.body) -
                         15 * card.mana_value;
    return std::clamp(hint.body.has(trait::kDefender) ? worth * 2 / 3 : worth, kFillerWorth,
                      kBestWorth);
  }
  Points worth = kFillerWorth;
  for (const AbilityId mode : card.modes) worth = std::max(worth, ability_worth(hints, mode));
  for (const AbilityId ability : card.activated) {
    worth = std::max(worth,
                     std::min(ability_worth(hints, ability), repeated_use_worth(hints, ability)));
  }
  return worth;
}

}  // namespace

std::vector<Points> judged_worths(const CardSet& set, const CardPool& pool) {
  const CardHints hints(pool);
  std::vector<Points> worths(set.cards.size());
  std::ranges::transform(set.cards, worths.begin(), [&](const SetCard& card) {
    const std::optional<CardId> id = pool.find(card.name);
    return id && !pool.is_token(*id) ? judged_worth(hints, *id) : guessed_worth(card);
  });
  return worths;
}

std::vector<Points> picker_worths(const CardSet& set, const PickerSource& source) {
  const std::vector<std::string> names = set.names();
  const std::unique_ptr<Picker> picker = source.picker(names);
  // Some models score a card against the rest of its pack, so each meets the same few others.
  constexpr std::size_t kRivals = 14;
  std::vector<DraftCard> pack(kRivals + 1);
  for (std::size_t rival = 0; rival < kRivals; ++rival) {
    pack[rival + 1] = static_cast<DraftCard>(rival * names.size() / kRivals);
  }
  std::vector<float> scores(pack.size());
  std::vector<float> leads(names.size());
  for (std::size_t card = 0; card < names.size(); ++card) {
    pack.front() = static_cast<DraftCard>(card);
    picker->fresh()->score({.pack = pack}, scores);
    for (const float score : scores) leads[card] += scores.front() - score;
  }

  std::vector<float> sorted = leads;
  std::ranges::sort(sorted);
  std::vector<Points> worths(leads.size());
  std::ranges::transform(leads, worths.begin(), [&](float lead) {
    const auto equals = std::ranges::equal_range(sorted, lead);
    const auto rank = equals.begin() - sorted.begin() + std::ssize(equals) / 2;
    return kFillerWorth +
           static_cast<Points>(rank * (kBestWorth - kFillerWorth) / std::ssize(sorted));
  });
  return worths;
}

}  // namespace manamill
