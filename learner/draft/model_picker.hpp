#pragma once

#include <memory>

#include "learner/draft/draft_model.hpp"
#include "search/draft/picker.hpp"

namespace manamill::picking {

/// Its scores are the logarithms of the model's chances. A card that it doesn't know scores lowest.
[[nodiscard]] std::unique_ptr<PickerSource> model_source(DraftModel model);

}  // namespace manamill::picking
