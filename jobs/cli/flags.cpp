#include "jobs/cli/flags.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace manamill {

Flag& FlagSet::toggle(std::string name, bool& target, std::string help) {
  return add(std::move(name), "", std::move(help), [&target](const auto& values) {
    Limit("", {}, {"true", "false"}).check(values[0]);
    target = values[0] == "true";
  });
}

Flag& FlagSet::text(std::string name, std::string value_name, std::string& target,
                    std::string help) {
  return add(std::move(name), std::move(value_name), with_default(std::move(help), target),
             [&target](const auto& values) { target = values[0]; });
}

Flag& FlagSet::list(std::string name, std::string value_name, std::vector<std::string>& target,
                    std::string help) {
  const std::string preset = fmt::format("{}", fmt::join(target, " "));
  Flag& flag = add(std::move(name), std::move(value_name), with_default(std::move(help), preset),
                   [&target](const auto& values) { target = values; });
  flag.most = Flag::kMany;
  return flag;
}

std::string FlagSet::with_choices(const std::string& name, const std::string& help) const {
  const Limit& limit = limits_.at(std::ranges::find(limits_, name, &Limit::name) - limits_.begin());
  return with_default(fmt::format("{}: {}", help, fmt::join(limit.choices, ", ")),
                      limit.value.value_or(""));
}

std::string FlagSet::spell(double number) {
  return fmt::format("{:g}", number);
}

std::string FlagSet::with_default(std::string help, const std::string& value) {
  if (!value.empty()) help += " (default: " + value + ")";
  return help;
}

Flag& FlagSet::add(std::string name, std::string value_name, std::string help, Setter set) {
  if (const auto limit = std::ranges::find(limits_, name, &Limit::name); limit != limits_.end()) {
    set = [limit = *limit, set](const std::vector<std::string>& values) {
      limit.check(values[0]);
      set(values);
    };
  }
  return flags_.emplace_back(Flag{.name = std::move(name),
                                  .value_name = std::move(value_name),
                                  .help = std::move(help),
                                  .set = std::move(set)});
}

}  // namespace manamill
