#include "search/appraisal/board.hpp"

#include <algorithm>
#include <bit>

namespace manamill {

int DeckSummary::share_of(Traits wanted) const {
  int share = 0;
  for (int color = 0; color < kColorCount; ++color) {
    if (has_any(wanted, Traits{1} << color)) share += colors[color];
  }
  return wanted == 0 ? 100 : std::min(share, 100);
}

const DeckSummary& Board::deck(Player player) {
  if (decks_[player]) return *decks_[player];
  DeckSummary& deck = decks_[player].emplace();
  int spells = 0;
  int creatures = 0;
  for (const ObjectId id : view_->deck(player)) {
    const Card& card = view_->card(id);
    if (card.modes.empty()) continue;
    ++spells;
    for (Traits colors = card.traits & trait::kColors; colors != 0; colors &= colors - 1) {
      deck.colors[std::countr_zero(colors)] += 100;
    }
    deck.burn += hints_->ability(card.modes[0]).burn > 0 ? 100 : 0;
    if (!has_any(card.traits, trait::kCreature)) continue;
    ++creatures;
    deck.creature_worth += hint(id).body.worth;
  }
  for (int& share : deck.colors) share /= std::max(spells, 1);
  deck.burn /= std::max(spells, 1);
  deck.creature_worth /= std::max(creatures, 1);
  return deck;
}

bool Board::walks_past(ObjectId id) {
  const Object& object = view_->object(id);
  if (!has_any(object.traits, trait::kLandwalks)) return false;
  std::optional<Traits>& types = land_types_[other(object.controller)];
  if (!types) {
    types = 0;
    for (const ObjectId land : lands(other(object.controller))) *types |= view_->traits(land);
  }
  const Traits walks = (object.traits & trait::kLandwalks) >> trait::kLandwalkShift;
  return has_any(*types, walks << trait::kLandTypeShift);
}

bool Board::is_as_printed(ObjectId id) {
  const Object& object = view_->object(id);
  const Body& printed = hint(id).body;
  return object.traits == printed.traits && object.power == printed.power &&
         object.toughness == printed.toughness && object.keywords == 0 && !walks_past(id);
}

bool Board::is_spared(ObjectId id) const {
  const Player rival = other(view_->object(id).controller);
  return std::ranges::any_of(creatures(rival) & view_->listeners(), [&](ObjectId foe) {
    const AbilityId ability = hint(foe).deadly_trigger;
    if (ability == kNoAbility) return false;
    const Selector victims{.ref = Ref::Each, .filter = pool().ability(ability).trigger.met};
    return !view_->select(victims, view_->sketch(ability, foe, rival)).has(id);
  });
}

void Board::picture(ObjectId id) {
  const Body& printed = hint(id).body;
  Body& body = bodies_[id] = body_of(*view_, id);
  body.deadly = printed.deadly;
  body.spared = (view_->watched() & event_bit(Event::Meets)) != 0 && is_spared(id);
  body.doomed = printed.doomed;
  body.worth = printed.worth;
  pictured_.add(id);
  if (!body.harmless && is_as_printed(id)) return;
  if (body.has(trait::kCombatRule) && !view_->could_attack(id)) body.traits |= trait::kCantAttack;
  if (walks_past(id)) body.traits |= trait::kUnblockable;
  body.worth = static_cast<std::int16_t>(worth_as_changed(body));
}

void Board::shed_boosts(Body& body) const {
  for (const Effect& effect : view_->effects()) {
    if (effect.object == body.id && effect.op == Op::Pump &&
        effect.duration == Duration::ThisTurn) {
      body.power -= effect.amount;
      body.toughness -= effect.second;
    }
  }
}

Body Board::later_body(ObjectId id) {
  Body later = body(id);
  shed_boosts(later);
  later.damage = later.shield = later.regenerations = 0;
  later.blocks = kNoObject;
  if (later.harmless || later.stopped) {
    // Only a static ability's shield stays.
    const bool stays = std::ranges::any_of(view_->effects(), [](const Effect& effect) {
      return effect.op == Op::Prevent && effect.duration == Duration::WhileOnBattlefield;
    });
    later.harmless = later.harmless && stays;
    later.stopped = later.stopped && stays;
  }
  return later;
}

Points Board::worth_as_changed(const Body& body) const {
  constexpr Points kGrantedAbility = 20;
  constexpr Points kAnimatedLand = 50;
  Body lasting = body;
  shed_boosts(lasting);
  Points worth = hints_->body_worth(lasting);
  if (!body.has(trait::kNoActivation)) {
    worth += hint(body.id).ability_worth + (body.has(trait::kGranted) ? kGrantedAbility : 0);
  }
  view_->for_each_changed_keyword(body.id, [&](KeywordId keyword, bool gained) {
    worth += (gained ? 1 : -1) * hints_->keyword_worth(keyword);
  });
  return body.has(trait::kLand) ? worth + kAnimatedLand : worth;
}

Points Board::permanent_worth(ObjectId id) {
  const Points influence = influence_worth(id);
  if (view_->creatures().has(id)) return body(id).worth + influence;
  if (!view_->mana_sources().has(id) && !view_->lands().has(id)) return influence;
  return influence + hints_->land_worth(lands(view_->object(id).controller).size());
}

Points Board::influence_worth(ObjectId id) {
  const Influence& influence = hint(id).influence;
  if (!influence.any()) return 0;
  const Object& object = view_->object(id);
  const Player player = object.controller;
  Points worth = influence.yours + influence.theirs;
  if (influence.colors != 0) {
    worth = percent(influence.yours, deck(player).share_of(influence.colors)) +
            percent(influence.theirs, deck(other(player)).share_of(influence.colors));
  }
  if (influence.host != 0 && object.host != kNoObject) {
    worth += view_->object(object.host).controller == player ? influence.host : -influence.host;
  }
  if (influence.shared != 0) {
    // A burden on both favours only one who is well ahead, and a gift one who has less.
    const Player rival = other(player);
    const bool is_ahead = lead(player) > 80 && view_->life(player) >= view_->life(rival);
    const bool has_less = view_->hand_size(player) + 1 < view_->hand_size(rival);
    worth += (influence.shared < 0 ? is_ahead : has_less) ? std::abs(influence.shared)
                                                          : -std::abs(influence.shared);
  }
  return worth;
}

Points Board::army_worth(Player player) {
  Points worth = 0;
  const bool is_plain = !has_shields(*view_);
  for (const ObjectId id : creatures(player)) {
    worth += is_plain && is_as_printed(id) ? hint(id).body.worth : body(id).worth;
  }
  return worth;
}

Points Board::lead(Player player) {
  const auto standing = [this](Player one) {
    return army_worth(one) +
           percent(hints_->life_worth(view_->life(one)), weights().lead_life_percent) +
           weights().lead_per_card * view_->hand_size(one);
  };
  return standing(player) - standing(other(player));
}

ManaMask Board::colors_in_play(Player player) const {
  unsigned colors = 0;
  for (int color = 0; color < kColorCount; ++color) {
    if ((view_->sources_of(color) & view_->permanents(player)).any()) colors |= 1U << color;
  }
  return static_cast<ManaMask>(colors);
}

Board::ManaBase Board::mana_in_reach(Player player) const {
  ManaBase mana{(view_->permanents(player) & view_->mana_sources()).size(), colors_in_play(player)};
  for (const ObjectId id : view_->hand(player)) {
    const Card& card = view_->card(id);
    if (!has_any(card.traits, trait::kLand)) continue;
    ++mana.sources;
    mana.colors |= printed_colors(card);
  }
  return mana;
}

Points Board::spell_worth(ObjectId id, const ManaBase& mana) const {
  const Card& card = view_->card(id);
  const int lacking = std::max(card.mana_value - mana.sources - 1, 0);
  const int missing = view_->has_effect(Op::SpendAsAny)
                          ? 0
                          : std::popcount<unsigned>(card.cost_colors & ~mana.colors);
  return std::max(
      hint(id).worth - weights().lacking_land * lacking - weights().lacking_color * missing, 15);
}

Points Board::worth_in_hand(ObjectId id, Player player) const {
  const Card& card = view_->card(id);
  const ManaBase mana = mana_in_reach(player);
  if (!has_any(card.traits, trait::kLand)) return spell_worth(id, mana);
  const bool held = view_->hand(player).has(id);
  return percent(hints_->land_worth(held ? mana.sources : mana.sources + 1),
                 weights().land_in_hand_percent) +
         color_gain(player, printed_colors(card), held ? colors_in_play(player) : mana.colors);
}

Points Board::unknown_draw_worth(Player player) const {
  const bool is_short = mana_in_reach(player).sources < 4;
  return is_short ? kCardPoints + 15 : kCardPoints - 25;
}

Points Board::color_gain(Player player, ManaMask colors, ManaMask have) const {
  Points gain = 0;
  for (const ObjectId id : view_->hand(player)) {
    const Card& card = view_->card(id);
    if ((card.cost_colors & colors & ~have) != 0) gain += std::max(12 - card.mana_value, 4);
  }
  return gain;
}

}  // namespace manamill
