#include "io/net/http_transfer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/core/error.hpp"
#include "io/net/url.hpp"
#include "io/runs/build_info.hpp"

namespace manamill {
namespace {

constexpr long kMostRedirects = 5;
constexpr std::size_t kKeptOfRefusal = std::size_t{1} << 16U;

constexpr std::array kPassingFailures = {CURLE_COULDNT_RESOLVE_PROXY,
                                         CURLE_COULDNT_RESOLVE_HOST,
                                         CURLE_COULDNT_CONNECT,
                                         CURLE_SSL_CONNECT_ERROR,
                                         CURLE_OPERATION_TIMEDOUT,
                                         CURLE_ABORTED_BY_CALLBACK,
                                         CURLE_PARTIAL_FILE,
                                         CURLE_GOT_NOTHING,
                                         CURLE_SEND_ERROR,
                                         CURLE_RECV_ERROR,
                                         CURLE_HTTP2,
                                         CURLE_HTTP2_STREAM};

/// A redirect never leads from https to http, nor to any other protocol.
void limit_redirects(CURL* handle, bool secure) {
#if LIBCURL_VERSION_NUM >= 0x075500
  curl_easy_setopt(handle, CURLOPT_REDIR_PROTOCOLS_STR, secure ? "https" : "http,https");
#else
  const long protocols = secure ? CURLPROTO_HTTPS : CURLPROTO_HTTP | CURLPROTO_HTTPS;
  curl_easy_setopt(handle, CURLOPT_REDIR_PROTOCOLS, protocols);
#endif
}

}  // namespace

HttpTransfer::HttpTransfer(const HttpOptions& options) : options_(options) {
  if (!handle_) throw Error::fault("cannot start libcurl");
  for (const std::string& header : options.headers) {
    headers_.reset(curl_slist_append(headers_.release(), header.c_str()));
  }
  CURL* handle = handle_.get();
  curl_easy_setopt(handle, CURLOPT_HTTPHEADER, headers_.get());
  curl_easy_setopt(handle, CURLOPT_USERAGENT,
                   fmt::format("Manamill/{}", build_info().version).c_str());
  curl_easy_setopt(handle, CURLOPT_NOSIGNAL, 1L);
  curl_easy_setopt(handle, CURLOPT_FOLLOWLOCATION, 1L);
  curl_easy_setopt(handle, CURLOPT_MAXREDIRS, kMostRedirects);
  curl_easy_setopt(handle, CURLOPT_WRITEFUNCTION, on_bytes);
  curl_easy_setopt(handle, CURLOPT_WRITEDATA, this);
  curl_easy_setopt(handle, CURLOPT_NOPROGRESS, 0L);
  curl_easy_setopt(handle, CURLOPT_XFERINFOFUNCTION, on_tick);
  curl_easy_setopt(handle, CURLOPT_XFERINFODATA, this);
}

void HttpTransfer::aim(const std::string& url, bool compress) {
  const UrlOrigin origin = origin_of(url);
  CURL* handle = handle_.get();
  curl_easy_setopt(handle, CURLOPT_URL, url.c_str());
  limit_redirects(handle, origin.scheme == "https");
  // A proxy, which clusters often set, can't reach this machine's own servers.
  curl_easy_setopt(handle, CURLOPT_NOPROXY, origin.is_loopback() ? origin.host.c_str() : nullptr);
  curl_easy_setopt(handle, CURLOPT_ACCEPT_ENCODING, compress ? "" : nullptr);
}

HttpOutcome HttpTransfer::perform(const std::string& url, bool compress, const Receive& receive) {
  aim(url, compress);
  try_ = {.url = url, .receive = &receive};
  const CURLcode code = curl_easy_perform(handle_.get());
  if (try_.thrown) std::rethrow_exception(try_.thrown);

  HttpOutcome& outcome = try_.outcome;
  outcome.reply.status = status();
  if (code == CURLE_OK) {
    const long number = outcome.reply.status;
    outcome.worth_retrying = number == 408 || number == 429 || number >= 500;
  } else {
    if (code == CURLE_PARTIAL_FILE) outcome.failure = "the reply was cut short";
    if (outcome.failure.empty()) outcome.failure = curl_easy_strerror(code);
    outcome.worth_retrying = std::ranges::count(kPassingFailures, code) > 0;
  }
  curl_off_t seconds = 0;
  curl_easy_getinfo(handle_.get(), CURLINFO_RETRY_AFTER, &seconds);
  outcome.retry_after = std::chrono::seconds(std::clamp<curl_off_t>(seconds, 0, INT32_MAX));
  return std::move(outcome);
}

std::size_t HttpTransfer::on_bytes(char* bytes, std::size_t size, std::size_t count, void* self) {
  auto& transfer = *static_cast<HttpTransfer*>(self);
  try {
    transfer.take({bytes, size * count});
    return size * count;
  } catch (...) {
    transfer.try_.thrown = std::current_exception();
    return 0;
  }
}

int HttpTransfer::on_tick(void* self, curl_off_t total, curl_off_t done, curl_off_t /*to_send*/,
                          curl_off_t /*sent*/) {
  auto& transfer = *static_cast<HttpTransfer*>(self);
  try {
    transfer.watch(done, total);
    return transfer.try_.outcome.failure.empty() ? 0 : 1;
  } catch (...) {
    transfer.try_.thrown = std::current_exception();
    return 1;
  }
}

void HttpTransfer::take(std::string_view bytes) {
  try_.received += bytes.size();
  check_size(try_.received);
  if (status() == 200) {
    (*try_.receive)(bytes);
  } else if (try_.outcome.reply.body.size() < kKeptOfRefusal) {
    try_.outcome.reply.body += bytes;
  }
  try_.last_heard = std::chrono::steady_clock::now();
}

void HttpTransfer::watch(std::uint64_t done, std::uint64_t total) {
  check_size(total);
  if (options_.carry_on && !options_.carry_on(done, total)) throw HttpCancelled();
  if (std::chrono::steady_clock::now() - try_.last_heard > options_.timeout) {
    try_.outcome.failure = fmt::format("the server was silent for {:g} s",
                                       std::chrono::duration<double>(options_.timeout).count());
  }
}

void HttpTransfer::check_size(std::uint64_t bytes) const {
  if (bytes <= options_.max_bytes) return;
  throw Error::fault(
      fmt::format("{}: the reply is over {} bytes long", try_.url, options_.max_bytes));
}

long HttpTransfer::status() const {
  long number = 0;
  curl_easy_getinfo(handle_.get(), CURLINFO_RESPONSE_CODE, &number);
  return number;
}

}  // namespace manamill
