#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace manamill {

/// What a PICKER string says.
struct PickerSpec {
  enum class Kind : std::uint8_t { Random, Archetype, Model, Count };

  Kind kind = Kind::Random;
  std::string file;       ///< Empty for `random`, and for the set's default archetype weights.
  float temperature = 0;  ///< Of the softmax that picks are drawn from. At 0 the best is taken.
};

/// Reads `random`, `archetype`, `archetype:FILE` or `model:FILE`, and after a comma `argmax`,
/// `softmax` or `temperature=T`. Throws Error.
[[nodiscard]] PickerSpec parse_picker(std::string_view text);

}  // namespace manamill
