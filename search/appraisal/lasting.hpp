#pragma once

// What continuous effects and shields would do to a forecast.

#include "search/appraisal/forecast.hpp"

namespace manamill {

enum class EffectEdge : std::uint8_t { Begins, Ends };

/// A lasting instruction with its operands worked out.
struct Lasting {
  const Instruction* step = nullptr;
  const StackEntry* entry = nullptr;
  ObjectSet what;
  ObjectSet also;
  int amount = 0;
  int second = 0;
  EffectEdge edge = EffectEdge::Begins;
};

void imagine_lasting(Forecast& forecast, const Lasting& lasting);

/// The static abilities of `entry.source`, as it enters or leaves.
void imagine_statics(Forecast& forecast, const StackEntry& entry, EffectEdge edge);

/// Adds a Prevent or Redirect effect that is already in force.
void recall_shield(Forecast& forecast, const Effect& effect);

}  // namespace manamill
