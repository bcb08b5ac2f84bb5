#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "search/bots/bot.hpp"
#include "search/mcts/leaves.hpp"
#include "search/mcts/search.hpp"

namespace manamill {

/// A bot as users name it: `random`, `greedy`, `mcts`, `mcts:KEY=VALUE,...` or `net:FILE`.
struct BotSpec {
  enum class Kind : std::uint8_t { Random, Greedy, Mcts, Net };

  Kind kind = Kind::Random;
  SearchSettings search{};
  Leaves leaves = Leaves::Greedy;
  std::string net{};  ///< The model file, or empty.

  friend bool operator==(const BotSpec&, const BotSpec&) = default;
};

/// Throws Error for an unknown bot or setting, naming the nearest, and for a bad value.
[[nodiscard]] BotSpec parse_bot_spec(std::string_view text);

/// The one spelling of all strings that mean this bot. It parses back to `spec`.
[[nodiscard]] std::string to_string(const BotSpec& spec);

/// Reads a model file, or throws Error. The search layer knows nothing of networks.
using NetLoader = std::function<EvaluatorFactory(const std::string& file)>;

/// Makes a fresh bot for each seat of each worker. It may be called from several threads at once.
using BotFactory = std::function<std::unique_ptr<Bot>()>;

/// Does once what all such bots share: studies the pool, which must outlive them, and calls
/// `load_net` if the bot has a model file. A `net` bot plays the option with the highest prior.
[[nodiscard]] BotFactory make_bot_factory(const BotSpec& spec, const CardPool& pool,
                                          const NetLoader& load_net = {});

}  // namespace manamill
