// What libFuzzer calls. MANAMILL_FUZZ_TARGET names the parser.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "tests/fuzz/targets.hpp"

namespace manamill::fuzz {
namespace {

const Target& chosen_target() {
  const char* name = std::getenv("MANAMILL_FUZZ_TARGET");
  const auto found = std::ranges::find(targets(), name ? name : "", &Target::name);
  if (found != targets().end()) return *found;
  throw std::invalid_argument("MANAMILL_FUZZ_TARGET must name a folder of tests/fuzz/seeds");
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer gives the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  static const Target& target = chosen_target();
  static_cast<void>(accepts(target, std::string(bytes, bytes + size)));
  return 0;
}

}  // namespace manamill::fuzz
