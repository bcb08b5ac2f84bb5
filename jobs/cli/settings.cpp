#include "jobs/cli/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "io/json/config_file.hpp"
#include "jobs/cli/command_line.hpp"

namespace manamill {
namespace {

std::string as_typed(const Flag& flag) {
  return flag.positional ? flag.value_name : "--" + flag.name;
}

/// `label` is what errors call the flag.
void set_flag(const Flag& flag, const std::vector<std::string>& values, const std::string& label) {
  // The parser takes the word after a flag as its value even if that is the next flag.
  const auto is_missing = [](const std::string& value) {
    return value.empty() || value.starts_with("--");
  };
  require_values(label, std::ranges::any_of(values, is_missing) ? 0 : values.size(), flag.most);
  try {
    flag.set(values);
  } catch (const Error& error) {
    throw Error::bad_input(fmt::format("{} {}", label, error.what()));
  }
}

/// Gives the names of the flags that it has set.
std::set<std::string> apply_config(const FlagSet& flags, const std::string& path) {
  std::map<std::string, const Flag*> by_key;
  std::vector<std::string> keys;
  for (const Flag& flag : flags.all()) {
    if (flag.name == "config") continue;
    by_key[flag.name] = &flag;
    keys.push_back(flag.name);
  }
  std::set<std::string> names;
  for (const auto& [key, values] : read_config(path)) {
    if (!by_key.contains(key)) {
      throw Error::bad_input(
          fmt::format("{}: unknown key '{}'{}", path, key, suggestion(key, keys)));
    }
    set_flag(*by_key[key], values, fmt::format("{}: '{}'", path, key));
    names.insert(key);
  }
  return names;
}

}  // namespace

void read_settings(const FlagSet& flags, const std::vector<std::string>& words) {
  const GivenValues given = split_command_line(flags, words);
  const auto apply_given = [&] {
    for (const Flag& flag : flags.all()) {
      if (given.contains(flag.name)) set_flag(flag, given.at(flag.name), as_typed(flag));
    }
  };
  apply_given();
  std::set<std::string> configured;
  if (given.contains("config")) {
    configured = apply_config(flags, given.at("config").front());
    apply_given();  // The command line wins.
  }
  for (const Flag& flag : flags.all()) {
    if (flag.is_needed() && !given.contains(flag.name) && !configured.contains(flag.name)) {
      throw Error::bad_input(fmt::format("{} is required: {}", as_typed(flag), flag.help));
    }
  }
}

}  // namespace manamill
