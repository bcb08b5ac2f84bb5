#pragma once

// The keywords that have no bit of Traits.

#include <algorithm>

#include "engine/state/state.hpp"

namespace manamill::rules {

/// The keyword's bit in Object::keywords, or 0 if the game has not met it.
[[nodiscard]] inline std::uint32_t slot_of(const State& state, KeywordId keyword) {
  const KeywordId* slot = std::ranges::find(state.keyword_slots, keyword);
  return slot == state.keyword_slots.end() ? 0 : 1U << (slot - state.keyword_slots.begin());
}

/// Like `slot_of`, but it lends a slot to a keyword that has none.
[[gnu::cold]] inline std::uint32_t claim_slot(State& state, KeywordId keyword) {
  if (slot_of(state, keyword) != 0) return slot_of(state, keyword);
  if (state.keyword_slots.full()) state.finish(Outcome::Capped);
  if (!state.keyword_slots.full()) state.keyword_slots.push_back(keyword);
  return slot_of(state, keyword);
}

inline void give_printed_keywords(State& state, Object& object) {
  object.keywords = 0;
  for (const KeywordId keyword : state.pool->card(object.card).keywords) {
    object.keywords |= claim_slot(state, keyword);
  }
}

[[nodiscard]] inline bool has_keyword(const State& state, const Object& object, KeywordId keyword) {
  if (object.zone == Zone::Battlefield || object.zone == Zone::Gone) {
    return object.keywords != 0 && (object.keywords & slot_of(state, keyword)) != 0;
  }
  return std::ranges::count(state.pool->card(object.card).keywords, keyword) > 0;
}

}  // namespace manamill::rules
