#pragma once

// The inside of the installed classes. It is not installed, so the engine stays free to change.

#include <manamill/engine.hpp>

#include "engine/game/view.hpp"

namespace manamill::api {

struct Cards::Data {
  CardPool pool;
};

struct View::Data {
  Cards cards;
  manamill::View view;
};

struct Access {
  using ViewData = View::Data;

  static const CardPool& pool(const Cards& cards) { return cards.data_->pool; }
  static const manamill::View& inside(const View& view) { return view.data_->view; }
  /// Throws Error for a number that is no seat.
  static Player player(Seat seat);
  /// The data must outlive the view.
  static View view_of(const ViewData& data) { return View(data); }
  static Game game_of(const Cards& cards, const manamill::Game& game);
  /// Throws Error for an unknown card or an unplayable size.
  static manamill::Deck deck_of(const Cards& cards, const Deck& deck);
};

}  // namespace manamill::api
