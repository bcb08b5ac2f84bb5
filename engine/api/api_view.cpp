#include "engine/api/access.hpp"
#include "engine/core/error.hpp"
#include "engine/game/describe.hpp"

namespace manamill::api {
namespace {

Card card_in(const manamill::View& view, ObjectId id) {
  const manamill::Card& printed = view.card(id);
  Object now{.traits = printed.traits, .power = printed.power, .toughness = printed.toughness};
  const bool in_play = view.zone(id) == Zone::Battlefield;
  if (in_play) now = view.object(id);
  return {.id = id,
          .name = view.pool().name(view.card_id(id)),
          .mana_value = printed.mana_value,
          .is_land = has_any(now.traits, trait::kLand),
          .is_creature = has_any(now.traits, trait::kCreature),
          .power = now.power,
          .toughness = now.toughness,
          .damage = now.damage,
          .tapped = in_play && view.tapped().has(id),
          .attacking = in_play && view.attacking().has(id)};
}

std::vector<Card> cards_in(const manamill::View& view, const ObjectSet& ids) {
  std::vector<Card> cards;
  for (const ObjectId id : ids) cards.push_back(card_in(view, id));
  return cards;
}

}  // namespace

Player Access::player(Seat seat) {
  if (seat != 0 && seat != 1) throw Error::fault("a seat is 0 or 1, not " + std::to_string(seat));
  return static_cast<Player>(seat);
}

Seat View::me() const {
  return data_->view.me();
}

Seat View::active() const {
  return data_->view.active();
}

int View::turn() const {
  return data_->view.turn();
}

std::string View::step() const {
  return std::string(name_of(data_->view.step()));
}

int View::life(Seat seat) const {
  return data_->view.life(Access::player(seat));
}

int View::hand_size(Seat seat) const {
  return data_->view.hand_size(Access::player(seat));
}

int View::library_size(Seat seat) const {
  return data_->view.library_size(Access::player(seat));
}

std::vector<Card> View::hand(Seat seat) const {
  return cards_in(data_->view, data_->view.hand(Access::player(seat)));
}

std::vector<Card> View::permanents(Seat seat) const {
  return cards_in(data_->view, data_->view.permanents(Access::player(seat)));
}

std::vector<Card> View::graveyard(Seat seat) const {
  return cards_in(data_->view, data_->view.graveyard(Access::player(seat)));
}

std::vector<Card> View::stack() const {
  std::vector<Card> cards;
  for (const StackEntry& entry : data_->view.stack())
    cards.push_back(card_in(data_->view, entry.source));
  return cards;
}

std::string View::question() const {
  return std::string(name_of(data_->view.decision().kind));
}

std::optional<Card> View::subject() const {
  const ObjectId id = data_->view.decision().subject;
  if (id == kNoObject || is_player(id)) return std::nullopt;
  return card_in(data_->view, id);
}

std::size_t View::option_count() const {
  return data_->view.decision().options.size();
}

std::vector<Option> View::options() const {
  // Options name only what the player knows, which is the same in any sample.
  Random random(0);
  const manamill::Game game = data_->view.sample(random);
  std::vector<Option> all;
  for (const manamill::Option& option : data_->view.decision().options) {
    all.push_back(
        {.verb = std::string(name_of(option.verb)),
         .object = option.object == kNoObject ? std::nullopt : std::optional<int>(option.object),
         .value = option.value,
         .text = describe(game, option)});
  }
  return all;
}

Game View::sample(std::uint64_t seed) const {
  Random random(seed);
  return Access::game_of(data_->cards, data_->view.sample(random));
}

}  // namespace manamill::api
