#pragma once

#include <map>
#include <nlohmann/json.hpp>
#include <string>

#include "engine/game/view.hpp"
#include "io/json/json.hpp"

namespace manamill {

/// Positions as io/pages/assets/replay.js reads them, hidden cards included. They name their cards,
/// and those cards' states, by places in tables that they share.
class ReplayFrames {
 public:
  [[nodiscard]] Json position(const State& state);

  [[nodiscard]] const Json& cards() const { return cards_; }
  [[nodiscard]] const Json& tiles() const { return tiles_; }

 private:
  [[nodiscard]] Json side(const View& view);
  [[nodiscard]] Json zone(const View& view, const ObjectSet& objects);
  [[nodiscard]] std::size_t card_place(const CardPool& pool, CardId id);

  Json cards_ = Json::array();
  Json tiles_ = Json::array();
  std::map<CardId, std::size_t> card_places_;
  std::map<std::string, std::size_t> tile_places_;
};

}  // namespace manamill
