#include "jobs/run/limits.hpp"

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

}  // namespace

std::uint64_t parse_whole(const std::string& text, Bounds<std::uint64_t> bounds) {
  return parse_bounded(text, bounds, "whole number");
}

double parse_real(const std::string& text, Bounds<double> bounds) {
  return parse_bounded(text, bounds, "number");
}

void Limit::check(const std::string& text) const {
  if (whole) {
    using Whole = std::uint64_t;
    static_cast<void>(
        parse_whole(text, {static_cast<Whole>(bounds.low), static_cast<Whole>(bounds.high)}));
  } else if (choices.empty()) {
    static_cast<void>(parse_real(text, bounds));
  } else if (std::ranges::find(choices, text) == choices.end()) {
    throw Error::bad_input(
        fmt::format("must be one of {}, not '{}'", fmt::join(choices, ", "), text));
  }
}

void require_within(const Limits& limits) {
  for (const Limit& limit : limits) {
    try {
      if (limit.value) limit.check(*limit.value);
    } catch (const Error& error) {
      throw Error::bad_input(fmt::format("--{} {}", limit.name, error.what()));
    }
  }
}

void require_values(const std::string& label, std::size_t count, std::size_t most) {
  if (count == 0) throw Error::bad_input(label + " needs a value");
  if (count <= most) return;
  const std::string limit = most == 1 ? "one value" : fmt::format("at most {} values", most);
  throw Error::bad_input(fmt::format("{} takes {}, not {}", label, limit, count));
}

}  // namespace manamill
