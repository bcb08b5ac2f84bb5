#pragma once

#include <string>

#include "engine/draft/card_set.hpp"
#include "jobs/cli/context.hpp"
#include "jobs/cli/flags.hpp"
#include "search/appraisal/points.hpp"

namespace manamill {

/// --set, and what goes with it.
class SetFlags {
 public:
  void declare(FlagSet& flags);
  /// --booster, for commands that open any.
  void declare_booster(FlagSet& flags);

  /// Reads the set and prints its warnings, or gives Sixth Edition. Throws Error.
  [[nodiscard]] CardSet load(Context& context) const;

  /// For Context::open_run: it tells whether the cards or boosters have changed.
  [[nodiscard]] static std::string setting(const CardSet& set);

 private:
  std::string file_;
  std::string booster_;
};

/// --ratings: by whose judgement decks are built.
class RatingsFlag {
 public:
  void declare(FlagSet& flags);

  /// Warns of cards that the picker doesn't know. Throws Error.
  [[nodiscard]] std::vector<Points> worths(Context& context, const CardSet& set) const;

 private:
  std::string picker_;
};

}  // namespace manamill
