#include "jobs/run/submission/profile.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <map>
#include <sstream>

#include "cluster/ranks/link.hpp"
#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "engine/core/text.hpp"
#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"
#include "io/json/config_file.hpp"

namespace manamill {
namespace {

using ProfileValues = std::vector<std::string>;

std::string environment_text(const char* name) {
  const char* value = std::getenv(name);
  return value ? value : "";
}

std::string default_profile() {
  if (std::string named = environment_text("MANAMILL_PROFILE"); !named.empty()) return named;
  std::string configs = environment_text("XDG_CONFIG_HOME");
  if (configs.empty()) configs = environment_text("HOME") + "/.config";
  const std::string own = configs + "/manamill/profile.json";
  return is_present(own) ? own : "";
}

std::vector<std::string> default_launcher() {
  const std::optional<MpiLibrary> mpi = linked_mpi();
  if (!mpi || mpi->srun_plugin().empty()) return {"srun"};
  return {"srun", fmt::format("--mpi={}", mpi->srun_plugin())};
}

ProfileValues as_plain_texts(ProfileValues values) {
  for (std::string& text : values) text = with_plain_spaces(text);
  return values;
}

std::string sole_value(const ProfileValues& values) {
  if (values.size() != 1) throw Error::bad_input("takes one value");
  return std::string(trim(values[0]));
}

/// One text stands for its words, so that "srun --mpi=pmix" means what it seems to.
ProfileValues as_words(const ProfileValues& values) {
  if (values.size() != 1) return values;
  std::istringstream text(values[0]);
  ProfileValues words;
  for (std::string word; text >> word;) words.push_back(word);
  return words;
}

ProfileValues as_sbatch_options(ProfileValues values) {
  constexpr std::string_view kPrefix = "#SBATCH ";
  for (std::string& option : values) {
    if (option.starts_with(kPrefix)) option.erase(0, kPrefix.size());
    if (!option.starts_with('-') || option.find_first_of("\r\n") != std::string::npos) {
      throw Error::bad_input(fmt::format(
          "takes one option of sbatch in each text, as in \"--qos=long\", not '{}'", option));
    }
  }
  return values;
}

bool as_truth(const ProfileValues& values) {
  const std::string value = sole_value(values);
  if (value != "true" && value != "false") throw Error::bad_input("must be true or false");
  return value == "true";
}

using ProfileSetter = void (*)(slurm::Site&, const ProfileValues&);

std::map<std::string, ProfileSetter> profile_keys() {
  return {
      {"setup", [](auto& site, const auto& given) { site.setup = given; }},
      {"modules", [](auto& site, const auto& given) { site.modules = as_words(given); }},
      {"sbatch", [](auto& site, const auto& given) { site.options = as_sbatch_options(given); }},
      {"learner-sbatch",
       [](auto& site, const auto& given) { site.learner_options = as_sbatch_options(given); }},
      {"launcher", [](auto& site, const auto& given) { site.launcher = as_words(given); }},
      {"partition", [](auto& site, const auto& given) { site.partition = sole_value(given); }},
      {"gpu-partition",
       [](auto& site, const auto& given) { site.gpu_partition = sole_value(given); }},
      {"account", [](auto& site, const auto& given) { site.account = sole_value(given); }},
      {"heterogeneous",
       [](auto& site, const auto& given) { site.heterogeneous = as_truth(given); }},
  };
}

}  // namespace

slurm::Site read_profile(const std::string& path) {
  const std::string file = path.empty() ? default_profile() : path;
  slurm::Site site{.launcher = default_launcher()};
  if (file.empty()) return site;

  const auto setters = profile_keys();
  std::vector<std::string> keys;
  keys.reserve(setters.size());
  for (const auto& [key, setter] : setters) keys.push_back(key);
  for (const auto& [key, values] : read_config(file)) {
    if (!setters.contains(key)) {
      throw Error::bad_input(
          fmt::format("{}: unknown key '{}'{}", file, key, suggestion(key, keys)));
    }
    try {
      setters.at(key)(site, as_plain_texts(values));
    } catch (const Error& error) {
      throw Error::bad_input(fmt::format("{}: '{}' {}", file, key, error.what()));
    }
  }
  if (site.launcher.empty()) throw Error::bad_input(file + ": 'launcher' needs a value");
  // Only srun can start the ranks of several components as one job.
  site.heterogeneous = site.heterogeneous && site.launches_with_srun();
  return site;
}

}  // namespace manamill
