#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

namespace manamill {

/// One setting of a command, which the command line or a config file may give.
struct Flag {
  static constexpr std::size_t kMany = 1U << 20U;

  std::string name;        ///< Without dashes. It is also the key in a config file.
  std::string value_name;  ///< For help, such as "N" or "DECK". Empty for a switch.
  std::string help;
  std::size_t most = 1;  ///< How many values it takes.
  bool required = false;
  bool positional = false;  ///< Given on the command line without its name.

  /// Takes from one to `most` values, none of them empty. For a bad one it throws an Error whose
  /// message goes on from the flag's name: "must be ...".
  std::function<void(const std::vector<std::string>& values)> set;
};

/// The least and the greatest value allowed.
template <class Number>
struct Bounds {
  Number low{};
  Number high{};
};

/// Reads the whole text as a number within bounds, or throws as Flag::set does.
[[nodiscard]] std::uint64_t parse_whole(const std::string& text, Bounds<std::uint64_t> bounds);
[[nodiscard]] double parse_real(const std::string& text, Bounds<double> bounds);

/// The flags of a command. Each is bound to a variable, which must outlive the parsing; what that
/// holds beforehand is the default, and is shown in the help. An optional stays empty if not given.
class FlagSet {
 public:
  Flag& toggle(std::string name, bool& target, std::string help);
  Flag& text(std::string name, std::string value_name, std::string& target, std::string help);
  Flag& list(std::string name, std::string value_name, std::vector<std::string>& target,
             std::string help);
  Flag& choice(std::string name, std::string& target, std::vector<std::string> allowed,
               const std::string& help);

  /// Whole numbers are never negative.
  template <class Number>
  Flag& number(const std::string& name, std::optional<Number>& target, Bounds<Number> bounds,
               const std::string& help) {
    return add(name, "N", help, number_setter(target, bounds));
  }
  template <class Number>
    requires std::is_arithmetic_v<Number>
  Flag& number(const std::string& name, Number& target, Bounds<Number> bounds,
               const std::string& help) {
    return add(name, "N", with_default(help, spell(target)), number_setter(target, bounds));
  }

  [[nodiscard]] const std::deque<Flag>& all() const { return flags_; }

 private:
  using Setter = decltype(Flag::set);

  template <class Target, class Number>
  static Setter number_setter(Target& target, Bounds<Number> bounds) {
    return [&target, bounds](const std::vector<std::string>& values) {
      if constexpr (std::floating_point<Number>) {
        target = static_cast<Number>(parse_real(values[0], {bounds.low, bounds.high}));
      } else {
        target =
            static_cast<Number>(parse_whole(values[0], {static_cast<std::uint64_t>(bounds.low),
                                                        static_cast<std::uint64_t>(bounds.high)}));
      }
    };
  }
  static std::string spell(std::integral auto number) { return std::to_string(number); }
  static std::string spell(double number);
  static std::string with_default(std::string help, const std::string& value);

  Flag& add(std::string name, std::string value_name, std::string help, Setter set);

  std::deque<Flag> flags_;
};

}  // namespace manamill
