#include "jobs/run/lineup/set_loading.hpp"

#include "engine/core/spelling.hpp"

namespace manamill {

LoadedSet read_named_set(Job& job, const std::string& name, const std::string& booster) {
  std::error_code ignored;
  const bool is_file = std::filesystem::is_regular_file(name, ignored);
  if (name.empty() || (!is_file && job.library().sets().contains(fold_name(name)))) {
    if (!booster.empty()) throw Error::bad_input("--booster needs --set with a file");
    return {built_in_set(job.library(), name.empty() ? kDefaultSet : name)};
  }
  return read_set_file(name, job.whole_pool(), booster);
}

CardSet load_set(Job& job, const std::string& name) {
  LoadedSet loaded = read_named_set(job, name, "");
  for (const std::string& warning : loaded.warnings) job.note("warning: " + warning);
  return std::move(loaded.set);
}

}  // namespace manamill
