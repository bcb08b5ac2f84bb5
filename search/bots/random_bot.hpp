#pragma once

#include "engine/core/random.hpp"
#include "search/play/bot.hpp"

namespace manamill {

/// Picks uniformly among the options.
class RandomBot final : public Bot {
 public:
  void start_game(std::uint64_t seed) override { random_ = Random(seed); }

  [[nodiscard]] std::size_t choose(const View& view) override {
    return random_.below(static_cast<std::uint32_t>(view.decision().options.size()));
  }

 private:
  Random random_;
};

}  // namespace manamill
