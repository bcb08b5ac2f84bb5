#pragma once

#include <memory>

#include "search/draft/picker.hpp"
#include "search/draft/picker_spec.hpp"

namespace manamill {

/// Reads the spec's file, if it has one. `set` gives `archetype` its default weights. Throws Error.
[[nodiscard]] std::unique_ptr<PickerSource> load_picker(const PickerSpec& spec, const CardSet& set);

}  // namespace manamill
