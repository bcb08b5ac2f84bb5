#include "jobs/evolution/options.hpp"

namespace manamill::evolution {
namespace {

constexpr std::uint64_t kMaxGenerations = 999'999;
constexpr std::size_t kMaxPopulation = 10'000;
constexpr std::uint64_t kMaxGamesOfADeck = 1'000'000'000;

}  // namespace

void Options::declare(FlagSet& flags) {
  flags.list("opponents", "DECK", opponents, "the decks to beat (default: all stock decks)");
  flags.text("bot", "BOT", bot, "who plays both sides");
  flags.number("generations", generations, {1, kMaxGenerations}, "how many; raise it to go on");
  flags.number("population", breeding.population, {2, kMaxPopulation}, "decks in a generation");
  flags.choice("fitness", fitness, {"gauntlet", "population"}, "whom decks play for fitness");
  flags.toggle("diverse", breeding.diverse, "keeps the best deck of each colours and curve");

  flags.number("size", size, {int{kMinDeckSize}, int{kMaxDeckSize}}, "cards in a deck");
  flags.number("copies", copies, {1, int{kMaxDeckSize}}, "the most of any card but a basic land");
  flags.text("colors", "LETTERS", colors, "the colours that decks may have");
  flags.text("pool", "FILE", pool, "a list of the only cards to use, besides basic lands");
  flags.list("ban", "CARD", ban, "cards that no deck may have");
  flags.list("require", "CARD", require, "cards that every deck must have, such as '4 Shock'");
  flags.list("start", "DECK", start, "decks for the first generation");

  flags.number("games-per-deck", contest.games, {2, kMaxGamesOfADeck},
               "games of every deck in a generation's first round");
  flags.number("contest-rounds", contest.rounds, {1, 12},
               "each doubles the games of close contenders");
  flags.number("elites", elites, {0, kMaxPopulation},
               "decks that live on unchanged (default: a tenth)");
  flags.number("tournament-size", breeding.tournament, {1, int{kMaxPopulation}},
               "a parent is the best of this many");
  flags.number("crossover-rate", breeding.crossover, {0.0, 1.0}, "the chance of two parents");
  flags.number("mutation-rate", breeding.mutation, {0.0, 1.0},
               "the chance that a child of two parents mutates");

  flags.number("validation-games", validation_games, {2, kMaxGamesOfADeck},
               "games on fresh seeds that score the winner");
  flags.list("check-bots", "BOT", check_bots, "other bots to score the winner with");
  flags.number("check-games", check_games, {2, kMaxGamesOfADeck}, "games with each of those");
}

}  // namespace manamill::evolution
