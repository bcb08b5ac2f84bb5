#include "io/net/url.hpp"

#include <curl/curl.h>
#include <fmt/format.h>

#include <cctype>
#include <memory>

#include "engine/core/error.hpp"

namespace manamill {

bool UrlOrigin::is_loopback() const {
  return host == "localhost" || host == "127.0.0.1" || host == "[::1]";
}

UrlOrigin origin_of(const std::string& url) {
  const std::unique_ptr<CURLU, void (*)(CURLU*)> parsed(curl_url(), curl_url_cleanup);
  const auto part = [&](CURLUPart which) {
    char* text = nullptr;
    curl_url_get(parsed.get(), which, &text, CURLU_DEFAULT_PORT);
    const std::unique_ptr<char, void (*)(void*)> owned(text, curl_free);
    return std::string(text ? text : "");
  };
  if (curl_url_set(parsed.get(), CURLUPART_URL, url.c_str(), 0) == CURLUE_OK) {
    UrlOrigin origin{part(CURLUPART_SCHEME), part(CURLUPART_HOST), part(CURLUPART_PORT)};
    if (origin.scheme == "http" || origin.scheme == "https") return origin;
  }
  throw Error::bad_input(fmt::format("'{}' is not an http:// or https:// address", url));
}

std::string percent_encoded(std::string_view text) {
  std::string encoded;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (std::isalnum(byte) != 0 || std::string_view("-._~").find(letter) != std::string::npos) {
      encoded += letter;
    } else {
      encoded += fmt::format("%{:02X}", byte);
    }
  }
  return encoded;
}

}  // namespace manamill
