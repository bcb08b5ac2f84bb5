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

Points judged_worth(const CardHints& hints, CardId id) {
  const Card& card = hints.pool().card(id);
  const CardHint& hint = hints.card(id);
  if (has_any(card.traits, trait::kCreature)) {
    const Points worth = hint.body.worth - 15 * card.mana_value;
    return std::clamp(hint.body.has(trait::kDefender) ? worth * 2 / 3 : worth, kFillerWorth,
                      kBestWorth);
  }
  Points worth = kFillerWorth;
  for (const AbilityId mode : card.modes) worth = std::max(worth, ability_worth(hints, mode));
  for (const AbilityId ability : card.activated) {
    worth = std::max(worth,
                     std::min(ability_worth(hints, ability), hints.ability(ability).ability_worth));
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
