#include <fmt/format.h>

#include "engine/core/error.hpp"
#include "search/bots/bot_spec.hpp"
#include "search/bots/random_bot.hpp"

namespace manamill {

BotFactory make_bot_factory(const BotSpec& spec, const CardPool& /*pool*/,
                            const NetLoader& /*load_net*/) {
  if (spec.kind == BotSpec::Kind::Random) return [] { return std::make_unique<RandomBot>(); };
  throw Error::fault(fmt::format("bot '{}' is not built yet", to_string(spec)));
}

}  // namespace manamill
