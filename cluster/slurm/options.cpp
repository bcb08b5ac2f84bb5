#include "cluster/slurm/options.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace manamill::slurm {
namespace {

struct SplitOption {
  std::string name;
  std::string value;
};

SplitOption split_option(std::string_view option) {
  static const std::map<char, std::string> long_names{
      {'A', "account"},  {'C', "constraint"}, {'G', "gpus"},          {'J', "job-name"},
      {'M', "clusters"}, {'N', "nodes"},      {'c', "cpus-per-task"}, {'n', "ntasks"},
      {'o', "output"},   {'p', "partition"},  {'q', "qos"},           {'t', "time"},
      {'w', "nodelist"}, {'x', "exclude"}};
  if (option.size() < 2 || option.find(" -") != std::string_view::npos) return {};
  const bool is_long = option.starts_with("--");
  const std::size_t end = is_long ? std::min(option.find_first_of("= "), option.size()) : 2;
  const std::string value(
      option.substr(std::min(option.find_first_not_of("= ", end), option.size())));
  if (is_long) return {std::string(option.substr(2, end - 2)), value};
  const auto found = long_names.find(option[1]);
  return {found == long_names.end() ? std::string(1, option[1]) : found->second, value};
}

}  // namespace

std::string setting_of(std::string_view option) {
  const std::string name = split_option(option).name;
  return name.starts_with("mem-per-") ? "mem" : name;
}

std::optional<std::string> value_for(const Options& options, std::string_view setting) {
  std::optional<std::string> value;
  for (const std::string& option : options) {
    if (setting_of(option) == setting) value = split_option(option).value;
  }
  return value;
}

Options take_options(Options& options, std::string_view setting) {
  Options taken;
  Options kept;
  for (std::string& option : options) {
    (setting_of(option) == setting ? taken : kept).push_back(std::move(option));
  }
  options = std::move(kept);
  return taken;
}

bool is_passed_on(std::string_view option) {
  // Slurm's list of those that it passes on grows, so this is one of those that it resets.
  static const std::set<std::string> reset{"constraint",    "cpus-per-gpu",  "exclusive", "gpus",
                                           "gpus-per-node", "gpus-per-task", "gres",      "hint",
                                           "mem-per-cpu",   "nodelist",      "partition", "tmp"};
  return !reset.contains(split_option(option).name);
}

}  // namespace manamill::slurm
