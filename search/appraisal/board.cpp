#include "search/appraisal/board.hpp"

#include <bit>

namespace manamill {

bool printed_passes(const Filter& filter, const Card& card) {
  const auto is = [&](SubtypeId subtype) {
    return std::ranges::find(card.subtypes, subtype) != card.subtypes.end();
  };
  if ((card.traits & filter.all.traits) != filter.all.traits) return false;
  const auto has = [&card](KeywordId id) { return std::ranges::count(card.keywords, id) > 0; };
  if (filter.all.keyword != kNoKeyword && !has(filter.all.keyword)) return false;
  if (has(filter.none.keyword)) return false;
  if (filter.all.subtype != kNoSubtype && !is(filter.all.subtype)) return false;
  if (has_any(card.traits, filter.none.traits) || is(filter.none.subtype)) return false;
  return filter.any.empty() || has_any(card.traits, filter.any.traits) || is(filter.any.subtype) ||
         has(filter.any.keyword);
}

void Board::picture(ObjectId id) {
  const Object& object = view_->object(id);
  Body& body = bodies_[id];
  body = hint(id).body;
  const bool as_printed = object.traits == body.traits && object.power == body.power &&
                          object.toughness == body.toughness &&
                          !body.has(trait::kLandwalks | trait::kCombatRule);
  body.id = id;
  body.controller = object.controller;
  body.blocks = object.blocks;
  body.damage = object.damage;
  body.regenerations = object.regenerations;
  pictured_.add(id);
  if (as_printed) return;

  body.traits = object.traits;
  body.power = object.power;
  body.toughness = object.toughness;
  if (body.has(trait::kCombatRule) && !view_->could_attack(id)) body.traits |= trait::kCantAttack;
  if (body.has(trait::kLand)) body.ability_worth += 50;
  apply_landwalk(body);
  for (const Effect& effect : view_->effects()) {
    if (effect.object != id || effect.op != Op::Pump || effect.duration != Duration::ThisTurn) {
      continue;
    }
    body.passing_power += effect.amount;
    body.passing_toughness += effect.second;
  }
  body.worth = static_cast<std::int16_t>(body_worth(body));
}

void Board::apply_landwalk(Body& body) const {
  if (!body.has(trait::kLandwalks)) return;
  const Traits walks = (body.traits & trait::kLandwalks) >> trait::kLandwalkShift;
  for (const ObjectId land : lands(other(body.controller))) {
    if (!has_any(view_->object(land).traits, walks << trait::kLandTypeShift)) continue;
    body.traits |= trait::kUnblockable;
    return;
  }
}

Points Board::permanent_worth(ObjectId id) {
  if (view_->creatures().has(id)) return body(id).worth;
  const Object& object = view_->object(id);
  if (view_->lands().has(id)) return land_worth(lands(object.controller).size());
  return fixture_worth(id, object.controller, object.host);
}

Points Board::army_worth(Player player) {
  Points worth = 0;
  for (const ObjectId id : creatures(player)) worth += body(id).worth;
  return worth;
}

Traits Board::deck_colors(Player player) const {
  Traits colors = 0;
  for (const ObjectId id :
       view_->unseen(player) | view_->hand(player) | view_->permanents(player)) {
    colors |= view_->card(id).traits;
  }
  return colors & trait::kColors;
}

ManaMask Board::colors_in_play(Player player) const {
  ManaMask colors = 0;
  for (const ObjectId id : view_->permanents(player) & view_->mana_sources()) {
    colors |= view_->mana_colors(id);
  }
  return colors;
}

ManaMask Board::colors_in_reach(Player player) const {
  ManaMask colors = colors_in_play(player);
  for (const ObjectId id : view_->hand(player)) {
    if (has_any(view_->card(id).traits, trait::kLand)) colors |= printed_colors(view_->card(id));
  }
  return colors;
}

int Board::sources_in_reach(Player player) const {
  int count = (view_->permanents(player) & view_->mana_sources()).size();
  for (const ObjectId id : view_->hand(player)) {
    if (has_any(view_->card(id).traits, trait::kLand)) ++count;
  }
  return count;
}

Points Board::worth_in_hand(ObjectId id, Player player) const {
  const Card& card = view_->card(id);
  const int sources = sources_in_reach(player);
  const bool held = view_->hand(player).has(id);
  if (has_any(card.traits, trait::kLand)) {
    const Points worth = land_worth(held ? sources : sources + 1) - 10;
    if (player != view_->me()) return worth;
    return worth + color_gain(printed_colors(card),
                              held ? colors_in_play(player) : colors_in_reach(player));
  }
  const int lacking = std::max(card.mana_value - sources - 1, 0);
  const int missing = std::popcount<unsigned>(card.cost_colors & ~colors_in_reach(player));
  return std::max(hint(id).worth - 25 * lacking - 20 * missing, 15);
}

Points Board::color_gain(ManaMask colors, ManaMask have) const {
  Points gain = 0;
  for (const ObjectId id : view_->hand(view_->me())) {
    const Card& card = view_->card(id);
    if ((card.cost_colors & colors & ~have) != 0) gain += std::max(12 - card.mana_value, 4);
  }
  return gain;
}

int Board::lean(Player player) {
  const Player rival = other(player);
  const Points lead = army_worth(player) - army_worth(rival) + life_worth(view_->life(player)) -
                      life_worth(view_->life(rival));
  return lead > 80 && view_->life(player) >= view_->life(rival) ? 1 : -1;
}

Points Board::trigger_worth(AbilityId id, Player controller, int host_side) {
  const Trigger& trigger = pool().ability(id).trigger;
  const EffectSummary& summary = hints_->ability(id).summary;
  if (trigger.subject.ref == Ref::This || (trigger.has_condition && summary.own < 0)) {
    return 0;
  }
  Traits colors = deck_colors(other(controller));
  if (pool().filter(trigger.subject.filter).whose != Whose::Opposing) {
    colors |= deck_colors(controller);
  }
  if (summary.colors != 0 && !has_any(colors, summary.colors)) return 0;
  if (host_side != 0) return summary.own + summary.other * host_side / 2;
  // What both players get favours the one with less; what both suffer, the one who is ahead.
  const bool has_less = view_->hand_size(controller) + 1 < view_->hand_size(other(controller));
  int favour = has_less ? 1 : -1;
  if (summary.other < 0) favour = -lean(controller);
  return 2 * summary.own + summary.other * favour / 2;
}

Points Board::fixture_worth(ObjectId id, Player controller, ObjectId host) {
  const Card& card = view_->card(id);
  int host_side = 0;
  if (host != kNoObject) host_side = view_->object(host).controller == controller ? 1 : -1;

  Points worth = 0;
  for (const AbilityId ability : card.activated) {
    const AbilityHint& studied = hints_->ability(ability);
    const Traits colors = studied.summary.colors;
    if (colors != 0 && !has_any(deck_colors(other(controller)), colors)) continue;
    worth += colors != 0 ? 4 * studied.ability_worth : studied.ability_worth;
  }
  if (host_side < 0) worth = 0;
  if (card.yield.amount > 0) {
    worth = land_worth((view_->permanents(controller) & view_->mana_sources()).size() + 1);
  }
  for (const AbilityId ability : card.triggered) {
    worth += trigger_worth(ability, controller, host_side);
  }
  // An Aura does more on a better creature.
  if (worth > 0 && host_side != 0 && view_->creatures().has(host)) {
    worth += body(host).worth * host_side / 8;
  }
  return worth;
}

}  // namespace manamill
