#pragma once

#include <fmt/format.h>

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace manamill {

/// The least and the greatest value allowed.
template <class Number>
struct Bounds {
  Number low{};
  Number high{};
};

/// Reads the whole text as a number within bounds, or throws as Limit::check does.
[[nodiscard]] std::uint64_t parse_whole(const std::string& text, Bounds<std::uint64_t> bounds);
[[nodiscard]] double parse_real(const std::string& text, Bounds<double> bounds);

/// What one option of a job may be, with its present value. Messages call it "--name".
struct Limit {
  template <class Number>
  Limit(const char* option, const std::optional<Number>& number, double low, double high)
      : name(option), whole(std::integral<Number>), bounds{low, high} {
    if (number) value = fmt::to_string(*number);
  }
  Limit(const char* option, auto number, double low, double high)
      : Limit(option, std::optional(number), low, high) {}
  Limit(const char* option, std::optional<std::string> word, std::vector<std::string> allowed)
      : name(option), value(std::move(word)), choices(std::move(allowed)) {}

  /// For a text that is no such value, throws an Error that goes on from the name: "must be ...".
  void check(const std::string& text) const;

  std::string name;
  std::optional<std::string> value;
  bool whole = false;
  Bounds<double> bounds;
  std::vector<std::string> choices;  ///< None for a number.
};

using Limits = std::vector<Limit>;

/// Throws Error for the first option that is outside its limit.
void require_within(const Limits& limits);

/// Throws Error, which starts with `label`, unless there are from one to `most` values.
void require_values(const std::string& label, std::size_t count, std::size_t most = SIZE_MAX);

}  // namespace manamill
