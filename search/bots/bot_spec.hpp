#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "search/mcts/leaves.hpp"
#include "search/mcts/search.hpp"
#include "search/play/bot.hpp"

namespace manamill {

class OpeningBook;

/// The library of all stock decks, and the book that mulligans by lot. Neither needs a loader.
inline constexpr std::string_view kStockLibrary = "stock";
inline constexpr std::string_view kExploringBook = "explore";

/// A bot as users name it: `random`, `greedy`, `mcts`, `mcts:KEY=VALUE,...`, `net:FILE` or
/// `net:FILE,top=K`. Each takes the setting `book=FILE`.
struct BotSpec {
  enum class Kind : std::uint8_t { Random, Greedy, Mcts, Net, Count };

  Kind kind = Kind::Random;
  SearchSettings search{};
  Leaves leaves = Leaves::Greedy;
  std::string net{};     ///< The model file, or empty.
  int top = 1;           ///< How many actions the Q head of a `net` bot ranks.
  std::string belief{};  ///< The library of decks; empty for a bot that knows the other list.
  std::string book{};    ///< The opening book, or empty.

  friend bool operator==(const BotSpec&, const BotSpec&) = default;
};

/// Throws Error for an unknown bot or setting, naming the nearest, and for a bad value.
[[nodiscard]] BotSpec parse_bot_spec(std::string_view text);

/// The one spelling of all strings that mean this bot. It parses back to `spec`.
[[nodiscard]] std::string to_string(const BotSpec& spec);

/// Each reads what a bot's setting names, or throws Error. The search layer knows nothing of files.
struct BotLoaders {
  std::function<EvaluatorFactory(const std::string& file)> net{};
  std::function<std::vector<Deck>(const std::string& folder)> library{};
  std::function<std::shared_ptr<const OpeningBook>(const std::string& file)> book{};
};

/// Makes a fresh bot for each seat of each worker. It may be called from several threads at once.
using BotFactory = std::function<std::unique_ptr<Bot>()>;

/// Does once what all such bots share: studies the pool, which must outlive them, and loads the
/// bot's files.
[[nodiscard]] BotFactory make_bot_factory(const BotSpec& spec, const CardPool& pool,
                                          const BotLoaders& load = {});

/// The search that an `mcts` bot runs for each decision, with the next number of its own stream.
[[nodiscard]] std::unique_ptr<Search> make_search(const BotSpec& spec, const CardPool& pool,
                                                  const BotLoaders& load = {});

/// The decks that a LIBRARY stands for.
[[nodiscard]] std::vector<Deck> library_decks(const std::string& library, const CardPool& pool,
                                              const BotLoaders& load = {});

}  // namespace manamill
