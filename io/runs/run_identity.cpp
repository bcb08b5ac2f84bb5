#include "io/runs/run_identity.hpp"

#include <nlohmann/json.hpp>

#include "io/files/text_file.hpp"
#include "io/runs/run_folder.hpp"
#include "io/runs/settings_change.hpp"

namespace manamill {

std::string run_identity(const std::filesystem::path& shards) {
  const auto folder = std::filesystem::absolute(shards / ".").lexically_normal().parent_path();
  const std::filesystem::path run = folder.parent_path();
  if (folder != shards_of_run(run) || !holds_run(run)) return "";

  Json record = read_run(run);
  // This kind of object sorts its keys, so their order in the file doesn't count.
  nlohmann::json facts = {{"command", record["command"]}, {"build", record["build"]}};
  for (const auto& setting : record["config"].items()) {
    if (!extends_run(setting.key())) facts["config"][setting.key()] = setting.value();
  }
  return fingerprint_of(facts.dump());
}

}  // namespace manamill
