#pragma once

#include <string>
#include <string_view>

namespace manamill {

/// Where an address leads.
struct UrlOrigin {
  std::string scheme;  ///< "http" or "https".
  std::string host;
  std::string port;

  [[nodiscard]] bool is_loopback() const;
  bool operator==(const UrlOrigin&) const = default;
};

/// Throws Error unless `url` is a whole http or https address.
[[nodiscard]] UrlOrigin origin_of(const std::string& url);

/// The text as one part of a path or one value of a query.
[[nodiscard]] std::string percent_encoded(std::string_view text);

}  // namespace manamill
