#include <algorithm>

#include "engine/api/access.hpp"
#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "engine/library/card_library.hpp"

namespace manamill::api {

Cards::Cards(const std::vector<std::string>& card_texts) {
  std::vector<SourceFile> files;
  files.reserve(card_texts.size());
  for (const std::string& text : card_texts) {
    files.push_back({"card text " + std::to_string(files.size() + 1), text});
  }
  data_ = std::make_shared<const Data>(Data{whole_pool_with(files)});
}

std::vector<std::string> Cards::names() const {
  std::vector<std::string> all = data_->pool.names();
  std::ranges::sort(all);
  return all;
}

std::vector<std::string> stock_decks() {
  return stock_deck_names();
}

Deck stock_deck(const std::string& name) {
  const CardPool& pool = built_in_pool();
  const std::optional<manamill::Deck> found = find_stock_deck(pool, name);
  if (!found) {
    throw Error::bad_input("no stock deck is called '" + name + "'" +
                           suggestion(name, stock_deck_names()));
  }
  Deck deck{found->name, {}};
  for (const CardId card : found->cards) deck.cards.push_back(pool.name(card));
  return deck;
}

manamill::Deck Access::deck_of(const Cards& cards, const Deck& deck) {
  manamill::Deck made{deck.name, {}};
  for (const std::string& name : deck.cards) made.cards.push_back(pool(cards).require(name));
  finish_deck(pool(cards), made);
  return made;
}

struct Game::Data {
  Data(const Cards& cards, const manamill::Game& from) : game(from), seen{cards, game.view()} {}
  Data(const Data&) = delete;
  Data& operator=(const Data&) = delete;
  ~Data() = default;

  void require_ongoing() const {
    if (game.over()) throw Error::fault("the game is over");
  }

  manamill::Game game;
  Access::ViewData seen;
};

Game Access::game_of(const Cards& cards, const manamill::Game& game) {
  return Game(std::make_unique<Game::Data>(cards, game));
}

Game::Game(const Cards& cards, const Deck& first_seat, const Deck& second_seat, std::uint64_t seed,
           Seat starter)
    : Game(Access::game_of(cards,
                           {Access::pool(cards), Access::deck_of(cards, first_seat),
                            Access::deck_of(cards, second_seat), seed, Access::player(starter)})) {}

Game::Game(std::unique_ptr<Data> data) : data_(std::move(data)) {}
Game::Game(const Game& other) : Game(Access::game_of(other.data_->seen.cards, other.data_->game)) {}
Game::Game(Game&& other) noexcept = default;
Game& Game::operator=(Game&& other) noexcept = default;
Game::~Game() = default;

Game& Game::operator=(const Game& other) {
  if (this != &other) *this = Game(other);
  return *this;
}

bool Game::over() const {
  return data_->game.over();
}

std::optional<Seat> Game::winner() const {
  return data_->game.winner();
}

View Game::view() const {
  data_->require_ongoing();
  return Access::view_of(data_->seen);
}

void Game::choose(std::size_t option) {
  data_->require_ongoing();
  data_->game.choose(option);
  data_->seen.view = data_->game.view();
}

}  // namespace manamill::api
