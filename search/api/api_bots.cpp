#include <manamill/search.hpp>

#include "engine/api/access.hpp"
#include "engine/core/error.hpp"
#include "search/bots/bot_spec.hpp"
#include "search/play/match.hpp"

namespace manamill::api {
namespace {

class StockBot final : public Bot {
 public:
  StockBot(Cards cards, const std::string& name)
      : cards_(std::move(cards)),
        factory_(make_bot_factory(parse_bot_spec(name), Access::pool(cards_))),
        bot_(factory_()) {
    bot_->start_game(0);
  }

  void start_game(std::uint64_t seed) override { bot_->start_game(seed); }

  std::size_t choose(const View& view) override {
    if (&Access::inside(view).pool() != &Access::pool(cards_)) {
      throw Error::fault("a bot was made for other Cards than those of its game");
    }
    return bot_->choose(Access::inside(view));
  }

 private:
  Cards cards_;
  BotFactory factory_;
  std::unique_ptr<manamill::Bot> bot_;
};

/// Seats an installed kind of bot in a Match.
class GuestBot final : public manamill::Bot {
 public:
  GuestBot(const Cards& cards, api::Bot& bot) : cards_(&cards), bot_(&bot) {}

  void start_game(std::uint64_t seed) override { bot_->start_game(seed); }

  std::size_t choose(const manamill::View& view) override {
    const Access::ViewData data{*cards_, view};
    const std::size_t option = bot_->choose(Access::view_of(data));
    if (option < view.decision().options.size()) return option;
    throw Error::fault("a bot chose option " + std::to_string(option) + " of " +
                       std::to_string(view.decision().options.size()));
  }

 private:
  const Cards* cards_;
  api::Bot* bot_;
};

}  // namespace

std::unique_ptr<Bot> make_bot(const Cards& cards, const std::string& name) {
  return std::make_unique<StockBot>(cards, name);
}

Score play_games(const Cards& cards, Entrant first_seat, Entrant second_seat, std::uint64_t games,
                 std::uint64_t seed) {
  if (&first_seat.bot == &second_seat.bot) throw Error::fault("each seat needs a bot of its own");
  const manamill::Deck first_deck = Access::deck_of(cards, first_seat.deck);
  const manamill::Deck second_deck = Access::deck_of(cards, second_seat.deck);
  GuestBot first_bot(cards, first_seat.bot);
  GuestBot second_bot(cards, second_seat.bot);
  const Match match{.pool = &Access::pool(cards),
                    .decks = {&first_deck, &second_deck},
                    .bots = {&first_bot, &second_bot},
                    .seed = seed};
  Score score;
  for (; score.games < games; ++score.games) {
    const Outcome outcome = play_game(match, score.games).outcome;
    if (outcome == Outcome::FirstSeatWins) ++score.wins[0];
    if (outcome == Outcome::SecondSeatWins) ++score.wins[1];
    if (outcome == Outcome::Draw) ++score.draws;
    if (outcome == Outcome::Capped) ++score.capped;
  }
  return score;
}

}  // namespace manamill::api
