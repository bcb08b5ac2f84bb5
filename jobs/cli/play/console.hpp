#pragma once

#include <cstdio>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace manamill::playing {

/// Lines from standard input, and text for the person who types them.
class Console {
 public:
  explicit Console(std::FILE* screen);

  void say(std::string_view text);

  /// Prompts for a line, and calls `before_waiting` if none has been typed yet. Gives nothing once
  /// the input has ended, the screen is gone or a stop signal has come.
  [[nodiscard]] std::optional<std::string> ask(const std::function<void()>& before_waiting);

 private:
  void read_more();

  std::FILE* screen_;
  bool echoes_;  ///< Where no terminal shows what is typed.
  bool ended_ = false;
  bool screen_gone_ = false;
  std::string typed_;
};

}  // namespace manamill::playing
