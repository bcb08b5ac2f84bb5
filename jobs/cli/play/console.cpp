#include "jobs/cli/play/console.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "cluster/ranks/signals.hpp"
#include "jobs/cli/terminal.hpp"

namespace manamill::playing {
namespace {

constexpr std::size_t kLongestTypedLine = 1000;
constexpr int kInputPollMilliseconds = 200;

bool has_input(int milliseconds) {
  pollfd input{.fd = STDIN_FILENO, .events = POLLIN, .revents = 0};
  return poll(&input, 1, milliseconds) > 0;
}

}  // namespace

Console::Console(std::FILE* screen) : screen_(screen), echoes_(isatty(STDIN_FILENO) == 0) {}

void Console::say(std::string_view text) {
  if (!print_to(screen_, text)) screen_gone_ = true;
}

std::optional<std::string> Console::ask(const std::function<void()>& before_waiting) {
  const auto lacks_line = [&] { return !ended_ && typed_.find('\n') == std::string::npos; };
  if (lacks_line() && !has_input(0)) before_waiting();
  say("> ");
  while (lacks_line() && !stop_signalled() && !screen_gone_) {
    if (has_input(kInputPollMilliseconds)) read_more();
  }
  if (typed_.empty() || stop_signalled() || screen_gone_) {
    say("\n");
    return std::nullopt;
  }
  const std::size_t end = std::min(typed_.find('\n'), typed_.size());
  std::string line = typed_.substr(0, std::min(end, kLongestTypedLine));
  typed_.erase(0, end + 1);
  std::ranges::replace_if(
      line, [](unsigned char letter) { return letter < ' '; }, ' ');
  if (echoes_) say(line + "\n");
  return line;
}

void Console::read_more() {
  std::array<char, 4096> bytes{};
  const ssize_t count = read(STDIN_FILENO, bytes.data(), bytes.size());
  ended_ = count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
  // What is kept has no line end, so this drops only the middle of an endless line.
  typed_.resize(std::min(typed_.size(), kLongestTypedLine));
  if (count > 0) typed_.append(bytes.data(), count);
}

}  // namespace manamill::playing
