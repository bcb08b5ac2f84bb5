#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace manamill {

struct HttpOptions {
  using Time = std::chrono::milliseconds;

  /// Such as "Accept: application/json". A User-Agent that names Manamill is always sent.
  std::vector<std::string> headers;
  /// How long a server may be silent, before or during its reply.
  Time timeout = std::chrono::seconds(30);
  /// Tries in all, for a lost connection, a reply cut short, or status 408, 429 or 5xx.
  int attempts = 4;
  /// The pause before the second try. It doubles for each further one.
  Time first_pause = std::chrono::seconds(1);
  /// The least pause after status 429. Retry-After may ask for more.
  Time pause_after_429 = std::chrono::seconds(30);
  /// A server that asks for a longer pause than this is not tried again.
  Time longest_pause = std::chrono::minutes(10);
  /// The least time from one reply to the next request.
  Time spacing{0};
  std::uint64_t max_bytes = std::uint64_t{64} << 20U;

  /// Called at least once a second, pauses included, with the bytes so far and their total (0 if
  /// unknown). False cancels.
  std::function<bool(std::uint64_t done, std::uint64_t total)> carry_on;
  /// Told of each failed try and the pause that follows it.
  std::function<void(const std::string&)> notice;
};

struct HttpReply {
  long status = 0;
  std::string body;

  [[nodiscard]] bool is_success() const { return status == 200; }
};

/// Thrown once `carry_on` has said no.
struct HttpCancelled : std::runtime_error {
  HttpCancelled() : std::runtime_error("the download was cancelled") {}
};

class HttpTransfer;

/// Makes GET requests over http and https, one at a time, on a kept connection. Failures throw
/// Error with the address and the cause.
class HttpClient {
 public:
  explicit HttpClient(HttpOptions options);
  HttpClient(const HttpClient&) = delete;
  HttpClient& operator=(const HttpClient&) = delete;
  ~HttpClient();

  /// A reply that another try would not change, such as a 404, is returned like any other.
  [[nodiscard]] HttpReply get(const std::string& url);

  /// Streams the reply into a sealed file, in the place of any of that name. Any status but 200
  /// leaves the files as they were, and is returned with the start of its body. `check` sees the
  /// whole file before it is sealed, and refuses it by throwing.
  [[nodiscard]] HttpReply download(
      const std::string& url, const std::filesystem::path& path,
      const std::function<void(const std::filesystem::path&)>& check = {});

 private:
  struct Sink;

  [[nodiscard]] HttpReply request(const std::string& url, const Sink& sink);
  void wait_for_turn() const;

  HttpOptions options_;
  std::unique_ptr<HttpTransfer> transfer_;
  std::chrono::steady_clock::time_point next_turn_;
};

}  // namespace manamill
