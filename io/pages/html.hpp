#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>
#include <type_traits>

namespace manamill::pages {

/// A piece of a page. Plain strings get into one only escaped, so users' text stays text.
class Html {
 public:
  Html() = default;
  explicit Html(std::string_view text);

  /// For what the program itself has written.
  [[nodiscard]] static Html trusted(std::string markup);

  [[nodiscard]] const std::string& source() const { return source_; }
  [[nodiscard]] bool empty() const { return source_.empty(); }

  Html& operator+=(const Html& more) {
    source_ += more.source_;
    return *this;
  }
  friend Html operator+(Html first, const Html& second) { return first += second; }

 private:
  std::string source_;
};

/// A format string that is known at compile time, and so is nobody's input.
struct Pattern {
  consteval Pattern(const char* literal) : text(literal) {}

  const char* text;
};

template <class Value>
[[nodiscard]] auto escaped(const Value& value) {
  if constexpr (std::is_arithmetic_v<Value>) {
    return value;
  } else {
    return Html(value).source();
  }
}

/// As fmt::format, but escapes every argument other than numbers and Html. The result may stand
/// between tags, and an argument also within a quoted attribute.
template <class... Values>
[[nodiscard]] Html markup(Pattern pattern, const Values&... values) {
  return Html::trusted(fmt::format(fmt::runtime(pattern.text), escaped(values)...));
}

/// JSON for a page's script to read from the element with that id.
[[nodiscard]] Html data_element(std::string_view id, std::string_view json);

}  // namespace manamill::pages
