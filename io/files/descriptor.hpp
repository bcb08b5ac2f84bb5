#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <string>
#include <system_error>

namespace manamill {

/// Owns a POSIX file descriptor.
class Descriptor {
 public:
  /// Takes the flags of open(2). A failure leaves the descriptor closed and the cause in errno.
  Descriptor(const std::filesystem::path& path, int flags)
      : number_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (is_open()) ::close(number_);
  }

  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

/// The cause of the system call that has just failed, such as "No space left on device".
[[nodiscard]] inline std::string system_cause() {
  return std::generic_category().message(errno);
}

}  // namespace manamill
