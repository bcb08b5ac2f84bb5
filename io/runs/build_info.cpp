#include "io/runs/build_info.hpp"

namespace manamill {

BuildInfo build_info() {
  return {.version = MANAMILL_VERSION, .revision = MANAMILL_REVISION, .compiler = __VERSION__};
}

}  // namespace manamill
