#include "jobs/cli/flags.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "engine/core/error.hpp"

namespace manamill {
namespace {

template <class Number>
Number parse_bounded(const std::string& text, Bounds<Number> bounds, std::string_view kind) {
  Number number{};
  const char* const end = text.data() + text.size();
  const auto [stop, failure] = std::from_chars(text.data(), end, number);
  // Not-a-number fails both comparisons.
  if (failure == std::errc{} && stop == end && number >= bounds.low && number <= bounds.high) {
    return number;
  }
  throw Error::bad_input(
      fmt::format("must be a {} from {} to {}, not '{}'", kind, bounds.low, bounds.high, text));
}

void require_one_of(const std::string& value, const std::vector<std::string>& allowed) {
  if (std::find(allowed.begin(), allowed.end(), value) != allowed.end()) return;
  throw Error::bad_input(
      fmt::format("must be one of {}, not '{}'", fmt::join(allowed, ", "), value));
}

}  // namespace

std::uint64_t parse_whole(const std::string& text, Bounds<std::uint64_t> bounds) {
  return parse_bounded(text, bounds, "whole number");
}

double parse_real(const std::string& text, Bounds<double> bounds) {
  return parse_bounded(text, bounds, "number");
}

Flag& FlagSet::toggle(std::string name, bool& target, std::string help) {
  return add(std::move(name), "", std::move(help), [&target](const auto& values) {
    require_one_of(values[0], {"true", "false"});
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

Flag& FlagSet::choice(std::string name, std::string& target, std::vector<std::string> allowed,
                      const std::string& help) {
  std::string full_help =
      with_default(fmt::format("{}: {}", help, fmt::join(allowed, ", ")), target);
  return add(std::move(name), "NAME", std::move(full_help),
             [&target, allowed = std::move(allowed)](const auto& values) {
               require_one_of(values[0], allowed);
               target = values[0];
             });
}

std::string FlagSet::spell(double number) {
  return fmt::format("{:g}", number);
}

std::string FlagSet::with_default(std::string help, const std::string& value) {
  if (!value.empty()) help += " (default: " + value + ")";
  return help;
}

Flag& FlagSet::add(std::string name, std::string value_name, std::string help, Setter set) {
  return flags_.emplace_back(Flag{.name = std::move(name),
                                  .value_name = std::move(value_name),
                                  .help = std::move(help),
                                  .set = std::move(set)});
}

}  // namespace manamill
