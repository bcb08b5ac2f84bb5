#pragma once

#include <algorithm>
#include <chrono>
#include <thread>

namespace manamill {

/// Sleeps a little longer each time, so that short waits end soon and long ones cost nothing.
class Backoff {
 public:
  explicit Backoff(std::chrono::microseconds longest = std::chrono::milliseconds(4))
      : longest_(longest) {}

  void take() {
    std::this_thread::sleep_for(length_);
    length_ = std::min(length_ * 3 / 2, longest_);
  }

 private:
  std::chrono::microseconds longest_;
  std::chrono::microseconds length_{50};
};

}  // namespace manamill
