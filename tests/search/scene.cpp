#include "tests/search/scene.hpp"

#include <gtest/gtest.h>

#include <cctype>

#include "engine/game/describe.hpp"
#include "search/bots/bot_spec.hpp"

namespace manamill {
namespace {

void place_lines(const CardPool& pool, const Lines& lines, Player owner, Zone zone,
                 Position& position) {
  constexpr std::string_view kTapped = "tapped ";
  for (std::string line : lines) {
    Position::Placement placement{
        .owner = owner, .zone = zone, .tapped = line.starts_with(kTapped)};
    if (placement.tapped) line.erase(0, kTapped.size());
    const bool counted = std::isdigit(static_cast<unsigned char>(line[0])) != 0;
    placement.card = pool.require(counted ? line.substr(line.find(' ') + 1) : line);
    if (zone == Zone::Battlefield && pool.card(placement.card).is_aura) {
      placement.on = position.cards.size() - 1;
    }
    position.cards.insert(position.cards.end(), counted ? std::stoi(line) : 1, placement);
  }
}

std::size_t scripted_choice(const Game& game, Lines& script) {
  const auto& options = game.decision().options;
  for (std::size_t index = 0; index < options.size() && !script.empty(); ++index) {
    if (describe(game, options[index]) != script.front()) continue;
    script.erase(script.begin());
    return index;
  }
  return game.find({Verb::No}).value_or(0);
}

}  // namespace

Game scene(const Side& a, const Side& b, const CardPool& pool) {
  Position position{.life = {a.life, b.life}};
  for (Player owner = 0; owner < kPlayers; ++owner) {
    const Side& side = owner == 0 ? a : b;
    place_lines(pool, side.board, owner, Zone::Battlefield, position);
    place_lines(pool, side.hand, owner, Zone::Hand, position);
    place_lines(pool, side.graveyard, owner, Zone::Graveyard, position);
    place_lines(pool, side.library, owner, Zone::Library, position);
    place_lines(pool, {std::to_string(side.padding) + " Plains"}, owner, Zone::Library, position);
  }
  // Without this, a player who has nothing to do would be carried past the turn under test.
  return start_from(pool, position, /*seed=*/1, {.every_priority = true});
}

std::unique_ptr<Bot> bot_named(std::string_view spec, const CardPool& pool) {
  std::unique_ptr<Bot> bot = make_bot_factory(parse_bot_spec(spec), pool)();
  bot->start_game(1);
  return bot;
}

Lines play_turns(Game& game, Bot& bot, Player seat, Lines script, int turns) {
  Lines done;
  for (const int end = game.turn() + turns; !game.over() && game.turn() < end;) {
    if (game.decision().player != seat) {
      game.choose(scripted_choice(game, script));
      continue;
    }
    const std::size_t choice = bot.choose(game.view());
    const Option option = game.decision().options[choice];
    if (option.verb != Verb::Pass && option.verb != Verb::No)
      done.push_back(describe(game, option));
    game.choose(choice);
  }
  EXPECT_EQ(script, Lines{}) << "these plays were never offered";
  return done;
}

Lines greedy_as_a(const Side& a, const Side& b, Lines script) {
  Game game = scene(a, b);
  return play_turns(game, *bot_named("greedy"), 0, std::move(script));
}

Lines greedy_as_b(const Side& a, const Side& b, Lines script) {
  Game game = scene(a, b);
  return play_turns(game, *bot_named("greedy"), 1, std::move(script));
}

std::vector<Deck> decks_of_all_cards(const CardPool& pool, std::uint64_t seed) {
  const Lines basics{"Plains", "Island", "Swamp", "Mountain", "Forest"};
  Random random(seed);
  std::vector<CardId> left;
  for (std::size_t id = 0; id < pool.size(); ++id) {
    if (!pool.is_token(id)) left.push_back(id);
  }
  random.shuffle(std::span(left));

  std::vector<Deck> decks;
  while (!left.empty()) {
    const std::array colors{random.below(kColorCount), random.below(kColorCount)};
    Deck deck{"random", {}};
    std::erase_if(left, [&](CardId id) {
      const bool fits = (pool.card(id).cost_colors & ~(1U << colors[0] | 1U << colors[1])) == 0;
      if (!fits || deck.cards.size() == 36) return false;
      deck.cards.insert(deck.cards.end(), 2, id);
      return true;
    });
    if (deck.cards.empty()) continue;
    for (const unsigned color : colors)
      deck.cards.insert(deck.cards.end(), 12, pool.require(basics[color]));
    decks.push_back(deck);
  }
  return decks;
}

}  // namespace manamill
