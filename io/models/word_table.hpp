#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace manamill {

/// A place in a network's vocabulary. Places differ between pools, so files store the names too.
using WordId = std::uint16_t;

/// The words of a network. A compound word means its own row of weights plus those of its parts.
struct WordTable {
  /// Parts are never compounds themselves.
  struct Part {
    WordId compound = 0;
    WordId word = 0;
    float weight = 1;
  };

  std::vector<std::string> names;
  std::vector<Part> parts;  ///< In the order of their compounds.
};

}  // namespace manamill
