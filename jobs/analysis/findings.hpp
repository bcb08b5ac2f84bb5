#pragma once

#include <string>

#include "io/json/json.hpp"
#include "jobs/analysis/positions.hpp"
#include "search/belief/deck_library.hpp"
#include "search/mcts/search.hpp"

namespace manamill {

/// The position, what `bot`'s search found, the belief and the evaluator's parts, all as the
/// deciding player sees them. docs/analysis.md lists the keys.
[[nodiscard]] Json findings_json(const StudiedPosition& position, const std::string& bot,
                                 const SearchResult& result, const DeckLibrary& library);

/// The same as tables.
[[nodiscard]] std::string findings_text(const Json& findings);

}  // namespace manamill
