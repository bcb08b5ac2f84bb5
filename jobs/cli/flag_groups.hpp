#pragma once

// Flags that several commands have.

#include "jobs/cli/flags.hpp"
#include "jobs/run/epochs/training_budget.hpp"

namespace manamill {

inline void declare_budget(FlagSet& flags, TrainingBudget& budget) {
  flags.obey(budget.limits());
  flags.number("epochs", budget.epochs, "stop after this many epochs");
  flags.number("minutes", budget.minutes, "begin no epoch after this much training time");
}

inline void declare_set(FlagSet& flags, std::string& set) {
  flags.text("set", "SET", set,
             "6ed (the default), or a file: MTGJSON, Scryfall JSON or a card list");
}

}  // namespace manamill
