#include "jobs/viewing/replay/replay_frames.hpp"

#include <bit>

#include "jobs/viewing/board/wording.hpp"

namespace manamill {
namespace {

/// One of WUBRG; M for several colours and C for none. A land goes by its basic types.
std::string frame_color(const Card& card) {
  const auto colors = (card.traits | card.traits >> trait::kLandTypeShift) & trait::kColors;
  if (colors == 0) return "C";
  return std::has_single_bit(colors) ? std::string(1, kManaLetters[std::countr_zero(colors)]) : "M";
}

}  // namespace

Json ReplayFrames::position(const State& state) {
  const View view(state, 0);
  return {{"turn", view.turn()},
          {"step", board::step_words(view)},
          {"active", view.active()},
          {"sides", Json::array({side(view), side(View(state, 1))})},
          {"stack", board::stack_words(view, {})}};
}

Json ReplayFrames::side(const View& view) {
  const Player me = view.me();
  ObjectSet exiled;
  for (const ObjectId id : view.exile()) exiled.set(id, view.owner(id) == me);
  const ObjectSet lands = (view.permanents(me) & view.lands()) - view.creatures();
  return {{"life", view.life(me)},
          {"library", view.library_size(me)},
          {"mana", board::mana_words(view, me)},
          {"hand", zone(view, view.hand(me))},
          {"lands", zone(view, lands)},
          {"others", zone(view, view.permanents(me) - lands)},
          {"graveyard", zone(view, view.graveyard(me))},
          {"exile", zone(view, exiled)}};
}

Json ReplayFrames::zone(const View& view, const ObjectSet& objects) {
  Json places = Json::array();
  for (const ObjectId id : objects) {
    const Json tile = {{"card", card_place(view.pool(), view.card_id(id))},
                       {"size", board::size_words(view, id)},
                       {"status", board::status_words(view, id)},
                       {"tapped", view.tapped().has(id)},
                       {"fighting", board::is_in_combat(view, id)}};
    const auto [entry, is_new] = tile_places_.emplace(json_text(tile), tiles_.size());
    if (is_new) tiles_.push_back(tile);
    places.push_back(entry->second);
  }
  return places;
}

std::size_t ReplayFrames::card_place(const CardPool& pool, CardId id) {
  const auto [entry, is_new] = card_places_.emplace(id, cards_.size());
  if (is_new) {
    const CardText& text = pool.text(id);
    cards_.push_back({{"name", text.name},
                      {"cost", text.mana_cost},
                      {"type", text.type_line},
                      {"rules", text.rules},
                      {"color", frame_color(pool.card(id))}});
  }
  return entry->second;
}

}  // namespace manamill
