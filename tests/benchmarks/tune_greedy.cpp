// Fits greedy's weights by self-play, and writes them back into their header:
//
//   build/tune_greedy search/appraisal/weights.hpp STEPS [SEED]
//
// The method is SPSA (Spall 1992): each step moves every weight up or down at random, plays that
// bot against its mirror image, and goes towards the winner. The decks are the stock ones and
// random ones, never those that strength is measured on.

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <bit>
#include <cmath>
#include <fstream>
#include <numeric>
#include <regex>
#include <sstream>

#include "engine/core/error.hpp"
#include "engine/library/card_library.hpp"
#include "search/greedy/greedy.hpp"
#include "search/play/match.hpp"
#include "tests/support/random_decks.hpp"

namespace manamill {
namespace {

constexpr std::size_t kWeights = sizeof(Weights) / sizeof(int);
constexpr int kPairsPerMatch = 24;
/// Longer games are stalls, which take much time and say little.
constexpr std::uint16_t kTurnCap = 60;
constexpr std::size_t kMatchesPerStep = 8;
/// A weight moves by this share of its perturbation for each game by which a match is won.
constexpr double kFirstRate = 0.002;

using Point = std::array<double, kWeights>;

std::array<int, kWeights> rounded(const Point& point) {
  std::array<int, kWeights> numbers{};
  std::ranges::transform(point, numbers.begin(), [](double value) {
    return static_cast<int>(std::lround(std::max(value, 0.0)));
  });
  return numbers;
}

Deck deck_to_tune_on(const std::vector<Deck>& stock, Random& random) {
  const std::uint32_t kind = random.below(5);
  if (kind == 0) return stock[random.below(static_cast<std::uint32_t>(stock.size()))];
  return kind < 4 ? random_limited_deck(built_in_pool(), random)
                  : random_constructed_deck(built_in_pool(), random);
}

/// The first bot's wins less its losses. Each deal is played twice, with the bots changing seats.
int play_match(const Point& first, const Point& second, const std::vector<Deck>& stock,
               Random& random) {
  const CardPool& pool = built_in_pool();
  const auto bot_at = [&](const Point& point) {
    return GreedyBot(
        std::make_shared<const CardHints>(pool, std::bit_cast<Weights>(rounded(point))));
  };
  GreedyBot one = bot_at(first);
  GreedyBot another = bot_at(second);
  int lead = 0;
  for (int pair = 0; pair < kPairsPerMatch; ++pair) {
    const Deck deck = deck_to_tune_on(stock, random);
    const Deck rival = pair % 2 == 0 ? deck : deck_to_tune_on(stock, random);
    const std::uint64_t seed = random.next();
    const auto first_seat_lead = [&](Bot* seat_0, Bot* seat_1) {
      const Outcome outcome =
          play_game({&pool, {&deck, &rival}, {seat_0, seat_1}, seed, {.turn_cap = kTurnCap}}, 0)
              .outcome;
      return (outcome == Outcome::FirstSeatWins ? 1 : 0) -
             (outcome == Outcome::SecondSeatWins ? 1 : 0);
    };
    lead += first_seat_lead(&one, &another) - first_seat_lead(&another, &one);
  }
  return lead;
}

/// The move that one match suggests, at a rate of 1.
Point probe(const Point& point, const std::vector<Deck>& stock, Random random) {
  Point shift{};
  Point up{};
  Point down{};
  for (std::size_t index = 0; index < kWeights; ++index) {
    shift[index] = (random.below(2) == 0 ? 1 : -1) * (0.2 * point[index] + 4);
    up[index] = point[index] + shift[index];
    down[index] = point[index] - shift[index];
  }
  const int lead = play_match(up, down, stock, random);
  for (double& value : shift) value *= lead;
  return shift;
}

Point tune(int steps, std::uint64_t seed) {
  std::vector<Deck> stock;
  for (const std::string& name : stock_deck_names()) {
    stock.push_back(find_stock_deck(built_in_pool(), name).value());
  }
  Point point{};
  std::ranges::copy(std::bit_cast<std::array<int, kWeights>>(Weights{}), point.begin());
  for (int step = 0; step < steps; ++step) {
    std::array<Point, kMatchesPerStep> moves{};
    tbb::parallel_for(std::size_t{0}, kMatchesPerStep, [&](std::size_t match) {
      moves[match] = probe(point, stock, Random(mix(mix(seed, step), match)));
    });
    const double rate = kFirstRate * (1 - static_cast<double>(step) / steps);
    for (const Point& move : moves) {
      for (std::size_t index = 0; index < kWeights; ++index) {
        point[index] = std::max(point[index] + rate * move[index], 0.0);
      }
    }
  }
  return point;
}

/// The header's text with these numbers in place of its own.
std::string with_numbers(std::string rest, const std::array<int, kWeights>& numbers) {
  const std::regex field(R"((\n  int \w+ = )\d+)");
  std::string text;
  std::size_t count = 0;
  for (std::smatch found; std::regex_search(rest, found, field); rest = found.suffix().str()) {
    text +=
        fmt::format("{}{}{}", found.prefix().str(), found[1].str(), numbers[count++ % kWeights]);
  }
  if (count != kWeights) throw Error::bad_input("that is not the header of this build's weights");
  return text + rest;
}

void tune_header(const std::string& path, int steps, std::uint64_t seed) {
  std::ostringstream header;
  header << std::ifstream(path).rdbuf();
  with_numbers(header.str(), {});  // A wrong file is refused before the work, not after it.
  const std::string tuned = with_numbers(header.str(), rounded(tune(steps, seed)));
  std::ofstream(path) << tuned;
}

}  // namespace
}  // namespace manamill

int main(int count, char** words) {
  const std::vector<std::string> arguments(words + 1, words + count);
  if (arguments.size() < 2 || arguments.size() > 3) {
    fmt::print(stderr, "usage: tune_greedy HEADER STEPS [SEED]\n");
    return 2;
  }
  try {
    manamill::tune_header(arguments[0], std::stoi(arguments[1]),
                          arguments.size() == 3 ? std::stoull(arguments[2]) : 1);
  } catch (const std::exception& error) {
    fmt::print(stderr, "tune_greedy: {}\n", error.what());
    return 1;
  }
  return 0;
}
