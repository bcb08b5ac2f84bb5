#include "search/appraisal/forecast.hpp"

#include <utility>

#include "search/appraisal/effect_simulator.hpp"
#include "search/appraisal/lasting.hpp"

namespace manamill {

void Forecast::reset() {
  const View& now = view();
  points_ = verdict_ = 0;
  losers_ = 0;
  for (Player player = 0; player < kPlayers; ++player) {
    seats_[player] = {now.life(player), now.hand_size(player), now.library_size(player)};
  }
  agenda_ = {};
  changed_ = moved_ = entered_ = dying_ = {};
  creatures_ = now.creatures();
  tapped_ = now.tapped();
  later_.clear();
  for (const Effect& effect : now.effects()) {
    if (effect.op == Op::Prevent || effect.op == Op::Redirect) recall_shield(*this, effect);
  }
}

Player Forecast::controller_of(ObjectId id) {
  if (is_player(id)) return id;
  if (changed_.has(id)) return bodies_[id].controller;
  const Zone zone = view().zone(id);
  const bool controlled = zone == Zone::Battlefield || zone == Zone::Stack || zone == Zone::Gone;
  return controlled ? view().object(id).controller : view().owner(id);
}

Points Forecast::worth_of(ObjectId id) {
  if (creatures_.has(id) || entered_.has(id)) return body(id).worth;
  if (!view().lands().has(id)) return board_->permanent_worth(id);
  const Player controller = view().object(id).controller;
  return land_worth(board_->lands(controller).size() - seats_[controller].lands_lost);
}

Body& Forecast::edit(ObjectId id) {
  if (!changed_.has(id)) bodies_[id] = board_->body(id);
  changed_.add(id);
  return bodies_[id];
}

void Forecast::reweigh(ObjectId id) {
  Body& body = edit(id);
  const Points worth = body_worth(body);
  credit(body.controller, worth - body.worth);
  body.worth = static_cast<std::int16_t>(worth);
  if (body.toughness <= body.damage) destroy(id, body.toughness > 0);
}

void Forecast::change_life(Player player, int change) {
  int& life = seats_[player].life;
  credit(player, life_worth(life + change) - life_worth(life));
  life += change;
}

void Forecast::change_library(Player player, int change) {
  int& cards = seats_[player].library;
  const int after = std::max(cards + change, 0);
  credit(player, library_worth(after) - library_worth(cards));
  cards = after;
}

void Forecast::draw(Player player, int cards) {
  constexpr Points kSurplusCard = 15;
  Seat& seat = seats_[player];
  if (cards > seat.library) lose_game(player);
  const int kept = std::clamp(kHandSize + 1 - seat.hand, 0, cards);
  credit(player, kept * kCardPoints + (cards - kept) * kSurplusCard);
  seat.hand += cards;
  change_library(player, -cards);
}

void Forecast::check_deaths() {
  // Triggers that fire together are judged together, since their order is not ours to foresee.
  if (agenda_.trigger_depth > 0) return;
  reach_verdict();
  if (dying_.empty()) return;
  for (const ObjectId id : std::exchange(dying_, {})) imagine_triggers(*this, Event::Dies, id);
  reach_verdict();
}

void Forecast::reach_verdict() {
  if (verdict_ != 0) return;
  const auto has_lost = [this](Player player) {
    return seats_[player].life <= 0 || (losers_ & (1U << player)) != 0;
  };
  const bool wins = has_lost(view().opponent());
  if (has_lost(view().me())) {
    verdict_ = wins ? -kWin / 2 : -kWin;
  } else if (wins) {
    verdict_ = kWin;
  }
}

void Forecast::hurt(ObjectId source, ObjectId recipient, int amount) {
  if (amount <= 0) return;
  if (is_player(recipient)) {
    if (recipient == view().me() && agenda_.stopped.has(source)) return;
    const int prevented = std::min(amount, seats_[recipient].shield);
    seats_[recipient].shield -= prevented;
    change_life(recipient, prevented - amount);
  } else if (creatures_.has(recipient)) {
    Body& body = edit(recipient);
    const int prevented = std::min<int>(amount, body.shield);
    body.shield -= prevented;
    body.damage += std::min(amount - prevented, 999);
    if (body.damage >= body.toughness) destroy(recipient, true);
  }
}

void Forecast::shield(ObjectId recipient, int amount) {
  if (is_player(recipient)) {
    seats_[recipient].shield += amount;
  } else if (creatures_.has(recipient)) {
    Body& body = edit(recipient);
    body.shield = static_cast<std::int16_t>(std::min(body.shield + amount, 999));
  }
}

void Forecast::destroy(ObjectId id, bool may_regenerate) {
  if (!may_regenerate || !creatures_.has(id) || body(id).regenerations == 0) {
    send(id, Place::Graveyard);
    return;
  }
  Body& saved = edit(id);
  --saved.regenerations;
  saved.damage = 0;
  // It leaves combat (rule 701.19a).
  saved.harmless = saved.immune = true;
  tapped_.add(id);
}

void Forecast::give_control(ObjectId id, Player player) {
  if (controller_of(id) == player) return;
  credit(player, 2 * worth_of(id));
  if (!creatures_.has(id)) return;
  edit(id).controller = player;
  tapped_.add(id);  // It can't attack yet.
}

void Forecast::lift(ObjectId id) {
  if (moved_.has(id)) return;
  moved_.add(id);
  const Zone zone = view().zone(id);
  if (zone == Zone::Hand) change_hand(view().owner(id), -1);
  if (zone == Zone::Library) change_library(view().owner(id), -1);
}

Points Forecast::worth_in(ObjectId id, Place place) {
  if (place != Place::Hand && place != Place::Top && place != Place::TopOrBottom) return 0;
  if (has_any(view().card(id).traits, trait::kToken)) return 0;
  const Player owner = view().owner(id);
  const Points worth = board_->worth_in_hand(id, owner);
  if (place == Place::Hand) return worth;
  // On top of the library it takes the place of an unknown draw.
  const Points instead = board_->sources_in_reach(owner) < 4 ? kCardPoints + 15 : kCardPoints - 25;
  return place == Place::Top ? worth - instead : std::max(worth - instead, 0);
}

void Forecast::leave_battlefield(ObjectId id) {
  const Player controller = controller_of(id);
  credit(controller, -worth_of(id));
  if (view().lands().has(id)) ++seats_[controller].lands_lost;
  const bool was_there = !entered_.has(id);
  creatures_.remove(id);
  entered_.remove(id);
  moved_.add(id);
  if (was_there && board_->hint(id).affects_others) {
    imagine_statics(*this, view().sketch(kNoAbility, id, controller), EffectEdge::Ends);
  }
}

void Forecast::send(ObjectId id, Place place) {
  if (is_player(id)) return;
  const Zone zone = view().zone(id);
  const Player owner = view().owner(id);
  if (entered_.has(id) || (zone == Zone::Battlefield && !moved_.has(id))) {
    leave_battlefield(id);
    if (place == Place::Graveyard) dying_.add(id);
  } else if (moved_.has(id) || zone == Zone::Gone) {
    return;
  } else {
    if (zone == Zone::Hand) credit(owner, -worth_in(id, Place::Hand));
    if (view().library_card(owner, 0) == id) credit(owner, -worth_in(id, Place::Top));
    lift(id);
  }
  credit(owner, worth_in(id, place));
  if (place == Place::Hand) change_hand(owner, 1);
  if (is_in_library(place)) change_library(owner, 1);
}

void Forecast::place(ObjectId id, Player controller, ObjectId host) {
  const Card& card = view().card(id);
  Body& body = bodies_[id];
  body = board_->hint(id).body;
  body.id = id;
  body.controller = controller;
  if (has_any(card.traits, trait::kCreature)) {
    creatures_.add(id);
  } else if (has_any(card.traits, trait::kLand)) {
    body.worth = land_worth(board_->lands(controller).size() + 1) +
                 board_->color_gain(printed_colors(card), board_->colors_in_reach(controller));
  } else {
    body.worth = static_cast<std::int16_t>(board_->fixture_worth(id, controller, host));
  }
  changed_.add(id);
  entered_.add(id);
  credit(controller, body.worth);
}

}  // namespace manamill
