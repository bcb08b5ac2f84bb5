#pragma once

#include <deque>
#include <functional>
#include <limits>

#include "jobs/run/limits.hpp"

namespace manamill {

/// One setting of a command, which the command line or a config file may give.
struct Flag {
  static constexpr std::size_t kMany = 1U << 20U;

  std::string name;        ///< Without dashes. It is also the key in a config file.
  std::string value_name;  ///< For help, such as "N" or "DECK". Empty for a switch.
  std::string help;
  std::size_t most = 1;  ///< How many values it takes.
  bool required = false;
  bool positional = false;  ///< Required, and typed without its name.

  /// Takes from one to `most` values, none of them empty. For a bad one it throws an Error whose
  /// message goes on from the flag's name: "must be ...".
  std::function<void(const std::vector<std::string>& values)> set;

  [[nodiscard]] bool is_needed() const { return required || positional; }
};

/// The flags of a command. Each is bound to a variable, which must outlive the parsing; what that
/// holds beforehand is the default, and is shown in the help. An optional stays empty if not given.
class FlagSet {
 public:
  /// The limits of the options that are declared after this call.
  void obey(const Limits& limits) { limits_.insert(limits_.end(), limits.begin(), limits.end()); }

  Flag& toggle(std::string name, bool& target, std::string help);
  Flag& text(std::string name, std::string value_name, std::string& target, std::string help);
  Flag& list(std::string name, std::string value_name, std::vector<std::string>& target,
             std::string help);
  /// Its limit has the choices.
  Flag& choice(const std::string& name, auto& target, const std::string& help) {
    return add(name, "NAME", with_choices(name, help),
               [&target](const auto& values) { target = values[0]; });
  }

  /// Whole numbers are never negative.
  template <class Number>
  Flag& number(const std::string& name, std::optional<Number>& target, const std::string& help) {
    return add(name, "N", help, number_setter<Number>(target));
  }
  template <class Number>
  Flag& number(const std::string& name, Number& target, const std::string& help) {
    return add(name, "N", with_default(help, spell(target)), number_setter<Number>(target));
  }

  /// If there is such a flag, `value` becomes empty text, and then whatever the flag is given.
  void watch(std::string_view name, std::optional<std::string>& value) {
    for (Flag& flag : flags_) {
      if (flag.name != name) continue;
      value.emplace();
      flag.set = [&value, set = flag.set](const std::vector<std::string>& values) {
        set(values);
        value = values[0];
      };
    }
  }

  [[nodiscard]] const std::deque<Flag>& all() const { return flags_; }

 private:
  using Setter = decltype(Flag::set);

  template <class Number>
  static Setter number_setter(auto& target) {
    return [&target](const std::vector<std::string>& values) {
      constexpr Number kMost = std::numeric_limits<Number>::max();
      if constexpr (std::floating_point<Number>) {
        target = static_cast<Number>(parse_real(values[0], {-kMost, kMost}));
      } else {
        target = static_cast<Number>(parse_whole(values[0], {0, kMost}));
      }
    };
  }

  static std::string spell(std::integral auto number) { return std::to_string(number); }
  static std::string spell(double number);
  static std::string with_default(std::string help, const std::string& value);

  [[nodiscard]] std::string with_choices(const std::string& name, const std::string& help) const;
  Flag& add(std::string name, std::string value_name, std::string help, Setter set);

  Limits limits_;
  std::deque<Flag> flags_;
};

}  // namespace manamill
