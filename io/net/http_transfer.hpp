#pragma once

#include <curl/curl.h>

#include <exception>
#include <string_view>

#include "io/net/http_client.hpp"

namespace manamill {

/// How one try has ended.
struct HttpOutcome {
  /// The body is kept here, and only its start, unless the status is 200.
  HttpReply reply;
  /// Why no whole reply came, or "".
  std::string failure;
  bool worth_retrying = false;
  std::chrono::seconds retry_after{0};
};

/// A libcurl handle, which makes single tries.
class HttpTransfer {
 public:
  using Receive = std::function<void(std::string_view)>;

  /// The options must outlive it.
  explicit HttpTransfer(const HttpOptions& options);

  /// `receive` gets the body of a reply with status 200. With `compress`, it may travel compressed.
  [[nodiscard]] HttpOutcome perform(const std::string& url, bool compress, const Receive& receive);

 private:
  static std::size_t on_bytes(char* bytes, std::size_t size, std::size_t count, void* self);
  static int on_tick(void* self, curl_off_t total, curl_off_t done, curl_off_t to_send,
                     curl_off_t sent);

  void aim(const std::string& url, bool compress);
  void take(std::string_view bytes);
  void watch(std::uint64_t done, std::uint64_t total);
  void check_size(std::uint64_t bytes) const;
  [[nodiscard]] long status() const;

  const HttpOptions& options_;
  std::unique_ptr<curl_slist, void (*)(curl_slist*)> headers_{nullptr, curl_slist_free_all};
  std::unique_ptr<CURL, void (*)(CURL*)> handle_{curl_easy_init(), curl_easy_cleanup};

  /// The try that is under way.
  struct Try {
    std::string url;
    const Receive* receive = nullptr;
    HttpOutcome outcome;
    std::uint64_t received = 0;
    std::chrono::steady_clock::time_point last_heard = std::chrono::steady_clock::now();
    /// Exceptions can't pass through libcurl.
    std::exception_ptr thrown;
  } try_;
};

}  // namespace manamill
